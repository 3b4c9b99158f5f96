import { create } from 'zustand';
import { BRIDGE_PATH, propertiesFilesFor, SANDBOX_PATH } from '../../api/routes';
import type { OutgoingMessage } from '../../engine/engine';
import type { ConnectionState } from '../../messaging/broker-connection';
import type { BrokerSettings } from '../../messaging/broker-settings';
import { LineIndex } from '../../model/source';
import { messageOf, notify } from '../kit/notices';
import { followLatest } from '../traffic/traffic';
import { propertiesFor } from '../workspace/files';
import { currentToken, fetchProject } from '../workspace/server';
import { select, useWorkspace, type Workspace } from '../workspace/store';
import { callWorker, onWorkerEvent } from './worker-client';

const socketOrigin = location.origin.replace(/^http/, 'ws');

export const SANDBOX: BrokerSettings = { url: socketOrigin + SANDBOX_PATH };

interface RunState {
  /** Kept in memory only, because it holds the password. */
  readonly broker: BrokerSettings;
  readonly connection:
    ConnectionState | { readonly status: 'connecting' } | { readonly status: 'failed'; readonly problem: string };
  /** The route files that are running. */
  readonly running: readonly string[];
  /** The text that they and their properties had when they started. */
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
    // Renews the token, should the server have been restarted.
    if (broker !== SANDBOX) await fetchProject();
    await callWorker('connect', broker, `${socketOrigin}${BRIDGE_PATH}?token=${currentToken()}&to=`);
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

/** Makes these the files that run. With an error in one of them, what was running goes on. */
export async function run(paths: readonly string[]): Promise<void> {
  const workspace = useWorkspace.getState();
  const files = paths.flatMap((path) => workspace.files.get(path) ?? []);
  const refuse = (file: (typeof files)[number], offset: number, cause: string): never => {
    throw new Error(
      `Cannot run ${file.path}, line ${String(new LineIndex(file.text).positionAt(offset).line)}: ${cause}`,
    );
  };
  for (const file of files) if (file.error) refuse(file, file.error.range.start, file.error.message);

  const program = {
    files: files.map(({ document }) => document?.nodes ?? []),
    properties: propertiesFor([...paths, workspace.activePath ?? ''], workspace),
  };
  const findings = await callWorker('check', program);
  for (const file of files) {
    const routes = file.document?.nodes.filter(({ kind }) => kind === 'route') ?? [];
    const stoppers = routes.map((route) =>
      findings.find(({ kind, node }) => kind !== 'note' && (node === route.id || node === route.children[0]?.id)),
    );
    const obstacle =
      findings.find(({ kind, node }) => kind === 'invalid' && file.nodes.has(node)) ??
      (stoppers.every(Boolean) ? stoppers[0] : undefined);
    if (routes.length === 0) throw new Error(`${file.path} has no route to run.`);
    if (!obstacle) continue;
    if (file.path === workspace.activePath) select(obstacle.node, 'elsewhere');
    refuse(file, file.nodes.get(obstacle.node)?.node.range.start ?? 0, obstacle.message);
  }

  try {
    await callWorker('run', program);
  } catch (error) {
    useRun.setState(STOPPED);
    await callWorker('run', { ...program, files: [] });
    throw error;
  }
  const sources = [...paths, ...paths.flatMap(propertiesFilesFor)];
  useRun.setState({
    running: paths,
    startedWith: new Map(sources.map((path) => [path, workspace.files.get(path)?.text])),
  });
  notify(undefined);
}

/** Runs the file beside those that already run, all as they are now. */
export function runAlso(path: string): Promise<void> {
  return run([...new Set([...useRun.getState().running, path])]);
}

export async function send(message: OutgoingMessage): Promise<void> {
  // With nothing running, this gives the engine the current properties for the endpoint's placeholders.
  if (useRun.getState().running.length === 0) await run([]);
  await callWorker('send', message);
  followLatest();
}
