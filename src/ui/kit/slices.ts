const SLICE_MS = 4;
/** Longer than the gap between two keys of a word. */
const TYPING_PAUSE_MS = 300;

let typedAt = -Infinity;
addEventListener('input', () => (typedAt = performance.now()), { capture: true });

async function pauseInTyping(): Promise<void> {
  const remaining = (): number => typedAt + TYPING_PAUSE_MS - performance.now();
  while (remaining() > 0) await new Promise((go) => setTimeout(go, remaining()));
}

/** Keys and frames come before a task of this kind. */
function nextTask(): Promise<void> {
  const { scheduler } = globalThis as { scheduler?: { postTask(task: () => void, options: object): Promise<void> } };
  return scheduler?.postTask(() => undefined, { priority: 'user-visible' }) ?? new Promise((go) => setTimeout(go));
}

/** Goes through many items in short slices, and rests while the user types. */
export async function mapInSlices<T, R>(items: Iterable<T>, work: (item: T) => R): Promise<R[]> {
  const results: R[] = [];
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < sliceEnd) continue;
    await nextTask();
    await pauseInTyping();
    sliceEnd = performance.now() + SLICE_MS;
  }
  return results;
}
