import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isRouteFile, PROPERTIES_FILE } from '../api/routes';
import { decodeText, EncodingError, guessNote } from '../formats/encoding';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { parsePropertiesFile } from '../formats/properties-file';
import { loadReader, readRoutes } from '../formats/read-routes';
import type { RouteDocument } from '../model/edit';
import type { PlaceholderSources } from '../model/placeholders';
import { LineIndex, SourceError } from '../model/source';
import type { NodeId } from '../model/node';
import { indexNodes } from '../model/tree';
import { SETTINGS_FILE, type ProjectSettings } from '../project/settings';
import type { CatalogReader } from '../catalog/types';
import { ProjectFolder } from '../server/project-folder';
import { CommandFailure } from './failure';

export interface RouteFile {
  readonly path: string;
  readonly text: string;
  readonly document: RouteDocument;
  /** `file:line:column` */
  readonly placeOf: (offset: number) => string;
}

export function readText(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new CommandFailure(`${path}: There is no such file.`);
  if (stats.isDirectory()) throw new CommandFailure(`${path}: This is a folder. Name the files in it.`);
  if (stats.size > MAX_FILE_BYTES) throw new CommandFailure(`${path}: ${TOO_LARGE}`);
  try {
    const { text, encoding } = decodeText(readFileSync(path));
    const note = guessNote(encoding);
    if (note) console.error(`${path}: ${note}`);
    return text;
  } catch (error) {
    const cause =
      error instanceof EncodingError
        ? error.message
        : `It cannot be read (${String((error as NodeJS.ErrnoException).code)}).`;
    throw new CommandFailure(`${path}: ${cause}`);
  }
}

export async function readRouteFile(path: string): Promise<RouteFile> {
  const text = readText(path);
  if (!isRouteFile(path))
    throw new CommandFailure(`${path}: Signalbox reads route files that end in .yaml, .yml, .xml or .java.`);
  await loadReader(path);
  const placeOf = placesInText(path, text);
  return { path, text, document: readLocated(path, text, () => readRoutes(path, text)), placeOf };
}

function placesInText(path: string, text: string): RouteFile['placeOf'] {
  const lines = new LineIndex(text);
  return (offset) => {
    const { line, column } = lines.positionAt(offset);
    return `${path}:${String(line)}:${String(column)}`;
  };
}

export function readLocated<T>(path: string, text: string, read: (text: string) => T): T {
  try {
    return read(text);
  } catch (error) {
    throw error instanceof SourceError
      ? new CommandFailure(`${placesInText(path, text)(error.range.start)}: ${error.message}`)
      : error;
  }
}

export function placesIn(files: readonly RouteFile[]): (node: NodeId) => string {
  const places = new Map(
    files.flatMap(({ document: { nodes }, placeOf }) =>
      [...indexNodes(nodes)].map(([id, { node }]) => [id, () => placeOf(node.range.start)]),
    ),
  );
  return (node) => places.get(node)?.() ?? 'signalbox';
}

/** The `signalbox.yaml` of the last folder that has one. */
export async function settingsIn(folders: readonly string[]): Promise<ProjectSettings> {
  const path = folders.map((folder) => join(folder, SETTINGS_FILE)).findLast((file) => existsSync(file));
  return path === undefined
    ? {}
    : readLocated(path, readText(path), (await import('../project/settings-file')).readSettings);
}

/** The files that are named, and the wanted ones in the folders that are. */
export async function filesIn(paths: readonly string[], isWanted: (path: string) => boolean): Promise<string[]> {
  const inside = async (path: string): Promise<string[]> =>
    (await new ProjectFolder(realpathSync(path)).list()).filter(isWanted).map((name) => join(path, name));
  const lists = await Promise.all(
    paths.map(async (path) => (statSync(path, { throwIfNoEntry: false })?.isDirectory() ? inside(path) : [path])),
  );
  return [...new Set(lists.flat())];
}

export const readCatalog: CatalogReader = (path) =>
  readFile(new URL(`../ui/catalog/${path}.json`, import.meta.url.replace(/assets\/[^/]*$/, '')), 'utf8').then(
    JSON.parse,
    () => undefined,
  );

/** The environment, and the `application.properties` of each folder. Later folders win. */
export function placeholdersIn(folders: readonly string[]): PlaceholderSources {
  const files = [...new Set(folders)].map((folder) => join(folder, PROPERTIES_FILE)).filter((file) => existsSync(file));
  return {
    properties: new Map(files.flatMap((file) => [...parsePropertiesFile(readText(file))])),
    environment: new Map(Object.entries(process.env).map(([name, value]) => [name, value ?? ''])),
  };
}
