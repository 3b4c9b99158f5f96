import type { RouteDocument } from '../../model/edit';
import { RouteEditor } from './edit';
import { YamlEditor } from './editor';
import { RouteReader } from './read';
import { parseYaml } from './syntax';

/** Throws `SourceError`. */
export function readYaml(text: string): RouteDocument {
  // YAML takes a lone CR as a line end, and the parser does not. The swap keeps every offset.
  const source = parseYaml(text.replace(/\r(?!\n)/g, '\n'));
  const newline = text.includes('\r') && !text.includes('\n') ? '\r' : '\n';
  const reader = new RouteReader(source);
  return {
    nodes: reader.readFile(),
    textEditsFor: (edit) =>
      new RouteEditor(new YamlEditor(source), reader.bindings)
        .textEditsFor(edit)
        .map((change) => ({ ...change, text: change.text.replaceAll('\n', newline) })),
  };
}
