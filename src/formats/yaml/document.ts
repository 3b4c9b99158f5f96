import type { RouteDocument } from '../../model/edit';
import { RouteEditor } from './edit';
import { YamlEditor } from './editor';
import { styleOf } from './emit';
import { RouteReader } from './read';
import { reread } from './reread';
import { commentsIn, parseYaml } from './syntax';

/** YAML nests a step up to this much deeper than the model: in a template, a route and its `from`. */
const EXTRA_DEPTH = 2;

function parse(text: string, { start, end, depth } = { start: 0, end: text.length, depth: 0 }): RouteDocument {
  const source = parseYaml(text.slice(start, end));
  const reader = new RouteReader(source);
  const nodes = reader.readFile(depth && depth + EXTRA_DEPTH);
  // Aliases and directives reach across the file.
  const readsInParts = !reader.hasAliases && !/^%/m.test(source.text);
  return {
    nodes,
    textEditsFor: (edit) => new RouteEditor(new YamlEditor(source, styleOf(text)), reader).textEditsFor(edit),
    surroundings: () => ({ comments: commentsIn(text), leftOut: reader.leftOut }),
    changedTo: readsInParts ? (changed) => reread(nodes, text, changed, parse) : undefined,
  };
}

/** Throws `SourceError`. */
export const readYaml = (text: string): RouteDocument => parse(text);
