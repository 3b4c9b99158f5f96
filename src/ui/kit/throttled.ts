/** Gives a function that has `draw` called in the next frame, but no sooner than `pause` milliseconds after the last time. */
export function throttled(draw: () => void, pause: number): () => void {
  let isDue = false;
  let drawnAt = -Infinity;
  const inFrame = (): void => {
    isDue = false;
    drawnAt = performance.now();
    draw();
  };
  return () => {
    if (isDue) return;
    isDue = true;
    const wait = drawnAt + pause - performance.now();
    if (wait > 0) setTimeout(() => requestAnimationFrame(inFrame), wait);
    else requestAnimationFrame(inFrame);
  };
}
