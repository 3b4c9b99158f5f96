import type { LaunchRequest } from '../api/jvms';
import { jdkTool } from '../server/jvm/jdk';
import { Launch } from '../server/jvm/launch';
import type { AgentChannel } from '../targets/jvm/agent-link';
import { CommandFailure } from './failure';
import { printingTarget, TRACE_ONLY } from './following';
import { planLaunch } from './launch-plan';
import type { OpenProject } from './project';
import { untilStopped } from './signals';

/** One application runs at a time. A module whose routes cannot be read may still build and run. */
function pathsToLaunch(open: OpenProject): string[] {
  const { project, names, routePaths } = open;
  const named = project.moduleOf(names.named[0]?.path ?? '');
  const own = routePaths.filter((path) => project.moduleOf(path) === named);
  if (own.length > 0) return own;
  const folders = new Set(routePaths.map((path) => names.shown(project.moduleOf(path).folder)));
  if (folders.size > 1)
    throw new CommandFailure(`signalbox: Name the one module to launch: ${[...folders].slice(0, 20).join(', ')}`);
  if (folders.size === 0 && named.buildFile === undefined)
    throw new CommandFailure('signalbox: There is no route to run.');
  return folders.size === 1 ? routePaths : [named.buildFile ?? ''];
}

export async function runOnJvm(
  open: OpenProject,
  command: string | undefined,
  broker: LaunchRequest['broker'],
): Promise<void> {
  jdkTool('javac');
  const planned = await planLaunch(open, pathsToLaunch(open), broker);
  const plan = { ...planned, command: command ?? planned.command };
  if (plan.command === '')
    throw new CommandFailure('signalbox: No way to start this module was found. Give one with --command.');
  if (broker && !plan.properties.has('broker.url'))
    throw new CommandFailure(
      'signalbox: --broker has no effect here: the application reaches what its configuration names.',
    );
  console.error([...plan.notes, `In ${plan.folder}: ${plan.command}`].join('\n'));

  const target = printingTarget(false, () => true);
  const follow = async (channel: AgentChannel): Promise<void> => {
    const jvm = target.add(channel, TRACE_ONLY);
    await jvm.joined;
    await jvm.started;
    const ids = jvm.placement.routes.map(({ id }) => id);
    if (jvm.status === 'running')
      console.log(`${String(ids.length)} ${ids.length === 1 ? 'route' : 'routes'} started: ${ids.join(', ')}`);
  };
  const launch = new Launch(plan, {
    onOutput: (text) => process.stdout.write(text),
    onAgent: (channel) =>
      void follow(channel).catch((error: unknown) => console.error(`signalbox: ${(error as Error).message}`)),
    onBroker: () => undefined,
  });
  let isOver = false;
  await untilStopped(launch.ended.finally(() => (isOver = true)));
  if (!isOver) return launch.stop();
  const code = await launch.ended;
  if (code !== 0) throw new CommandFailure(`signalbox: The command ended with the code ${String(code)}.`);
}
