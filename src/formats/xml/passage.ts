import type { Passage } from '../../model/edit';
import type { SourceRange } from '../../model/source';
import { columnOf } from '../lines';
import { linesFrom, outdented } from '../passage';
import { extentOf } from './extent';
import { commentsIn } from './syntax';

const COMMENT = /<!--[^]*?-->/g;
/** All that stands between two tags, or else a tag. */
const PIECE = /((?:[^<]+|<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>)+)|<(?:[^>"']+|"[^"]*"|'[^']*')*>/g;

/** The texts and the attributes' values, whose white space is part of what they say. */
function valuesIn(source: string): SourceRange[] {
  return [...source.matchAll(PIECE)].flatMap(({ 0: piece, 1: content, index }) => {
    if (content !== undefined)
      return content.replace(COMMENT, '').trim() === '' ? [] : { start: index, end: index + piece.length };
    return [...piece.matchAll(/"[^"]*"|'[^']*'/g)].map((value) => ({
      start: index + value.index,
      end: index + value.index + value[0].length,
    }));
  });
}

function linesOf(source: string, column: number): string[] {
  const values = valuesIn(source).filter(({ start, end }) => source.slice(start, end).includes('\n'));
  const lines: string[] = [];
  let start = 0;
  for (const { index } of source.matchAll(/\n|$/g)) {
    if (values.some((value) => value.start <= index && index < value.end)) continue;
    const line = source.slice(start, index);
    lines.push(start === 0 ? line : outdented(line, column));
    start = index + 1;
  }
  return lines;
}

/** The lines of the comments in a range that begins outside any of them. */
export function commentsWithin(text: string, range: SourceRange): string[] {
  const source = text.slice(range.start, range.end);
  return commentsIn(source).flatMap(({ start, end }) =>
    linesFrom(columnOf(text, range.start + start), source.slice(start, end)),
  );
}

export function passageOf(text: string, element: SourceRange): Passage {
  const { start, end } = extentOf(text, element);
  const source = text.slice(element.start, end).replaceAll('\r\n', '\n');
  return {
    above: commentsWithin(text, { start, end: element.start }),
    lines: linesOf(source, columnOf(text, element.start)),
    inside: commentsWithin(text, { start: element.start, end }),
  };
}
