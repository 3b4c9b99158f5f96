import type { DiskFile, ProjectInfo } from '../../../api/routes';
import { decodeText, EncodingError } from '../../../formats/encoding';
import { isSourceFile, mayHoldRoutes } from '../../../project/kinds';
import { fromBase64, toBase64 } from '../../../values/json';

// The project of a page with no server behind it: files in the browser's storage, which begin as the examples.

const KEY = 'signalbox.folder';
const VERSION = 1;
type Stored = Record<string, string>;

async function stored(): Promise<Stored> {
  const kept = JSON.parse(localStorage.getItem(KEY) ?? 'null') as { files: Stored } | null;
  if (kept) return kept.files;
  const { examples } = await import('./examples');
  return Object.fromEntries(
    Object.entries(examples).flatMap(([path, text]) =>
      isSourceFile(path) ? [[path.replace(/.*\//, ''), toBase64(new TextEncoder().encode(text))]] : [],
    ),
  );
}

const versionOf = (content: string): string =>
  `${String(content.length)} ${String([...content].reduce((hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) | 0, 0))}`;

export async function listFiles(): Promise<ProjectInfo> {
  const files = Object.keys(await stored()).sort();
  const listing = { files, routeFiles: files.filter(mayHoldRoutes), base: '', paths: files, isCutShort: false };
  return { name: 'In this browser', id: 'browser', sandboxUrl: undefined, ...listing };
}

function textOf(path: string, content: string | undefined): DiskFile {
  if (content === undefined) return { path, stamp: '' };
  const version = versionOf(content);
  try {
    return { path, stamp: version, content: { ...decodeText(fromBase64(content)), version } };
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    return { path, stamp: version, content: { cause: error.message } };
  }
}

export async function readTexts(paths: readonly string[]): Promise<DiskFile[]> {
  const files = new Map(Object.entries(await stored()));
  return paths.map((path) => textOf(path, files.get(path)));
}

export async function readFile(path: string): Promise<{ bytes: Uint8Array; version: string }> {
  const content = (await stored())[path];
  if (content === undefined) throw new Error(`${path} does not exist.`);
  return { bytes: fromBase64(content), version: versionOf(content) };
}

/** With no bytes, removes it. Resolves to the new version, or to undefined where the stored one is not the expected. */
export async function writeFile(
  path: string,
  bytes: Uint8Array | undefined,
  expected: string | undefined,
): Promise<string | undefined> {
  const { [path]: old, ...others } = await stored();
  if (old !== undefined && expected === undefined) throw new Error(`${path} already exists.`);
  if (old !== undefined && versionOf(old) !== expected) return undefined;
  const content = bytes && toBase64(bytes);
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, files: { ...others, [path]: content } }));
  } catch (cause) {
    throw new Error("The browser's storage is full. Download the file instead.", { cause });
  }
  return versionOf(content ?? '');
}
