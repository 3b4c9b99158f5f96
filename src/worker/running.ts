import { Applications } from '../engine/applications';
import { Debugger, type Stop } from '../engine/running/debugger';
import type { WorkerApi } from './protocol';
import type { Program, Obstacle } from '../targets/target';
import { connectionTo, open, session } from './connections';
import { onTrace, post } from './page';
import { serverHost } from './server-host';

/** Long enough for steps that are merely busy, short enough that Stop feels immediate. */
const GRACE_MS = 300;

export const current: { running?: Applications; onStarted?: () => void; stops: readonly Stop[] } = { stops: [] };
export const debug = new Debugger((stops) => {
  current.stops = stops;
  post({ type: 'stops', stops });
});
/** Replaced by a reload, and still finishing their exchanges. */
const retiring = new Set<Applications>();
let memory = new Map<string, unknown>();
let last: Program = [];

export function requireRunning(): Applications {
  if (!current.running) throw new Error('Not connected to a broker.');
  return current.running;
}

async function retire(applications: Applications): Promise<void> {
  if (await applications.drain(GRACE_MS, true)) return applications.stop(0);
  retiring.add(applications);
  void applications
    .drain(Infinity, true)
    .then(() => applications.stop(0))
    .then(() => retiring.delete(applications));
}

async function run(program: Program): Promise<Obstacle[]> {
  const isStop = program.every(({ files }) => files.length === 0);
  const { server } = session;
  session.profiles = program[0]?.settings.brokers ?? {};
  last = program;
  if (isStop) memory = new Map();
  const host = { ...(server && serverHost), onTrace, connectionTo, memory, debugger: debug };
  const next = await Applications.create(program, host);
  const previous = current.running;
  current.running = undefined;
  if (isStop) {
    await Promise.all([previous, ...retiring].map(async (applications) => applications?.stop(GRACE_MS)));
    retiring.clear();
    debug.resetHits();
  } else if (previous) await retire(previous);
  current.running = next;
  current.onStarted?.();
  const failures = await next.start();
  const [first] = failures;
  if (first && failures.length === next.routes.length) throw first.error;
  return failures.map(({ from, error }) => ({ node: from, message: error.message }));
}

export const running: Pick<WorkerApi, 'useServer' | 'connect' | 'run' | 'send'> = {
  run,
  useServer(server) {
    session.server = server;
  },
  async connect(settings) {
    const opened = await open(settings, (state) => post({ type: 'connection', state }));
    const previous = session.main;
    const withoutRoutes = last.map((application) => ({ ...application, files: [] }));
    await run(withoutRoutes);
    session.main = opened;
    await previous?.close();
  },
  send: (message) => void requireRunning().engineAt(message.uri).send(message),
};
