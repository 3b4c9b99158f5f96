import type { RouteDocument } from '../model/edit';
import { formatOf, type Format } from '../model/format';
import type { JavaSurroundings } from './java/surroundings';
import { withoutLoneCrs } from './lines';

type Reader = (text: string, surroundings?: JavaSurroundings) => RouteDocument;

// Each parser is loaded when first needed: together they are most of a start.
const loaders: Readonly<Record<Format, () => Promise<Reader>>> = {
  yaml: async () => (await import('./yaml/document')).readYaml,
  xml: async () => (await import('./xml/document')).readXml,
  java: async () => (await import('./java/document')).readJava,
};
const readers = new Map<Format, Reader>();

/** Must have resolved before `readRoutes` is given a file of that format. */
export async function loadReader(path: string): Promise<void> {
  const format = formatOf(path) ?? 'yaml';
  if (!readers.has(format)) readers.set(format, await loaders[format]());
}

/**
 * Reads a route file in the format that its name says. An `earlier` reading of it saves time, and Java is read with
 * what its `surroundings` declare. Throws `SourceError`.
 */
export function readRoutes(
  path: string,
  text: string,
  earlier?: RouteDocument,
  surroundings?: JavaSurroundings,
): RouteDocument {
  const readAll = readers.get(formatOf(path) ?? 'yaml');
  if (!readAll) throw new Error(`The reader for ${path} is not loaded.`);
  const read: Reader = (source) => earlier?.changedTo?.(source) ?? readAll(source, surroundings);
  if (!text.includes('\r')) return read(text);
  const document = read(withoutLoneCrs(text));
  if (text.includes('\n')) return document;
  return {
    ...document,
    textEditsFor: (edit) =>
      document.textEditsFor(edit).map((change) => ({ ...change, text: change.text.replaceAll('\n', '\r') })),
  };
}
