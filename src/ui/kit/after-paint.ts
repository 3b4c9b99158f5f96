/** Resolves once the page has drawn what it has to, so that heavy work does not hold up the canvas. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    // A tab in the background paints nothing.
    setTimeout(resolve, 1000);
    requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)));
  });
}
