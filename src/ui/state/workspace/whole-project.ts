import { UTF_8 } from '../../../formats/encoding';
import { isSourceFile, isTestSource } from '../../../project/kinds';
import { attempt } from '../../kit/notices';
import { mapInSlices } from '../../kit/slices';
import { fetchAnew, onDisk, outdatedAmong } from './disk';
import { availableDrafts, isOwn, type Draft } from './drafts';
import { close, firstReading, load, refreshProject, tellOfConflict } from './files';
import { tellOfGone } from './gone';
import { isUnsaved, withText } from './open-file';
import { inFolder, inProject, isListed, project, settled } from './project';
import { watchDisk } from './server';
import { openedFile, storeFile, storeFiles, useWorkspace } from './store';

// Search, topology, the linter and Run look at all files. They are loaded behind the one that is open.

const BATCH = 100;

function batchesOf(paths: readonly string[]): string[][] {
  const count = Math.ceil(paths.length / BATCH);
  return Array.from({ length: count }, (_, at) => paths.slice(at * BATCH, (at + 1) * BATCH));
}

/** One that cannot be read says why when it is opened, and under Problems. */
async function openAll(
  paths: readonly string[],
  routeFiles: ReadonlySet<string>,
  drafts: readonly Draft[],
): Promise<void> {
  const readings = await mapInSlices(paths, (path) => {
    const content = onDisk(inProject(path))?.content;
    if (!content || 'cause' in content || openedFile(path)) return [];
    return { file: firstReading(path, content, routeFiles.has(path), drafts), version: content.version };
  });
  const fresh = readings.flat().filter(({ file }) => !openedFile(file.path) && isListed(inProject(file.path)));
  storeFiles(fresh.map(({ file }) => file));
  const overtaken = fresh.find(({ file, version }) => file.saved.version !== version);
  if (overtaken) tellOfConflict(overtaken.file.path);
}

/** A draft is all that is left of a file that went from the disk. */
async function openGone(projectId: string): Promise<void> {
  const drafts = await availableDrafts(projectId);
  const unlisted = drafts.filter((draft) => !isOwn(draft) && !isListed(inProject(draft.path)));
  await fetchAnew(unlisted.map(({ path }) => inProject(path)));
  for (const draft of unlisted) {
    const { path, text, base: version } = draft;
    if (openedFile(path) || onDisk(inProject(path))?.content) continue;
    const file = firstReading(path, { text, encoding: UTF_8, version }, false, [draft]);
    storeFile({ ...file, saved: { text: '', version }, isGone: true });
    tellOfGone(path);
  }
}

async function loadListed(): Promise<void> {
  const { project: info } = useWorkspace.getState();
  if (!info) return;
  const sources = info.paths.filter((path) => path.startsWith(info.base) && isSourceFile(path));
  const drafts = await availableDrafts(info.id);
  const drafted = drafts.map(({ path }) => inProject(path)).filter(isListed);
  const wanted = [...new Set([...sources.filter((path) => !isTestSource(path)), ...drafted])];
  for (const batch of batchesOf(wanted.filter((path) => !onDisk(path)))) await fetchAnew(batch);
  project.filesChanged();
  await mapInSlices(wanted, (path) => project.readAhead(path));
  const routeFiles = new Set(info.routeFiles);
  const toOpen = [...info.files.filter((path) => !isTestSource(path)), ...drafted.map(inFolder)];
  for (const batch of batchesOf([...new Set(toOpen)].filter((path) => !openedFile(path))))
    await openAll(batch, routeFiles, drafts);
  await openGone(info.id);
}

/** Reads again the Java whose constants, beans or Camel version have changed in other files. */
async function rereadOutdated(): Promise<void> {
  const files = [...useWorkspace.getState().files.values()];
  const readings = await mapInSlices(files, (file) =>
    file.isCurrent?.() === false ? { before: file, after: withText(file, file.text) } : [],
  );
  storeFiles(readings.flat().flatMap(({ before, after }) => (openedFile(before.path) === before ? after : [])));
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
  await fetchAnew(outdated.filter((path) => !openedFile(inFolder(path))));
  await refreshProject();
  const gone: string[] = [];
  for (const path of outdated.map(inFolder)) {
    const file = openedFile(path);
    if (!file) continue;
    const isGone = !isListed(inProject(path));
    if (isGone && !isUnsaved(file)) close(path);
    else if (isGone) {
      storeFile({ ...file, isGone });
      gone.push(path);
    }
    await load(path).catch(() => undefined);
  }
  await loadAll();
  // Only now is it known whether the file has come back under another name.
  for (const path of gone) tellOfGone(path);
}

export function followDisk(): void {
  watchDisk((stamps) => attempt(() => takeChanges(stamps)));
}
