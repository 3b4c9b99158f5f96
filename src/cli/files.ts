import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isRouteFile, PROPERTIES_FILE } from '../api/routes';
import { decodeText, EncodingError, guessNote } from '../formats/encoding';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { parsePropertiesFile } from '../formats/properties-file';
import { loadReader, readRoutes } from '../formats/read-routes';
import type { RouteDocument } from '../model/edit';
import type { PlaceholderSources } from '../model/placeholders';
import { LineIndex, SourceError } from '../model/source';
import { CommandFailure } from './failure';

export interface RouteFile {
  readonly path: string;
  readonly text: string;
  readonly document: RouteDocument;
  /** `file:line:column` */
  readonly placeOf: (offset: number) => string;
}

function readText(path: string): string {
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
  const lines = new LineIndex(text);
  const placeOf = (offset: number): string => {
    const { line, column } = lines.positionAt(offset);
    return `${path}:${String(line)}:${String(column)}`;
  };
  try {
    return { path, text, document: readRoutes(path, text), placeOf };
  } catch (error) {
    throw error instanceof SourceError ? new CommandFailure(`${placeOf(error.range.start)}: ${error.message}`) : error;
  }
}

/** The environment, and the `application.properties` of each folder. Later folders win. */
export function placeholdersIn(folders: readonly string[]): PlaceholderSources {
  const files = [...new Set(folders)].map((folder) => join(folder, PROPERTIES_FILE)).filter((file) => existsSync(file));
  return {
    properties: new Map(files.flatMap((file) => [...parsePropertiesFile(readText(file))])),
    environment: new Map(Object.entries(process.env).map(([name, value]) => [name, value ?? ''])),
  };
}
