import { create } from 'zustand';
import { propertiesFilesFor, SANDBOX_PATH } from '../../api/routes';
import type { OutgoingMessage } from '../../engine/engine';
import type { ConnectionState } from '../../messaging/broker-connection';
import type { BrokerSettings } from '../../messaging/broker-settings';
import { LineIndex } from '../../model/source';
import { SETTINGS_FILE } from '../../project/settings';
import { messageOf, notify } from '../kit/notices';
import { expectSent } from '../traffic/traffic';
import { propertiesFor } from '../workspace/files';
import { allowBroker, serverAccess } from '../workspace/server';
import { useSettings } from '../workspace/settings';
import { select, useWorkspace, type Workspace } from '../workspace/store';
import { OWN_SANDBOX, type Program } from './protocol';
import { callWorker, onWorkerEvent } from './worker-client';

export const SANDBOX: BrokerSettings = {
  url: ((server) => (server ? server.origin + SANDBOX_PATH : OWN_SANDBOX))(serverAccess()),
};
const RELOAD_PAUSE_MS = 900;

interface RunState {
  /** Kept in memory only, because it holds the password. */
  readonly broker: BrokerSettings;
  readonly connection:
    ConnectionState | { readonly status: 'connecting' } | { readonly status: 'failed'; readonly problem: string };
  /** The route files that are running. */
  readonly running: readonly string[];
  /** The text that they, their properties and the settings had when they started. */
  readonly startedWith: ReadonlyMap<string, string | undefined>;
}

const STOPPED = { running: [], startedWith: new Map<string, string>() };

export const useRun = create<RunState>(() => ({ broker: SANDBOX, connection: { status: 'connecting' }, ...STOPPED }));

onWorkerEvent((event) => {
  if (event.type === 'connection') useRun.setState({ connection: event.state });
});

/** If it fails, the connection in use stays as it is. */
export async function connect(broker: BrokerSettings): Promise<void> {
  try {
    if (broker !== SANDBOX) await allowBroker(broker.url);
    await callWorker('connect', broker, serverAccess());
    useRun.setState({ broker, ...STOPPED });
  } catch (error) {
    if (useRun.getState().connection.status === 'connecting')
      useRun.setState({ connection: { status: 'failed', problem: messageOf(error) } });
    throw error;
  }
}

export function hasChangedSinceStart({ startedWith }: RunState, { files }: Workspace): boolean {
  return [...startedWith].some(([path, text]) => files.get(path)?.text !== text);
}

/** The files as they stand in the editor. `lookedAt` also gives its properties. */
export function programOf(paths: readonly string[], lookedAt = ''): Program {
  const workspace = useWorkspace.getState();
  return {
    files: paths.map((path) => workspace.files.get(path)?.document?.nodes ?? []),
    properties: propertiesFor([lookedAt, ...paths], workspace),
    settings: useSettings.getState().settings,
  };
}

/** Throws the first thing that keeps the files from running. */
async function requireRunnable(paths: readonly string[], program: Program, isQuiet: boolean): Promise<void> {
  const workspace = useWorkspace.getState();
  const refuse = (path: string, offset: number, cause: string): never => {
    throw new Error(
      `Cannot run ${path}, line ${String(new LineIndex(workspace.files.get(path)?.text ?? '').positionAt(offset).line)}: ${cause}`,
    );
  };
  const files = paths.flatMap((path) => workspace.files.get(path) ?? []);
  const { error: inSettings } = useSettings.getState();
  if (inSettings && paths.length > 0) refuse(SETTINGS_FILE, inSettings.range.start, inSettings.message);
  for (const file of files) if (file.error) refuse(file.path, file.error.range.start, file.error.message);
  const findings = await callWorker('check', program);
  for (const file of files) {
    if (!file.document?.nodes.some(({ kind }) => /^(route|rest|templatedRoute)/.test(kind)))
      throw new Error(`${file.path} has no route to run.`);
    const obstacle = findings.find(({ kind, node }) => kind === 'invalid' && file.nodes.has(node));
    if (!obstacle) continue;
    if (file.path === workspace.activePath && !isQuiet) select(obstacle.node, 'elsewhere');
    refuse(file.path, file.nodes.get(obstacle.node)?.node.range.start ?? 0, obstacle.message);
  }
}

/** Makes these the files that run. With an error in one of them, what was running goes on. */
export async function run(paths: readonly string[], isQuiet = false): Promise<void> {
  const { files, activePath } = useWorkspace.getState();
  const program = programOf(paths, activePath);
  await requireRunnable(paths, program, isQuiet);
  try {
    await callWorker('run', program, serverAccess());
  } catch (error) {
    useRun.setState(STOPPED);
    await callWorker('run', { ...program, files: [] }, serverAccess());
    if (isQuiet) notify({ text: messageOf(error) });
    throw error;
  }
  const sources = paths.length > 0 ? [...paths, ...paths.flatMap(propertiesFilesFor), SETTINGS_FILE] : [];
  useRun.setState({ running: paths, startedWith: new Map(sources.map((path) => [path, files.get(path)?.text])) });
  if (!isQuiet) notify(undefined);
}

/** Runs the file beside those that already run, all as they are now. */
export function runAlso(path: string): Promise<void> {
  return run([...new Set([...useRun.getState().running, path])]);
}

export async function send(message: OutgoingMessage): Promise<void> {
  // With nothing running, this gives the engine the current properties for the endpoint's placeholders.
  if (useRun.getState().running.length === 0) await run([]);
  expectSent();
  await callWorker('send', message);
}

/** Only on the sandbox: on a real broker, a half-typed queue name would take real messages. */
export function reloadOnEdits(): void {
  let timer: ReturnType<typeof setTimeout>;
  const reload = (): void => {
    const state = useRun.getState();
    const reachesOut = state.broker !== SANDBOX || useSettings.getState().settings.components !== undefined;
    // An error is already marked on the canvas.
    if (!reachesOut && hasChangedSinceStart(state, useWorkspace.getState()))
      run(
        state.running.filter((path) => useWorkspace.getState().files.has(path)),
        true,
      ).catch(() => undefined);
  };
  useWorkspace.subscribe((state, previous) => {
    if (state.files === previous.files) return;
    clearTimeout(timer);
    timer = setTimeout(reload, RELOAD_PAUSE_MS);
  });
}
