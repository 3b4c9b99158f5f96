import type { RouteDocument } from '../../model/edit';
import { RouteEditor } from './edit';
import { YamlEditor } from './editor';
import { RouteReader } from './read';
import { commentsIn, parseYaml } from './syntax';

/** Throws `SourceError`. */
export function readYaml(text: string): RouteDocument {
  const source = parseYaml(text);
  const reader = new RouteReader(source);
  return {
    nodes: reader.readFile(),
    textEditsFor: (edit) => new RouteEditor(new YamlEditor(source), reader).textEditsFor(edit),
    surroundings: () => ({ comments: commentsIn(text), leftOut: reader.leftOut }),
  };
}
