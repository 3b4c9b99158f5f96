import type { RouteDocument } from '../model/edit';
import { formatOf } from './format';
import { readXml } from './xml/document';
import { readYaml } from './yaml/document';

/** Reads a route file in the format that its name says. Throws `SourceError`. */
export function readRoutes(path: string, text: string): RouteDocument {
  // Both formats take a lone CR as a line end, and our tools do not. The swap keeps every offset.
  const document = (formatOf(path) === 'xml' ? readXml : readYaml)(text.replace(/\r(?!\n)/g, '\n'));
  if (!text.includes('\r') || text.includes('\n')) return document;
  return {
    nodes: document.nodes,
    textEditsFor: (edit) =>
      document.textEditsFor(edit).map((change) => ({ ...change, text: change.text.replaceAll('\n', '\r') })),
  };
}
