// An element's comments are those directly above it, inside it, and after it on its last line.
import type { SourceRange } from '../../model/source';
import { startsLine } from '../lines';
import { isAboutFile } from '../passage';

/** Where the comment begins that ends just before the offset, on its line or on the one above. */
function commentBefore(text: string, offset: number): number | undefined {
  const touching = /(?<=(-->[ \t]*(?:\r?\n[ \t]*)?))/y;
  touching.lastIndex = offset;
  const gap = touching.exec(text)?.[1];
  if (gap === undefined) return undefined;
  const end = offset - gap.length;
  const start = text.lastIndexOf('<!--', end);
  // A text may end in "-->" too.
  return start >= 0 && text.indexOf('-->', start + '<!--'.length) === end ? start : undefined;
}

function startWithComments(text: string, element: number): number {
  let start = element;
  for (let at = commentBefore(text, element); at !== undefined; at = commentBefore(text, at))
    if (startsLine(text, at)) start = at;
  const isOfFile = isAboutFile(text.slice(start, element)) && !/<\w/.test(text.slice(0, start));
  return isOfFile ? element : start;
}

/** Past the comments that follow the offset on its line. */
export function endWithComments(text: string, offset: number): number {
  const beside = /(?:[ \t]*<!--[^]*?-->)*/y;
  beside.lastIndex = offset;
  beside.test(text);
  return beside.lastIndex;
}

export const extentOf = (text: string, element: SourceRange): SourceRange => ({
  start: startWithComments(text, element.start),
  end: endWithComments(text, element.end),
});
