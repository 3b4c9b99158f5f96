import { formatOf } from '../model/format';
import { loadReader } from '../formats/read-routes';
import { isApplicationValues } from './kinds';
import { nameOf } from './paths';
import { SETTINGS_FILE } from './settings';

// Together the parsers are most of a start, so each is loaded only for a project that has a file for it.

const loaders = {
  java: () => import('../formats/java/project-reading'),
  xml: () => import('./xml-reading'),
  yamlValues: () => import('../formats/yaml/properties'),
  settings: () => import('./settings-file'),
};
type Parsers = { [Name in keyof typeof loaders]: Awaited<ReturnType<(typeof loaders)[Name]>> };

const loaded: Partial<Parsers> = {};

function parserFor(path: string): keyof Parsers | undefined {
  const format = formatOf(path);
  if (format !== 'yaml') return format;
  if (nameOf(path) === SETTINGS_FILE) return 'settings';
  return 'yamlValues';
}

/** Must have resolved before a project is given the text of these files. */
export async function loadParsers(paths: readonly string[]): Promise<void> {
  const names = new Set(paths.flatMap((path) => parserFor(path) ?? []));
  const samples = new Map(paths.filter((path) => !isApplicationValues(path)).map((path) => [formatOf(path), path]));
  samples.delete(undefined);
  await Promise.all([
    ...[...names].map(async (name) => Object.assign(loaded, { [name]: loaded[name] ?? (await loaders[name]()) })),
    ...[...samples.values()].map(loadReader),
  ]);
}

export function parser<Name extends keyof Parsers>(name: Name): Parsers[Name] {
  const found = loaded[name];
  if (!found) throw new Error(`The parser "${name}" is not loaded.`);
  return found;
}
