import type { Passage } from '../../model/edit';
import type { SourceRange } from '../../model/source';
import { columnOf } from '../lines';
import { linesFrom } from '../passage';
import { extentOf } from './extent';
import { commentsWithin } from './syntax';

export function passageOf(text: string, node: SourceRange): Passage {
  const { start, end } = extentOf(text, node);
  // The braces and the comma around it are its list's.
  const after = text.slice(node.end, end).replace(/(#.*)| *[},]/g, '$1');
  const source = (text.slice(node.start, node.end) + after).trimEnd();
  return {
    above: text.slice(start, node.start).match(/#.*/g) ?? [],
    lines: linesFrom(columnOf(text, node.start), source),
    inside: commentsWithin(text, { start: node.start, end }),
  };
}
