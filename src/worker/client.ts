import type { WorkerApi, WorkerCall, WorkerEvent, WorkerMessage } from './protocol';

const listeners: ((event: WorkerEvent) => void)[] = [];
const pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
let worker: Worker | undefined;
let calls = 0;

/** Started at the first call, which comes after the first draw. */
function startWorker(): Worker {
  const started = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
  started.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => {
    if (data.type !== 'result') {
      for (const listener of listeners) listener(data);
      return;
    }
    if (data.error === undefined) pending.get(data.id)?.resolve(data.value);
    else pending.get(data.id)?.reject(new Error(data.error));
    pending.delete(data.id);
  });
  started.addEventListener('error', (event) => {
    for (const call of pending.values())
      call.reject(new Error(`The engine failed: ${event.message || 'it could not be loaded'}. Save and reload.`));
    pending.clear();
  });
  return started;
}

export function onWorkerEvent(listener: (event: WorkerEvent) => void): void {
  listeners.push(listener);
}

export function callWorker<M extends keyof WorkerApi>(
  method: M,
  ...args: Parameters<WorkerApi[M]>
): Promise<Awaited<ReturnType<WorkerApi[M]>>> {
  return new Promise((resolve, reject) => {
    const call: WorkerCall = { id: ++calls, method, args };
    pending.set(call.id, { resolve, reject });
    (worker ??= startWorker()).postMessage(call);
  });
}
