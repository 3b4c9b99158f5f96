import { create } from 'zustand';
import { JOINED_FRAMES, SANDBOX_PATH } from '../../../api/routes';
import type { OutgoingMessage } from '../../../engine/engine';
import type { ConnectionState } from '../../../messaging/broker-connection';
import type { BrokerSettings } from '../../../messaging/broker-settings';
import { isScenarioFile, servesRoutes } from '../../../project/kinds';
import { attempt, messageOf } from '../../kit/notices';
import { expectSent } from '../traffic/traffic';
import type { OpenFile } from '../workspace/open-file';
import { allowAddresses, serverAccess } from '../workspace/server';
import { useSettings, useWorkspace, type Workspace } from '../workspace/store';
import { loadAll } from '../workspace/whole-project';
import { askForValues } from './missing-values';
import { refusalFor, requireReadable, tellOfObstacles } from './obstacles';
import { filesToRunWith, programOf } from './program';
import { OWN_SANDBOX } from '../../../worker/protocol';
import type { Program, Readiness, Obstacle } from '../../../targets/target';
import { callWorker, onWorkerEvent } from '../../../worker/client';
import { ability } from '../targets';

const server = serverAccess();
export const SANDBOX: BrokerSettings = {
  url: server ? `${server.origin}${SANDBOX_PATH}?${JOINED_FRAMES}` : OWN_SANDBOX,
};
const RELOAD_PAUSE_MS = 900;

interface RunState {
  /** Kept in memory only, because it holds the password. */
  readonly broker: BrokerSettings;
  readonly connection:
    ConnectionState | { readonly status: 'connecting' } | { readonly status: 'failed'; readonly problem: string };
  /** The route files that are running. */
  readonly running: readonly string[];
  /** The open files as they were at the start. */
  readonly startedWith: Workspace['files'];
  /** How many routes of the running files did not start. */
  readonly refused: number;
  /** The keys that the user has left without a value for this run. */
  readonly declined: ReadonlySet<string>;
}

const STOPPED = { running: [], startedWith: new Map<string, OpenFile>(), refused: 0, declined: new Set<string>() };

export const useRun = create<RunState>(() => ({ broker: SANDBOX, connection: { status: 'connecting' }, ...STOPPED }));

onWorkerEvent((event) => {
  if (event.type === 'connection') useRun.setState({ connection: event.state });
});

/** If it fails, the connection in use stays as it is. */
export async function connect(broker: BrokerSettings): Promise<void> {
  try {
    if (broker !== SANDBOX) await allowAddresses(broker.url, broker.management);
    await callWorker('useServer', serverAccess());
    await callWorker('connect', broker);
    useRun.setState({ broker, ...STOPPED });
  } catch (error) {
    if (useRun.getState().connection.status === 'connecting')
      useRun.setState({ connection: { status: 'failed', problem: messageOf(error) } });
    throw error;
  }
}

function differs(file: OpenFile, before: OpenFile | undefined): boolean {
  if (!before) return servesRoutes(file.path) || file.text !== file.saved.text;
  // Java is read again when a class that it uses has changed.
  const isReadAgain = file.history === before.history && file.document !== before.document;
  return file.text !== before.text || isReadAgain;
}

export function hasChangedSinceStart({ running, startedWith }: RunState, { files }: Workspace): boolean {
  if (running.length === 0 || files === startedWith) return false;
  if (running.some((path) => !files.has(path))) return true;
  return [...files.values()].some((file) => {
    const before = startedWith.get(file.path);
    if (file === before) return false;
    const matters = file.holdsRoutes ? running.includes(file.path) : !isScenarioFile(file.path);
    return matters && differs(file, before);
  });
}

interface Plan extends Readiness {
  readonly program: Program;
  readonly paths: readonly string[];
  readonly files: Workspace['files'];
}

/** A file that cannot be read is left out. */
async function planFor(wanted: readonly string[]): Promise<Plan> {
  const { files, activePath } = useWorkspace.getState();
  const paths = wanted.filter((path) => files.has(path) && !files.get(path)?.error);
  const program = await programOf(paths, activePath);
  return { ...(await ability('running').check(program)), program, paths, files };
}

function runOnTarget(program: Program): Promise<Obstacle[]> {
  attempt(() => callWorker('useServer', serverAccess()));
  return ability('running').run(program);
}

async function start({ program, paths, files, refused }: Plan): Promise<Obstacle[]> {
  try {
    const failures = await runOnTarget(program);
    useRun.setState({ running: paths, startedWith: files, refused });
    return failures;
  } catch (error) {
    await stop();
    throw error;
  }
}

export async function stop(): Promise<void> {
  await runOnTarget(await programOf([], useWorkspace.getState().activePath));
  useRun.setState(STOPPED);
}

/** Asks for the values that are missing. Undefined where the user calls the run off. */
async function planWithValues(paths: readonly string[]): Promise<Plan | undefined> {
  const declined = new Set(useRun.getState().running.length > 0 ? useRun.getState().declined : []);
  for (;;) {
    const plan = await planFor(paths);
    const missing = plan.missing.filter(({ key }) => !declined.has(key));
    if (missing.length === 0) {
      useRun.setState({ declined });
      return plan;
    }
    if (!(await askForValues(missing))) return undefined;
    // A value may be built from more keys, which the next round asks for.
    for (const { key } of missing) declined.add(key);
  }
}

/**
 * Makes these the files that run, and starts each of their routes that can start. Where none can, or where `asked` or
 * a running file cannot be read, what was running goes on. Resolves to false if the user calls it off.
 */
async function run(paths: readonly string[], asked?: string): Promise<boolean> {
  await loadAll();
  requireReadable([...(asked === undefined ? [] : [asked]), ...useRun.getState().running]);
  const plan = await planWithValues(paths);
  if (!plan) return false;
  if (plan.starting === 0) throw refusalFor(plan.errors, asked ?? paths[0] ?? '');
  const failures = await start(plan);
  const unreadable = paths.filter((path) => !plan.paths.includes(path));
  tellOfObstacles([...plan.errors, ...failures], plan.refused + failures.length, unreadable);
  return true;
}

/** Runs the file's project beside what already runs, all as they are now. */
export async function runAlso(path: string): Promise<boolean> {
  const { running, broker } = useRun.getState();
  const isOnSandbox = broker === SANDBOX && useSettings.getState().settings.components === undefined;
  return run([...new Set([...running, ...(await filesToRunWith(path, isOnSandbox))])], path);
}

export const runOnly = (path: string): Promise<boolean> => run([path], path);

export async function reload(): Promise<void> {
  const paths = useRun.getState().running.filter((path) => useWorkspace.getState().files.has(path));
  await (paths.length > 0 ? run(paths) : stop());
}

/** An error is already marked on the canvas, and leaves the last good routes running. */
async function reloadQuietly(): Promise<void> {
  await loadAll();
  const { running, refused } = useRun.getState();
  const { files } = useWorkspace.getState();
  if (useSettings.getState().error || running.some((path) => files.get(path)?.error)) return;
  const plan = await planFor(running);
  if (useRun.getState().running !== running || plan.refused > refused) return;
  if (plan.paths.length === 0) return stop();
  if (plan.starting === 0) return;
  const failures = await start(plan);
  if (failures.length > 0) tellOfObstacles(failures, failures.length, []);
}

export async function send(message: OutgoingMessage): Promise<void> {
  // With nothing running, this gives the engine the current properties for the endpoint's placeholders.
  if (useRun.getState().running.length === 0) await stop();
  expectSent();
  await ability('sending').send(message);
}

/** Only on the sandbox: on a real broker, a half-typed queue name would take real messages. */
export function reloadOnEdits(): void {
  let timer: ReturnType<typeof setTimeout>;
  const reloadIfChanged = (): void => {
    const state = useRun.getState();
    const reachesOut = state.broker !== SANDBOX || useSettings.getState().settings.components !== undefined;
    if (!reachesOut && hasChangedSinceStart(state, useWorkspace.getState())) attempt(reloadQuietly);
  };
  useWorkspace.subscribe((state, previous) => {
    if (state.files === previous.files) return;
    clearTimeout(timer);
    timer = setTimeout(reloadIfChanged, RELOAD_PAUSE_MS);
  });
}
