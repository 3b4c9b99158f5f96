import type { YAMLMap } from 'yaml';
import type { Passage, RouteDocument } from '../../../model/edit';
import type { RouteNode } from '../../../model/node';
import { YamlEditor } from '../editor';
import { BlockEmitter, styleOf } from '../emit';
import { extentOf } from '../extent';
import { passageOf } from '../passage';
import { commentsIn, type YamlSource } from '../syntax';
import { stepValue } from '../write';
import { PipeEditor } from './edit';
import { readPipe } from './read';

/** A step is copied as a route has it, so that it can be pasted into either. */
function asRouteStep(text: string, node: RouteNode): Passage {
  const lines = new BlockEmitter(styleOf(text), false).item(stepValue(node)).map((line) => line.slice('- '.length));
  return { ...passageOf(text, node.range), lines };
}

export function pipeDocument(source: YamlSource, root: YAMLMap.Parsed): RouteDocument {
  const { text } = source;
  const pipe = readPipe(source, root);
  return {
    nodes: [pipe.route],
    textEditsFor: (edit) => new PipeEditor(new YamlEditor(source), pipe).textEditsFor(edit),
    surroundings: () => ({
      comments: commentsIn(text),
      leftOut: [{ offset: root.range[0], what: 'What the Pipe says to Kubernetes' }],
      extentOf: (node) => extentOf(text, node),
    }),
    passageOf: (node) => asRouteStep(text, node),
  };
}
