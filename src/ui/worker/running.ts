import { Debugger } from '../../engine/debugger';
import { Engine } from '../../engine/engine';
import type { Program, WorkerApi } from '../run/protocol';
import { hostOf } from './checking';
import { connectionTo, open, session } from './connections';
import { onTrace, post } from './page';
import { serverHost } from './server-host';

/** Long enough for steps that are merely busy, short enough that Stop feels immediate. */
const GRACE_MS = 300;

export const debug = new Debugger((stops) => post({ type: 'stops', stops }));
export const current: { engine?: Engine; onStarted?: () => void } = {};
/** Replaced by a reload, and still finishing their exchanges. */
const retiring = new Set<Engine>();
let memory = new Map<string, unknown>();
let last: Program = { files: [], properties: new Map(), settings: {} };

export function requireEngine(): Engine {
  if (!current.engine) throw new Error('Not connected to a broker.');
  return current.engine;
}

async function retire(engine: Engine): Promise<void> {
  if (await engine.drain(GRACE_MS, true)) return engine.stop(0);
  retiring.add(engine);
  void engine
    .drain(Infinity, true)
    .then(() => engine.stop(0))
    .then(() => retiring.delete(engine));
}

async function run(program: Program, server: typeof session.server): Promise<void> {
  const isStop = program.files.length === 0;
  [session.server, session.profiles, last] = [server, program.settings.brokers ?? {}, program];
  if (isStop) memory = new Map();
  const next = await Engine.create(program.files, {
    ...hostOf(program),
    ...(server && serverHost),
    onTrace,
    connectionTo,
    memory,
    debugger: debug,
  });
  const previous = current.engine;
  current.engine = undefined;
  if (isStop) {
    await Promise.all([previous, ...retiring].map(async (engine) => engine?.stop(GRACE_MS)));
    retiring.clear();
    debug.resetHits();
  } else if (previous) await retire(previous);
  current.engine = next;
  current.onStarted?.();
  await next.start();
}

export const running: Pick<WorkerApi, 'connect' | 'run' | 'send'> = {
  run,
  async connect(settings, server) {
    session.server = server;
    const opened = await open(settings, (state) => post({ type: 'connection', state }));
    const previous = session.main;
    await run({ ...last, files: [] }, server);
    session.main = opened;
    await previous?.close();
  },
  send: (message) => void requireEngine().send(message),
};
