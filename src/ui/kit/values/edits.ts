// An edit counts when its field is left. What goes on from there must wait for it, and not go on without it.

let last: Promise<unknown> = Promise.resolve();

export function startEdit(change: () => unknown): Promise<unknown> {
  last = new Promise((resolve) => resolve(change()));
  return last;
}

/** Resolves to false where the last edit has been refused. That holds up one try, and the field says why. */
export async function finishEdits(): Promise<boolean> {
  const field = document.activeElement;
  if (field instanceof HTMLElement && field.closest('.message-editor')) field.blur();
  const awaited = last;
  last = Promise.resolve();
  const [{ status }] = await Promise.allSettled([awaited]);
  return status === 'fulfilled';
}
