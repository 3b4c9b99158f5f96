const SLICE_MS = 4;

/** Keys and frames come before a task of this kind. */
function nextTask(): Promise<void> {
  const { scheduler } = globalThis as { scheduler?: { postTask(task: () => void, options: object): Promise<void> } };
  return scheduler?.postTask(() => undefined, { priority: 'user-visible' }) ?? new Promise((go) => setTimeout(go));
}

/** Goes through many items in slices so short that typing is not held up. */
export async function mapInSlices<T, R>(items: Iterable<T>, work: (item: T) => R): Promise<R[]> {
  const results: R[] = [];
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < sliceEnd) continue;
    await nextTask();
    sliceEnd = performance.now() + SLICE_MS;
  }
  return results;
}
