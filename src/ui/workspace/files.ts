import { isRouteFile, propertiesFilesFor } from '../../api/routes';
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
import { messageOf, notify } from '../kit/notices';
import { changeText } from './editing';
import { NO_HISTORY } from './history';
import { isUnsaved, withText, type OpenFile } from './open-file';
import { ChangedOnDisk, fetchFile, fetchProject, putFile } from './server';
import { storeFile, useWorkspace, type Workspace } from './store';

const opened = (path: string): OpenFile | undefined => useWorkspace.getState().files.get(path);

/** Reads the file from disk. Unless `discard` is set, unsaved edits stay; discarding them can be undone. */
async function load(path: string, discard = false): Promise<void> {
  const [{ bytes, version }] = await Promise.all([fetchFile(path), isRouteFile(path) && loadReader(path)]);
  const file = opened(path);
  if (file && !discard && (isUnsaved(file) || file.saved.version === version)) return;
  const { text, encoding } = decodeText(bytes);
  const saved = { text, version };
  if (!file) {
    storeFile(
      withText(
        { path, text, saved, encoding, history: NO_HISTORY, document: undefined, nodes: new Map(), error: undefined },
        text,
      ),
    );
    return;
  }
  storeFile({ ...file, saved, encoding });
  changeText({ ...file, saved, encoding }, text);
}

let lastAskedFor: string | undefined;

export async function openFile(path: string): Promise<void> {
  lastAskedFor = path;
  const { project } = useWorkspace.getState();
  const wanted = new Set([path, ...propertiesFilesFor(path).filter((name) => project?.files.includes(name))]);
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
  history.replaceState(null, '', `#${encodeURIComponent(path)}`);
}

async function refreshProject(): Promise<readonly string[]> {
  const project = await fetchProject();
  useWorkspace.setState({ project });
  return project.files;
}

export async function openProject(): Promise<void> {
  const files = await refreshProject();
  const first = files.find((path) => `#${encodeURIComponent(path)}` === location.hash) ?? files.find(isRouteFile);
  if (first) await openFile(first).catch((error: unknown) => notify({ text: messageOf(error) }));
}

export async function createFile(name: string): Promise<void> {
  if (name.split('/').some((part) => /^\.|^$|[\\:*?"<>|]/.test(part))) {
    throw new Error(
      'Use a name such as orders or billing/invoices. It cannot begin with a dot, or hold any of \\ : * ? " < > |',
    );
  }
  if (/\.(xml|java)$/i.test(name)) throw new Error('New files are YAML. Export one to get XML or Java.');
  const path = /\.(ya?ml|properties)$/i.test(name) ? name : `${name.replace(/\.camel$/, '')}.camel.yaml`;
  await addFile(path, '');
}

/** Writes a file that is not there yet, and opens it. */
export async function addFile(path: string, text: string): Promise<void> {
  await putFile(path, encodeText(text, UTF_8), undefined);
  await refreshProject();
  await openFile(path);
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
    const overwrite = async (): Promise<void> => write(path, { encoding, version: (await fetchFile(path)).version });
    const choices = [];
    if (error instanceof EncodingError && /^utf/i.test(declaredEncoding(file.text) ?? 'utf-8'))
      choices.push({ label: 'Save as UTF-8', choose: () => write(path, { version, encoding: UTF_8 }) });
    if (error instanceof ChangedOnDisk)
      choices.push({ label: 'Overwrite it', choose: overwrite }, { label: 'Load it', choose: () => load(path, true) });
    notify({ text: `Not saved. ${messageOf(error)}`, choices });
  }
}

let lastSave = Promise.resolve();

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

export function guardUnsavedWork(): void {
  addEventListener('beforeunload', (event) => {
    if ([...useWorkspace.getState().files.values()].some(isUnsaved)) event.preventDefault();
  });
}
