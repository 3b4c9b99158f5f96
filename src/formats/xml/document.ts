import type { RouteDocument } from '../../model/edit';
import { RouteEditor } from './edit';
import { XmlEditor } from './editor';
import { extentOf } from './extent';
import { passageOf } from './passage';
import { RouteReader } from './read';
import { commentsIn, parseRoot } from './syntax';

/** Throws `SourceError`. */
export function readXml(text: string): RouteDocument {
  const reader = new RouteReader();
  return {
    nodes: reader.readFile(parseRoot(text)),
    textEditsFor: (edit) => new RouteEditor(new XmlEditor(text), reader).textEditsFor(edit),
    surroundings: () => ({
      comments: commentsIn(text),
      leftOut: reader.leftOut,
      extentOf: (node) => extentOf(text, node),
    }),
    passageOf: ({ range }) => passageOf(text, range),
  };
}
