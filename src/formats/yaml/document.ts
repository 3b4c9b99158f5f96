import type { RouteDocument, RouteEdit } from '../../model/edit';
import type { RouteNode } from '../../model/node';
import { applyTextEdits, differenceOf, type TextEdit } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { RouteEditor } from './edit';
import { YamlEditor } from './editor';
import { styleOf } from './emit';
import { extentOf } from './extent';
import { withStepsIndented } from './indent-steps';
import { passageOf } from './passage';
import { pipeDocument } from './pipe/document';
import { isPipe } from './pipe/read';
import { RouteReader } from './read';
import { reread } from './reread';
import { commentsIn, parseYaml } from './syntax';

interface Indented {
  readonly indented: string;
  readonly document: RouteDocument;
  readonly twinOf: (node: RouteNode) => RouteNode;
}

/** The file after each block has been given its steps in writing. */
function readIndented(text: string, nodes: readonly RouteNode[]): Indented {
  const indented = withStepsIndented(text);
  const document = parse(indented);
  const twins = [...indexNodes(document.nodes).values()];
  const ids = [...indexNodes(nodes).keys()];
  return { indented, document, twinOf: (node) => twins[ids.indexOf(node.id)]?.node ?? node };
}

function editIndented(text: string, nodes: readonly RouteNode[], edit: RouteEdit): TextEdit[] {
  const { indented, document, twinOf } = readIndented(text, nodes);
  const same =
    edit.type === 'insert'
      ? { ...edit, parent: edit.parent && twinOf(edit.parent) }
      : { ...edit, node: twinOf(edit.node) };
  return [differenceOf(text, applyTextEdits(indented, document.textEditsFor(same)))];
}

function parse(text: string, outline = text): RouteDocument {
  const source = parseYaml(outline);
  if (isPipe(source.root)) return pipeDocument(source, source.root);
  const reader = new RouteReader(source);
  const nodes = reader.readFile();
  // Aliases and directives reach across the file.
  const readsInParts = !reader.hasAliases && reader.takers.length === 0 && !/^%/m.test(source.text);
  return {
    nodes,
    textEditsFor(edit) {
      const movesSteps = edit.type === 'insert' || edit.type === 'remove';
      if (movesSteps && reader.takers.length > 0) return editIndented(text, nodes, edit);
      return new RouteEditor(new YamlEditor(source, styleOf(text)), reader, nodes).textEditsFor(edit);
    },
    surroundings: () => ({
      comments: commentsIn(text),
      leftOut: reader.leftOut,
      extentOf: (node) => extentOf(text, node),
    }),
    passageOf(node) {
      if (!reader.takers.includes(node)) return passageOf(text, node.range);
      const { indented, twinOf } = readIndented(text, nodes);
      return passageOf(indented, twinOf(node).range);
    },
    changedTo: readsInParts ? (changed) => reread(nodes, text, changed, parse) : undefined,
  };
}

/** Throws `SourceError`. */
export const readYaml = (text: string): RouteDocument => parse(text);
