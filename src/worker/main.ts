import type { WorkerApi, WorkerCall } from './protocol';
import { checking } from './checking';
import { debugging } from './debugging';
import { linting } from './linting';
import { monitoring } from './monitoring';
import { answer, post } from './page';
import { running } from './running';
import { trying } from './trying';

const api: WorkerApi = { ...checking, ...trying, ...linting, ...running, ...debugging, ...monitoring, answer };

/** These wait for each other. The rest may overtake. */
const IN_TURN: ReadonlySet<keyof WorkerApi> = new Set(['connect', 'run', 'send', 'watch', 'followJvms'] as const);
let previousCall: Promise<unknown> = Promise.resolve();

addEventListener('message', ({ data: { id, method, args } }: MessageEvent<WorkerCall>) => {
  const call = (): unknown =>
    (api as unknown as Record<typeof method, (...args: unknown[]) => unknown>)[method](...args);
  const result = (IN_TURN.has(method) ? previousCall : Promise.resolve()).then(call).then(
    (value) => post({ type: 'result', id, value }),
    (error: unknown) => post({ type: 'result', id, error: (error as Error).message }),
  );
  if (IN_TURN.has(method)) previousCall = result;
});
