import type { Stop, Topology, Track } from '../../../lint/topology';
import { isTestSource } from '../../../project/kinds';
import type { OpenFile } from '../workspace/open-file';
import { inFolder, inProject, moduleOf, project, settled } from '../workspace/project';
import { routeFiles, useWorkspace } from '../workspace/store';
import { readTopology } from './described';
import type { Program } from '../../../targets/target';

// Which files run together, and what the worker is given of them.

const THROUGH_BROKER: readonly Stop['type'][] = ['queue', 'topic', 'exchange', 'jbi'];

export function hasRoutes({ document }: OpenFile): boolean {
  return document?.nodes.some(({ kind }) => /^(route|rest|templatedRoute)$/.test(kind)) ?? false;
}

function grouped(tracks: readonly Track[], keyOf: (track: Track) => string): Map<string, Track[]> {
  const groups = new Map<string, Track[]>();
  for (const track of tracks) if (!groups.get(keyOf(track))?.push(track)) groups.set(keyOf(track), [track]);
  return groups;
}

/** With the files that consume what they send. Where several could, and would compete, one is enough. */
function withConsumers(paths: readonly string[], { stops, tracks }: Topology, followsQueues: boolean): string[] {
  const types = new Map(stops.map(({ id, type }) => [id, type]));
  const sends = tracks.filter(({ role }) => role === 'send' || role === 'request');
  const consumes = tracks.filter(({ role, file }) => role === 'consume' && project.isActive(file));
  const sendsByFile = grouped(sends, ({ file }) => file);
  const consumersByPlace = grouped(consumes, ({ from }) => from);
  const reached = new Set(paths.map(inProject));
  for (const path of reached)
    for (const { to } of sendsByFile.get(path) ?? []) {
      const type = types.get(to) ?? 'outside';
      const isFollowed = type === 'direct' || type === 'seda' || (followsQueues && THROUGH_BROKER.includes(type));
      const files = isFollowed ? (consumersByPlace.get(to) ?? []).map(({ file }) => file) : [];
      const allGetIt = type === 'topic' || type === 'exchange';
      if (!allGetIt && files.some((file) => reached.has(file))) continue;
      for (const file of allGetIt ? files : files.slice(0, 1)) reached.add(file);
    }
  return [...reached].map(inFolder);
}

/**
 * A module runs whole. Loose files may have nothing to do with each other, so one brings only those that it needs.
 * `followsQueues` is for the sandbox: on a real broker, a consumer that nobody asked for would take real messages.
 */
export async function filesToRunWith(path: string, followsQueues: boolean): Promise<string[]> {
  const topology = await readTopology(path);
  return settled(() => {
    const module = moduleOf(path);
    const active = routeFiles().filter((file) => project.isActive(inProject(file.path)));
    const runsWhole = !module.isLoose && !isTestSource(path);
    const own = runsWhole ? active.filter((file) => moduleOf(file.path) === module) : [];
    const reached = withConsumers([path, ...own.map((file) => file.path)], topology, followsQueues);
    const modules = new Set(reached.map(moduleOf));
    const defining = active.filter((file) => file.document?.nodes.length && !hasRoutes(file));
    return [...new Set([...reached, ...defining.map((file) => file.path).filter((one) => modules.has(moduleOf(one)))])];
  });
}

/** The files as they stand in the editor. `lookedAt` also gives its values. */
export async function programOf(paths: readonly string[], lookedAt = ''): Promise<Program> {
  const { files, project: info } = useWorkspace.getState();
  const base = info?.base ?? '';
  const read = paths.map((path) => ({ path: inProject(path), nodes: files.get(path)?.document?.nodes ?? [] }));
  const applications = await settled(() => project.applicationsOf(read, inProject(lookedAt)));
  // The routes reach no file above the open folder.
  return applications.map((application) => ({ ...application, folder: application.folder.slice(base.length) }));
}
