import type { LaunchPlan, LaunchRequest } from '../../../api/jvms';
import { attempt, messageOf, notify, reportFailure } from '../../kit/notices';
import { filesToRunWith } from '../run/program';
import { connect, SANDBOX, stop, useRun } from '../run/run';
import { showPanel } from '../views';
import { save } from '../workspace/files';
import { isUnsaved, type OpenFile } from '../workspace/open-file';
import { pathToRun, useSettings, useWorkspace } from '../workspace/store';
import { loadAll } from '../workspace/whole-project';
import { choosePlace } from './actions';
import { join } from './jvms';
import { callServer, onLaunch } from './server';
import { useRealCamel } from './store';

const MAX_LOG = 200_000;
// eslint-disable-next-line no-control-regex -- A terminal's colours begin with ESC.
const COLOURS = /\u001b\[[\d;]*[A-Za-z]/g;

export interface Proposal extends LaunchPlan {
  readonly request: LaunchRequest;
}

/** The commands that the user has typed in the place of those that were proposed. */
const ownCommands = new Map<string, string>();
const keyOf = ({ folder, command }: LaunchPlan): string => `${folder} ${command}`;
let last: { proposal: Proposal; command: string; ended: Promise<void> } | undefined;
let embeddedBroker: string | undefined;

onLaunch({
  output: (text) => useRealCamel.setState(({ log }) => ({ log: (log + text.replace(COLOURS, '')).slice(-MAX_LOG) })),
  broker(url) {
    embeddedBroker = url;
    attempt(() => connect({ url }));
  },
  launched(channel) {
    const jvm = join(channel, true);
    useRealCamel.setState(({ launched }) => ({ launched: new Set([...launched, jvm]) }));
    jvm.joined.catch(reportFailure);
  },
});

export const unsavedFiles = (): OpenFile[] => [...useWorkspace.getState().files.values()].filter(isUnsaved);

export const commandFor = (proposal: Proposal): string => ownCommands.get(keyOf(proposal)) ?? proposal.command;

/** Runs nothing. */
export async function propose(): Promise<Proposal> {
  await loadAll();
  const { broker } = useRun.getState();
  const request = {
    paths: await filesToRunWith(pathToRun() ?? '', broker === SANDBOX),
    properties: [...useSettings.getState().secrets],
    broker: broker === SANDBOX ? undefined : { url: broker.url, login: broker.login, passcode: broker.passcode },
  };
  return { ...(await callServer('plan', request)), request };
}

async function runToEnd({ request }: Proposal, command: string): Promise<void> {
  const problem = await callServer('launch', request, command).then(
    (code) => (code === 0 ? undefined : `The application ended with the code ${String(code)}. Its log says why.`),
    messageOf,
  );
  const wasStopped = useRealCamel.getState().launch?.status === 'stopping';
  if (useRun.getState().broker.url === embeddedBroker) await connect(SANDBOX).catch(reportFailure);
  useRealCamel.setState({
    launch: { status: 'ended', problem: wasStopped ? undefined : problem },
    launched: new Set(),
  });
  if (problem && !wasStopped) showPanel('jvms');
}

/** Resolves once the command is under way. Real Camel runs the files on disk, so edits are saved first. */
export async function launch(proposal: Proposal, command: string): Promise<void> {
  for (const file of unsavedFiles()) await save(file);
  const [unsaved] = unsavedFiles();
  if (unsaved) throw new Error(`${unsaved.path} could not be saved, and real Camel runs the files on disk.`);
  // The same routes in the engine would take the application's messages.
  if (useRun.getState().running.length > 0) await stop();
  await choosePlace('jvm');
  notify(undefined);
  ownCommands.set(keyOf(proposal), command);
  useRealCamel.setState({ launch: { status: 'running' }, log: `$ ${command}\n` });
  showPanel('jvms');
  last = { proposal, command, ended: runToEnd(proposal, command) };
}

export async function stopLaunch(): Promise<void> {
  useRealCamel.setState({ launch: { status: 'stopping' } });
  await callServer('stop');
  await last?.ended;
}

/** With the command that the user has confirmed. */
export async function restart(): Promise<void> {
  if (!last) return;
  const { proposal, command } = last;
  await stopLaunch();
  await launch(proposal, command);
}
