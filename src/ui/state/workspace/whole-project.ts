import { isSourceFile, isTestSource } from '../../../project/kinds';
import { attempt } from '../../kit/notices';
import { mapInSlices } from '../../kit/slices';
import { fetchAnew, onDisk, outdatedAmong } from './disk';
import { close, firstReading, load, refreshProject, tellOfConflict } from './files';
import { isUnsaved, withText, type OpenFile } from './open-file';
import { inFolder, inProject, isListed, project, settled } from './project';
import { recall } from './remembered';
import { watchDisk } from './server';
import { storeFiles, useWorkspace } from './store';

// Search, topology, the linter and Run look at all files. They are loaded behind the one that is open.

const BATCH = 100;

const opened = (path: string): OpenFile | undefined => useWorkspace.getState().files.get(path);

function batchesOf(paths: readonly string[]): string[][] {
  const count = Math.ceil(paths.length / BATCH);
  return Array.from({ length: count }, (_, at) => paths.slice(at * BATCH, (at + 1) * BATCH));
}

/** One that cannot be read says why when it is opened, and under Problems. */
async function openAll(paths: readonly string[], routeFiles: ReadonlySet<string>): Promise<void> {
  const readings = await mapInSlices(paths, (path) => {
    const content = onDisk(inProject(path))?.content;
    if (!content || 'cause' in content || opened(path)) return [];
    return { file: firstReading(path, content, routeFiles.has(path)), version: content.version };
  });
  const fresh = readings.flat().filter(({ file }) => !opened(file.path) && isListed(inProject(file.path)));
  storeFiles(fresh.map(({ file }) => file));
  const overtaken = fresh.find(({ file, version }) => file.saved.version !== version);
  if (overtaken) tellOfConflict(overtaken.file.path);
}

async function loadListed(): Promise<void> {
  const { project: info } = useWorkspace.getState();
  if (!info) return;
  const sources = info.paths.filter((path) => path.startsWith(info.base) && isSourceFile(path));
  const hasDraft = (path: string): boolean => recall(info.id, inFolder(path)).draft !== undefined;
  const drafted = (await mapInSlices(sources, (path) => (hasDraft(path) ? [path] : []))).flat();
  const wanted = [...new Set([...sources.filter((path) => !isTestSource(path)), ...drafted])];
  for (const batch of batchesOf(wanted.filter((path) => !onDisk(path)))) await fetchAnew(batch);
  project.filesChanged();
  await mapInSlices(wanted, (path) => project.readAhead(path));
  const routeFiles = new Set(info.routeFiles);
  const toOpen = [...info.files.filter((path) => !isTestSource(path)), ...drafted.map(inFolder)];
  for (const batch of batchesOf([...new Set(toOpen)].filter((path) => !opened(path)))) await openAll(batch, routeFiles);
}

/** Reads again the Java whose constants, beans or Camel version have changed in other files. */
async function rereadOutdated(): Promise<void> {
  const files = [...useWorkspace.getState().files.values()];
  const readings = await mapInSlices(files, (file) =>
    file.isCurrent?.() === false ? { before: file, after: withText(file, file.text) } : [],
  );
  storeFiles(readings.flat().flatMap(({ before, after }) => (opened(before.path) === before ? after : [])));
}

let loading: { info: unknown; done: Promise<void> } | undefined;

/** Resolves once every route file is read, with what stands in the others now. */
export async function loadAll(): Promise<void> {
  const { project: info } = useWorkspace.getState();
  if (loading?.info !== info) {
    const earlier = loading?.done.catch(() => undefined) ?? Promise.resolve();
    loading = { info, done: earlier.then(loadListed) };
  }
  await loading?.done.catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  await settled(rereadOutdated);
}

async function takeChanges(stamps: ReadonlyMap<string, string>): Promise<void> {
  const outdated = outdatedAmong(stamps);
  const hasComeOrGone = [...stamps].some(([path, stamp]) => isListed(path) === (stamp === ''));
  if (outdated.length === 0 && !hasComeOrGone) return;
  await fetchAnew(outdated.filter((path) => !opened(inFolder(path))));
  await refreshProject();
  for (const file of outdated.flatMap((path) => opened(inFolder(path)) ?? [])) {
    const isGone = !isListed(inProject(file.path));
    if (isGone && !isUnsaved(file)) close(file.path);
    await load(file.path).catch(() => undefined);
  }
  await loadAll();
}

export function followDisk(): void {
  watchDisk((stamps) => attempt(() => takeChanges(stamps)));
}
