import { withKnownValues } from '../../../model/placeholders';
import type { Jvm } from '../../../targets/jvm/jvm';
import { JvmTarget } from '../../../targets/jvm/jvm-target';
import type { SourceFile } from '../../../targets/jvm/sources';
import { notify } from '../../kit/notices';
import { addTarget } from '../targets';
import { wire } from '../traffic/wire';
import { showPanel } from '../views';
import { openFile } from '../workspace/files';
import { inProject, moduleOf, project } from '../workspace/project';
import { drawnPathOf, pathToRun, routeFiles, useWorkspace } from '../workspace/store';
import { loadAll } from '../workspace/whole-project';
import { choosePlace } from './actions';
import { showDrawings } from './drawn';
import { followSaves } from './saving';
import { callServer, channelOf } from './server';
import { useRealCamel } from './store';

/** More would only make the page slow. The rest are counted. */
const EXCHANGES_A_SECOND = 1000;

/** Those of the module that the user is looking at come first. */
function sourceFiles(): SourceFile[] {
  const near = moduleOf(pathToRun() ?? '');
  const files = routeFiles().toSorted((a, b) => Number(moduleOf(b.path) === near) - Number(moduleOf(a.path) === near));
  return files.map(({ path, text, document }) => ({
    path,
    module: moduleOf(path).folder,
    text,
    nodes: document?.nodes ?? [],
    fill: (written) => withKnownValues(written, project.contextOf([inProject(path)]).placeholders),
  }));
}

export const target: JvmTarget = new JvmTarget(sourceFiles, () => {
  const { jvms } = target;
  showDrawings(jvms);
  useRealCamel.setState({ jvms });
});

// Here, because the Broker view may not have been opened yet.
target.onEvent((event) => event.type === 'seen' && wire.addFromJvm(event.messages, event.awaited));
addTarget(target);
followSaves();

export function join(channel: number, isAllowed: boolean): Jvm {
  return target.add(channelOf(channel), { isTracing: true, isAllowed, perSecond: EXCHANGES_A_SECOND });
}

/** What runs, unless that is in sight already. */
async function showRoutesOf(jvm: Jvm): Promise<void> {
  const paths = jvm.placement.routes.map(({ path, isDrawn }) => (isDrawn || !path ? drawnPathOf(jvm) : path));
  const first = paths.find((path) => path !== drawnPathOf(jvm)) ?? paths[0];
  if (first && !paths.includes(useWorkspace.getState().activePath ?? '')) await openFile(first);
}

const leaving = new WeakSet<Jvm>();

async function attachThrough(open: () => Promise<number>): Promise<void> {
  await loadAll();
  const jvm = join(await open(), false);
  await jvm.joined;
  void jvm.left.then(
    () => leaving.has(jvm) || notify({ text: `The JVM ${jvm.pid} has ended, or the way to it has closed.` }),
  );
  await choosePlace('jvm');
  showPanel('jvms');
  await showRoutesOf(jvm);
}

export const attach = (pid: number): Promise<void> => attachThrough(() => callServer('attach', pid));

export const reach = (port: number, token: string): Promise<void> =>
  attachThrough(() => callServer('reach', port, token));

export function detach(jvm: Jvm): void {
  leaving.add(jvm);
  jvm.link.close();
}
