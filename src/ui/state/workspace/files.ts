import type { ProjectInfo, SavedText } from '../../../api/routes';
import { declaredEncoding, encodingAskedFor, encodeText, EncodingError, UTF_8 } from '../../../formats/encoding';
import { formatOf } from '../../../model/format';
import { isSourceFile, isTestSource } from '../../../project/kinds';
import { SETTINGS_FILE } from '../../../project/settings';
import { openDialog } from '../../kit/dialogs';
import { messageOf, notify, useNotice } from '../../kit/notices';
import { saveAs } from '../../kit/save-as';
import { fetchAnew, onDisk } from './disk';
import { availableDrafts, dropDraft, takeOver, type Draft } from './drafts';
import { changeText } from './editing';
import { NO_HISTORY, record } from './history';
import { isUnsaved, withText, type OpenFile } from './open-file';
import { inProject, settled } from './project';
import { ChangedOnDisk, fetchFile, fetchProject, putFile, removeFile } from './server';
import { readSettingsNow } from './reading-settings';
import { isDrawn, openedFile, projectId, storeFile, useSettings, useWorkspace, type Workspace } from './store';

let lastSave = Promise.resolve();

export function tellOfConflict(path: string, lead = ''): void {
  const compare = (): Promise<void> => openFile(path).then(() => openDialog('conflict'));
  const choices = [
    { label: 'Compare', choose: compare },
    { label: 'Overwrite it', choose: () => overwrite(path) },
    { label: 'Load it', choose: () => load(path, true) },
  ];
  notify({ text: `${lead}${path} has changed on disk, and you have unsaved edits.`, choices, path });
}

/** A file as it is first opened, with the first of the drafts that is its own. */
export function firstReading(
  path: string,
  { text, encoding, version }: SavedText,
  holdsRoutes: boolean,
  drafts: readonly Draft[],
): OpenFile {
  const kept = drafts.find((draft) => draft.path === path);
  if (kept) takeOver(kept);
  const draft = kept?.text === text ? undefined : kept;
  const file: OpenFile = {
    path,
    text,
    saved: { text, version: draft?.base ?? version },
    encoding,
    history: draft ? record(NO_HISTORY, text, draft.text) : NO_HISTORY,
    holdsRoutes,
    document: undefined,
    nodes: new Map(),
    error: undefined,
  };
  return withText(file, draft?.text ?? text);
}

async function readFromDisk(path: string): Promise<SavedText> {
  await fetchAnew([inProject(path)]);
  const { content = { cause: `${path} does not exist.` } } = onDisk(inProject(path)) ?? {};
  if ('cause' in content) throw new Error(content.cause);
  return content;
}

async function openAnew(path: string, content: SavedText): Promise<void> {
  const holdsRoutes = useWorkspace.getState().project?.routeFiles.includes(path) ?? false;
  const drafts = await availableDrafts(projectId());
  if (openedFile(path)) return;
  const read = (): OpenFile => firstReading(path, content, holdsRoutes, drafts);
  // Only Java is read with other files.
  const file = formatOf(path) === 'java' ? await settled(read) : read();
  if (openedFile(path)) return;
  storeFile(file);
  if (file.saved.version !== content.version) tellOfConflict(path);
}

function markAsBack(path: string, { text, version }: SavedText): void {
  const file = openedFile(path);
  if (!file?.isGone) return;
  // A draft that has outlived its file does not hold the text that it began from.
  const saved = file.saved.version === version ? { text, version } : file.saved;
  storeFile({ ...file, saved, isGone: false });
  if (useNotice.getState().notice?.path === path) notify(undefined);
}

/** Reads the file from disk, with its draft. Unless `discard` is set, unsaved edits stay; discarding them can be undone. */
export async function load(path: string, discard = false): Promise<void> {
  if (isDrawn(path)) return;
  await lastSave;
  const before = openedFile(path)?.saved;
  const content = await readFromDisk(path);
  await lastSave;
  markAsBack(path, content);
  const file = openedFile(path);
  if (!file) return openAnew(path, content);
  const { text, encoding, version } = content;
  if (!discard && (file.saved.version === version || file.saved !== before)) return;
  if (!discard && isUnsaved(file) && file.text !== text) return tellOfConflict(path);
  const reloaded = { ...file, saved: { text, version }, encoding };
  storeFile(reloaded);
  changeText(reloaded, text);
}

export function close(path: string): void {
  const { files, activePath } = useWorkspace.getState();
  dropDraft(path);
  useWorkspace.setState({
    files: new Map([...files].filter(([name]) => name !== path)),
    ...(activePath === path && { activePath: undefined, selection: undefined }),
  });
}

let lastAskedFor: string | undefined;

export async function openFile(path: string): Promise<void> {
  lastAskedFor = path;
  await load(path).catch((error: unknown) => {
    // What is open stays reachable, whatever became of it on disk.
    if (!openedFile(path)) throw new Error(`Cannot open ${path}. ${messageOf(error)}`);
  });
  if (lastAskedFor !== path || useWorkspace.getState().activePath === path) return;
  useWorkspace.setState({
    activePath: path,
    selection: undefined,
    spot: undefined,
    ...(openedFile(path)?.holdsRoutes && !isDrawn(path) && { lastRoutePath: path }),
  });
}

const hashOf = (path: string): string => `#${encodeURIComponent(path)}`;

/** Keeps the open file in the address, so that a reload comes back to it. */
export function showPathInAddress(): void {
  const show = ({ activePath }: Workspace): void => {
    if (activePath !== undefined && !isDrawn(activePath) && location.hash !== hashOf(activePath))
      history.replaceState(null, '', hashOf(activePath));
  };
  show(useWorkspace.getState());
  useWorkspace.subscribe((state, previous) => state.activePath !== previous.activePath && show(state));
}

export async function refreshProject(): Promise<ProjectInfo> {
  const fresh = await fetchProject();
  const known = useWorkspace.getState().project?.paths;
  // All that the project knows rests on its list of files, so that stays the same array where it can.
  const isSame = known?.length === fresh.paths.length && known.every((path, at) => path === fresh.paths[at]);
  const project = isSame ? { ...fresh, paths: known } : fresh;
  useWorkspace.setState({ project });
  return project;
}

const firstRouteFile = ({ routeFiles }: ProjectInfo): string | undefined =>
  routeFiles.find((path) => !isTestSource(path)) ?? routeFiles[0];

export async function openProject(): Promise<void> {
  const project = await refreshProject();
  const { files, paths, base } = project;
  const own = location.hash ? paths.filter((path) => path.startsWith(base)).map((path) => path.slice(base.length)) : [];
  const asked = own.find((path) => hashOf(path) === location.hash);
  if (files.includes(SETTINGS_FILE)) await load(SETTINGS_FILE).then(readSettingsNow, () => undefined);
  // A file with a sample message is the best place to begin.
  const withSample = Object.keys(useSettings.getState().settings.messages ?? {}).find((path) => files.includes(path));
  const first = asked ?? withSample ?? firstRouteFile(project);
  if (first) await openFile(first).catch((error: unknown) => notify({ text: messageOf(error) }));
}

function requireName(name: string): void {
  if (name.split('/').some((part) => /^\.|^$|[\\:*?"<>|]/.test(part))) {
    throw new Error(
      'Use a name such as orders or billing/invoices. It cannot begin with a dot, or hold any of \\ : * ? " < > |',
    );
  }
}

const EMPTY_XML = `<?xml version="1.0" encoding="UTF-8"?>
<routes xmlns="http://camel.apache.org/schema/xml-io">
</routes>
`;

export async function createFile(name: string): Promise<void> {
  requireName(name);
  if (/\.java$/i.test(name)) throw new Error('New files are YAML or XML. Export one to get Java.');
  if (/\.xml$/i.test(name)) return addFile(name, EMPTY_XML);
  const path = /\.(ya?ml|properties)$/i.test(name) ? name : `${name.replace(/\.camel$/, '')}.camel.yaml`;
  await addFile(path, '');
}

/** Writes a file that is not there yet, and opens it. */
export async function addFile(path: string, content: string | Uint8Array<ArrayBuffer>, opens = true): Promise<void> {
  if (!isSourceFile(path)) throw new Error(`${path} is not a route file. Its name must end in .yaml, .xml or .java.`);
  await putFile(path, typeof content === 'string' ? encodeText(content, UTF_8) : content, undefined);
  await refreshProject();
  await (opens ? openFile : load)(path);
}

export async function deleteFile(path: string): Promise<void> {
  const file = openedFile(path);
  if (!file?.isGone) await removeFile(path, file?.saved.version ?? '');
  close(path);
  const next = firstRouteFile(await refreshProject());
  if (next && useWorkspace.getState().activePath === undefined) await openFile(next);
}

export async function renameFile(path: string, name: string): Promise<void> {
  requireName(name);
  if (formatOf(name) !== formatOf(path)) throw new Error('A new name keeps the format. Use Export for another one.');
  const stored = openedFile(path)?.isGone ? undefined : await fetchFile(path);
  await addFile(name, stored ? new Uint8Array(stored.bytes) : (openedFile(path)?.text ?? ''));
  const old = openedFile(path);
  const renamed = openedFile(name);
  if (old && renamed) storeFile({ ...withText(renamed, old.text), history: old.history });
  if (stored) await removeFile(path, stored.version);
  close(path);
  await refreshProject();
}

export async function overwrite(path: string): Promise<void> {
  await write(path, { version: (await fetchFile(path)).version });
}

async function write(
  path: string,
  overrides: { version?: string; encoding?: OpenFile['encoding'] } = {},
): Promise<void> {
  const file = openedFile(path);
  if (!file) return;
  const { version = file.saved.version, encoding = file.encoding } = overrides;
  try {
    // The user may have changed the XML declaration.
    const used = encodingAskedFor(file.text, encoding);
    const saved = { text: file.text, version: await putFile(path, encodeText(file.text, used), version) };
    storeFile({ ...(openedFile(path) ?? file), saved, encoding: used, isGone: false });
    // What is wrong with another file still is.
    if ((useNotice.getState().notice?.path ?? path) === path) notify(undefined);
    if (file.isGone) await refreshProject();
  } catch (error) {
    if (error instanceof ChangedOnDisk) return tellOfConflict(path, 'Not saved. ');
    const choices = [];
    if (error instanceof EncodingError && /^utf/i.test(declaredEncoding(file.text) ?? 'utf-8'))
      choices.push({ label: 'Save as UTF-8', choose: () => write(path, { version, encoding: UTF_8 }) });
    notify({ text: `Not saved. ${messageOf(error)}`, choices, path });
  }
}

export async function save({ path, error }: OpenFile): Promise<void> {
  // One after another: each needs the version that the one before it made.
  const queue = (): Promise<void> => (lastSave = lastSave.then(() => write(path)));
  if (error)
    notify({
      text: `Not saved, because ${path} has an error.`,
      choices: [{ label: 'Save anyway', choose: queue }],
      path,
    });
  else await queue();
}

/** In what Camel will read it as: UTF-8, unless an XML declaration says otherwise. */
export function download({ path, text, encoding }: OpenFile): void {
  const bytes = encodeText(
    text,
    encodingAskedFor(text, /^utf-?16/i.test(declaredEncoding(text) ?? '') ? encoding : UTF_8),
  );
  saveAs(path.split('/').at(-1) ?? path, bytes);
}
