import { isProjectFile, isRouteFile, propertiesFilesFor } from '../../api/routes';
import { formatOf } from '../../formats/format';
import { SETTINGS_FILE } from '../../project/settings';
import { openDialog } from '../kit/dialogs';
import { recall, remember } from './remembered';
import { readSettingsNow, useSettings } from './settings';
import {
  declaredEncoding,
  encodingAskedFor,
  decodeText,
  encodeText,
  EncodingError,
  UTF_8,
} from '../../formats/encoding';
import { parsePropertiesFile } from '../../formats/properties-file';
import { loadReader } from '../../formats/read-routes';
import { saveAs } from '../kit/save-as';
import { attempt, messageOf, notify } from '../kit/notices';
import { changeText } from './editing';
import { NO_HISTORY, record } from './history';
import { isUnsaved, withText, type OpenFile } from './open-file';
import { ChangedOnDisk, fetchFile, fetchProject, putFile, removeFile, watchDisk } from './server';
import { storeFile, useWorkspace, type Workspace } from './store';

const MAX_LOADED = 1000;
let lastSave = Promise.resolve();

const opened = (path: string): OpenFile | undefined => useWorkspace.getState().files.get(path);

function tellOfConflict(path: string, lead = ''): void {
  const compare = (): Promise<void> => openFile(path).then(() => openDialog('conflict'));
  const choices = [
    { label: 'Compare', choose: compare },
    { label: 'Overwrite it', choose: () => overwrite(path) },
    { label: 'Load it', choose: () => load(path, true) },
  ];
  notify({ text: `${lead}${path} has changed on disk, and you have unsaved edits.`, choices });
}

/** Reads the file from disk, with its draft. Unless `discard` is set, unsaved edits stay; discarding them can be undone. */
export async function load(path: string, discard = false): Promise<void> {
  await lastSave;
  const before = opened(path)?.saved;
  const [{ bytes, version }] = await Promise.all([fetchFile(path), isRouteFile(path) && loadReader(path)]);
  await lastSave;
  if (!discard && opened(path) && (opened(path)?.saved.version === version || opened(path)?.saved !== before)) return;
  const { text, encoding } = decodeText(bytes);
  const [file, saved] = [opened(path), { text, version }];
  if (file && !discard && isUnsaved(file) && file.text !== text) return tellOfConflict(path);
  if (file) {
    storeFile({ ...file, saved, encoding });
    return changeText({ ...file, saved, encoding }, text);
  }
  const { draft: kept } = recall(useWorkspace.getState().project?.id ?? '', path);
  const draft = kept?.text === text ? undefined : kept;
  const history = draft ? record(NO_HISTORY, text, draft.text) : NO_HISTORY;
  storeFile(
    withText(
      {
        path,
        text,
        saved: { text, version: draft?.version ?? version },
        encoding,
        history,
        document: undefined,
        nodes: new Map(),
        error: undefined,
      },
      draft?.text ?? text,
    ),
  );
  if (draft && draft.version !== version) tellOfConflict(path);
}

/** Search, topology and the linter look at all files. One that cannot be read says why when it is opened. */
export async function loadAll(): Promise<void> {
  for (const path of useWorkspace.getState().project?.files.slice(0, MAX_LOADED) ?? [])
    if (!opened(path)) await load(path).catch(() => undefined);
}

function close(path: string): void {
  const { project, files, activePath } = useWorkspace.getState();
  remember(project?.id ?? '', path, { draft: undefined });
  useWorkspace.setState({
    files: new Map([...files].filter(([name]) => name !== path)),
    ...(activePath === path && { activePath: undefined, selection: undefined }),
  });
}

export function followDisk(): void {
  watchDisk((paths) =>
    attempt(async () => {
      const present = await refreshProject();
      for (const path of paths) {
        const file = opened(path);
        if (file && !present.includes(path) && !isUnsaved(file)) close(path);
        else if (file) await load(path).catch(() => undefined);
      }
      await loadAll();
    }),
  );
}

let lastAskedFor: string | undefined;

export async function openFile(path: string): Promise<void> {
  lastAskedFor = path;
  const { project } = useWorkspace.getState();
  const wanted = new Set([
    path,
    ...[SETTINGS_FILE, ...propertiesFilesFor(path)].filter((name) => project?.files.includes(name)),
  ]);
  await Promise.all(
    [...wanted].map((name) =>
      load(name).catch((error: unknown) => {
        // What is open stays reachable, whatever became of it on disk.
        if (!opened(name)) throw new Error(`Cannot open ${name}. ${messageOf(error)}`);
      }),
    ),
  );
  if (lastAskedFor !== path || useWorkspace.getState().activePath === path) return;
  useWorkspace.setState({ activePath: path, selection: undefined });
}

const hashOf = (path: string): string => `#${encodeURIComponent(path)}`;

/** Keeps the open file in the address, so that a reload comes back to it. */
export function showPathInAddress(): void {
  const show = ({ activePath }: Workspace): void => {
    if (activePath !== undefined && location.hash !== hashOf(activePath))
      history.replaceState(null, '', hashOf(activePath));
  };
  show(useWorkspace.getState());
  useWorkspace.subscribe((state, previous) => state.activePath !== previous.activePath && show(state));
}

async function refreshProject(): Promise<readonly string[]> {
  const project = await fetchProject();
  useWorkspace.setState({ project });
  return project.files;
}

export async function openProject(): Promise<void> {
  const files = await refreshProject();
  const asked = files.find((path) => hashOf(path) === location.hash);
  if (files.includes(SETTINGS_FILE)) await load(SETTINGS_FILE).then(readSettingsNow, () => undefined);
  // A file with a sample message is the best place to begin.
  const first =
    asked ??
    Object.keys(useSettings.getState().settings.messages ?? {}).find((path) => files.includes(path)) ??
    files.find(isRouteFile);
  if (first) await openFile(first).catch((error: unknown) => notify({ text: messageOf(error) }));
}

function requireName(name: string): void {
  if (name.split('/').some((part) => /^\.|^$|[\\:*?"<>|]/.test(part))) {
    throw new Error(
      'Use a name such as orders or billing/invoices. It cannot begin with a dot, or hold any of \\ : * ? " < > |',
    );
  }
}

export async function createFile(name: string): Promise<void> {
  requireName(name);
  if (/\.(xml|java)$/i.test(name)) throw new Error('New files are YAML. Export one to get XML or Java.');
  const path = /\.(ya?ml|properties)$/i.test(name) ? name : `${name.replace(/\.camel$/, '')}.camel.yaml`;
  await addFile(path, '');
}

/** Writes a file that is not there yet, and opens it. */
export async function addFile(path: string, content: string | Uint8Array<ArrayBuffer>, opens = true): Promise<void> {
  if (!isProjectFile(path)) throw new Error(`${path} is not a route file. Its name must end in .yaml, .xml or .java.`);
  await putFile(path, typeof content === 'string' ? encodeText(content, UTF_8) : content, undefined);
  await refreshProject();
  await (opens ? openFile : load)(path);
}

export async function deleteFile(path: string): Promise<void> {
  await removeFile(path, opened(path)?.saved.version ?? '');
  close(path);
  const next = (await refreshProject()).find(isRouteFile);
  if (next && useWorkspace.getState().activePath === undefined) await openFile(next);
}

export async function renameFile(path: string, name: string): Promise<void> {
  requireName(name);
  if (formatOf(name) !== formatOf(path)) throw new Error('A new name keeps the format. Use Export for another one.');
  const { bytes, version } = await fetchFile(path);
  await addFile(name, new Uint8Array(bytes));
  const [old, renamed] = [opened(path), opened(name)];
  if (old && renamed && isUnsaved(old)) changeText(renamed, old.text);
  await removeFile(path, version);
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
  const file = opened(path);
  if (!file) return;
  const { version = file.saved.version, encoding = file.encoding } = overrides;
  try {
    // The user may have changed the XML declaration.
    const used = encodingAskedFor(file.text, encoding);
    const saved = { text: file.text, version: await putFile(path, encodeText(file.text, used), version) };
    storeFile({ ...(opened(path) ?? file), saved, encoding: used });
    notify(undefined);
  } catch (error) {
    if (error instanceof ChangedOnDisk) return tellOfConflict(path, 'Not saved. ');
    const choices = [];
    if (error instanceof EncodingError && /^utf/i.test(declaredEncoding(file.text) ?? 'utf-8'))
      choices.push({ label: 'Save as UTF-8', choose: () => write(path, { version, encoding: UTF_8 }) });
    notify({ text: `Not saved. ${messageOf(error)}`, choices });
  }
}

export async function save({ path, error }: OpenFile): Promise<void> {
  // One after another: each needs the version that the one before it made.
  const queue = (): Promise<void> => (lastSave = lastSave.then(() => write(path)));
  if (error)
    notify({ text: `Not saved, because ${path} has an error.`, choices: [{ label: 'Save anyway', choose: queue }] });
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

/** The properties that apply to the route files, unsaved edits included. */
export function propertiesFor(paths: readonly string[], { files }: Workspace): Map<string, string> {
  const names = new Set(paths.flatMap(propertiesFilesFor));
  return new Map([...names].flatMap((name) => [...parsePropertiesFile(files.get(name)?.text ?? '')]));
}
