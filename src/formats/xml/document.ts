import type { RouteDocument } from '../../model/edit';
import { RouteEditor } from './edit';
import { XmlEditor } from './editor';
import { dialectOf } from './entries';
import { extentOf } from './extent';
import { passageOf } from './passage';
import { RouteReader } from './read';
import { commentsIn, parseRoot } from './syntax';

/** Throws `SourceError`. */
export function readXml(text: string): RouteDocument {
  const reader = new RouteReader();
  const nodes = reader.readFile(parseRoot(text));
  return {
    nodes,
    dialect: dialectOf(reader.wrapper),
    textEditsFor: (edit) => new RouteEditor(new XmlEditor(text), reader, nodes).textEditsFor(edit),
    surroundings: () => ({
      comments: commentsIn(text),
      leftOut: reader.leftOut,
      extentOf: (node) => extentOf(text, node),
    }),
    passageOf: ({ range }) => passageOf(text, range),
  };
}
