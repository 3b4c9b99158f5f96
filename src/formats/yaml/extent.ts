// An entry's comments are those directly above it, on its lines, and after it but indented deeper than it.
import type { SourceRange } from '../../model/source';
import { columnOf, lineEnd, lineStart, startsLine } from '../lines';
import { isAboutFile } from '../passage';

interface Line {
  readonly start: number;
  readonly indent: number;
  readonly content: string;
}

function lineAt(text: string, offset: number): Line {
  const start = lineStart(text, offset);
  const whole = text.slice(start, lineEnd(text, start));
  const content = whole.trimStart();
  return { start, indent: whole.length - content.length, content };
}

function* linesAbove(text: string, offset: number): Generator<Line> {
  for (let start = lineStart(text, offset); start > 0; start = lineStart(text, start - 1))
    yield lineAt(text, start - 1);
}

const isComment = ({ content }: Line): boolean => content.startsWith('#');

function contentAbove(text: string, offset: number): Line | undefined {
  for (const line of linesAbove(text, offset)) if (line.content !== '' && !isComment(line)) return line;
  return undefined;
}

/** Whether the line is the key under which an entry at that column stands. */
function opens({ indent, content }: Line, column: number): boolean {
  const isOutside = content.startsWith('-') ? indent < column : indent <= column;
  return isOutside && /:\s*(#.*)?$/.test(content);
}

/** Where the comments above the entry begin, or with none, the entry. */
export function startWithComments(text: string, entry: number): number {
  if (!startsLine(text, entry)) return entry;
  const comments: Line[] = [];
  for (const line of linesAbove(text, entry)) {
    if (!isComment(line)) break;
    comments.unshift(line);
  }
  if (comments.length === 0) return entry;
  const column = columnOf(text, entry);
  const before = contentAbove(text, entry);
  const beginsFile = !before || before.content.startsWith('---');
  if (beginsFile && comments.some(({ content }) => isAboutFile(content))) return entry;
  // Deeper ones end the entry before it, or are lines of that entry's text.
  const first = before && opens(before, column) ? comments[0] : comments.find(({ indent }) => indent <= column);
  return first ? first.start + first.indent : entry;
}

/** Where the comments beside and under the entry end, or with none, its last line. In brackets, more may be on that line. */
export function endWithComments(text: string, entry: SourceRange): number {
  let end = lineEnd(text, entry.end);
  if (!/^[\s,]*(#.*)?$/.test(text.slice(entry.end, end))) return entry.end;
  if (!startsLine(text, entry.start)) return end;
  const column = columnOf(text, entry.start);
  for (let feed = text.indexOf('\n', end); feed >= 0; feed = text.indexOf('\n', feed + 1)) {
    const line = lineAt(text, feed + 1);
    if (line.content === '') continue;
    if (!isComment(line) || line.indent <= column) break;
    end = lineEnd(text, line.start);
  }
  return end;
}

export const withComments = (text: string, entry: SourceRange): SourceRange => ({
  start: startWithComments(text, entry.start),
  end: endWithComments(text, entry),
});

/** What may stand between a list item's beginning and the node in it: a dash, an anchor, a brace. */
const OPENING = /(?:(?<=^\s*)-(?:\s+|$))?(?:&\S+\s*)?(?:\{\s*)?$/;

/** The node with the dash or the braces that make it an item of its list. */
export function entryOf(text: string, node: SourceRange): SourceRange {
  const line = lineAt(text, node.start);
  const above = startsLine(text, node.start) ? contentAbove(text, node.start) : undefined;
  const opensAbove = above && /^(-|(-\s+)?\{)(\s+&\S+)?(\s+#.*)?$/.test(above.content);
  const start = opensAbove
    ? above.start + above.indent
    : line.start + text.slice(line.start, node.start).search(OPENING);
  if (!text.slice(start, node.start).replace(/#.*/g, '').includes('{')) return { start, end: node.end };
  const closing = /(?:[\s,]|#.*\n|#.*\r\n)*\}/y;
  closing.lastIndex = node.end;
  return { start, end: closing.test(text) ? closing.lastIndex : node.end };
}

export const extentOf = (text: string, node: SourceRange): SourceRange => withComments(text, entryOf(text, node));
