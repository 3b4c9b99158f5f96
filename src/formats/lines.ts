import type { SourceRange, TextEdit } from '../model/source';

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Where the line's content ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  const feed = text.indexOf('\n', offset);
  if (feed < 0) return text.length;
  return text[feed - 1] === '\r' ? feed - 1 : feed;
}

export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === '';
}

/** Removes the lines that the range touches, with their line breaks. */
export function removeLines(text: string, range: SourceRange): TextEdit {
  const start = lineStart(text, range.start);
  const feed = text.indexOf('\n', range.end);
  if (feed >= 0) return { start, end: feed + 1, text: '' };
  return { start: start === 0 ? 0 : lineEnd(text, start - 1), end: text.length, text: '' };
}

/** Every format takes a lone CR as a line end, and our tools do not. The swap keeps every offset. */
export const withoutLoneCrs = (text: string): string => text.replace(/\r(?!\n)/g, '\n');
