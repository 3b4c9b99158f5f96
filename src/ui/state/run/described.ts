import type { Topology } from '../../../lint/topology';
import { plainText } from '../../../model/node';
import type { ProjectFile } from '../../../project/project';
import { mapInSlices } from '../../kit/slices';
import { resolvedEndpoints, useRealCamel } from '../real-camel/store';
import type { OpenFile } from '../workspace/open-file';
import { inProject, project, settled } from '../workspace/project';
import { activeFile, drawnPathOf, isDrawn, routeFiles } from '../workspace/store';
import { loadAll } from '../workspace/whole-project';
import { callWorker } from '../../../worker/client';

// The worker keeps a copy of every route file, and is sent only those that have changed.

/** Copying more at once would hold up typing. */
const BATCH = 20;

let sent = new Map<string, ProjectFile>();
let lastUpdate: Promise<unknown> = Promise.resolve();

function isSame(a: ProjectFile, b: ProjectFile): boolean {
  if (a.nodes !== b.nodes || a.context !== b.context || a.isDiscovered !== b.isDiscovered) return false;
  return (
    a.resources.size === b.resources.size && [...a.resources].every(([name, text]) => b.resources.get(name) === text)
  );
}

function described({ path, document }: OpenFile): ProjectFile[] {
  if (!document) return [];
  const fresh = project.describe({ path: inProject(path), nodes: document.nodes });
  const known = sent.get(fresh.path);
  return [known && isSame(known, fresh) ? known : fresh];
}

async function sendChanges(): Promise<void> {
  await loadAll();
  const active = activeFile();
  const open = new Set([...routeFiles(), ...(active?.holdsRoutes && !isDrawn(active.path) ? [active] : [])]);
  const files = (await settled(() => mapInSlices(open, described))).flat();
  const next = new Map(files.map((file) => [file.path, file]));
  const changed = files.filter((file) => sent.get(file.path) !== file);
  const removed = [...sent.keys()].filter((path) => !next.has(path));
  if (removed.length > 0) await callWorker('update', [], removed);
  for (let at = 0; at < changed.length; at += BATCH) await callWorker('update', changed.slice(at, at + BATCH), []);
  sent = next;
}

/** Resolves once the worker has the project's route files, and the open one, as they stand. */
export function updateWorker(): Promise<void> {
  const update = lastUpdate.then(sendChanges);
  lastUpdate = update.catch(() => undefined);
  return update;
}

/** Of the project's own routes, and of any `more`. It names files by their paths in the whole project. */
export async function readTopology(...more: string[]): Promise<Topology> {
  await updateWorker();
  const paths = new Set([...routeFiles().map(({ path }) => path), ...more]);
  return callWorker('topology', [...paths].map(inProject));
}

/** The routes that run in JVMs and have no source here, each in the module of those that have one. */
function routesWithoutSource(): ProjectFile[] {
  return useRealCamel.getState().jvms.map((jvm) => {
    const { routes, drawing } = jvm.placement;
    const lacking = new Set(routes.filter(({ path }) => path === undefined).map(({ id }) => id));
    const nodes = drawing.nodes.filter(({ properties }) => lacking.has(plainText(properties.id)));
    const context = project.contextOf([inProject(routes.find(({ path }) => path)?.path ?? '')]);
    return { path: drawnPathOf(jvm), nodes, context, resources: new Map(), isDiscovered: true };
  });
}

/** With what the JVMs know and the files do not. */
export async function readRunningTopology(): Promise<Topology> {
  await updateWorker();
  const paths = routeFiles().map(({ path }) => inProject(path));
  return callWorker('topology', paths, { endpoints: resolvedEndpoints(), more: routesWithoutSource() });
}
