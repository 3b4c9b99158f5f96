import { EditRefused } from '../../model/edit';
import type { RouteNode } from '../../model/node';
import { applyTextEdits } from '../../model/source';
import { lineStart } from '../lines';
import { YamlEditor } from './editor';
import { indented, styleOf } from './emit';
import { extentOf } from './extent';
import { RouteReader } from './read';
import { parseYaml } from './syntax';

/** Holds the place of the steps for a moment. */
const MARK = 'theStepsGoHere';

/** The dash of the list item that begins at the offset, where nothing else stands before it on its line. */
function dashColumn(text: string, offset: number): number | undefined {
  return /^( *)- +$/.exec(text.slice(lineStart(text, offset), offset))?.[1]?.length;
}

/** Moves the steps that a block has taken in under its own `steps`. That changes nothing that the file means. */
function withStepsUnder(text: string, reader: RouteReader, block: RouteNode): string {
  const firstStart = block.children[0]?.range.start ?? 0;
  const start = lineStart(text, extentOf(text, { start: firstStart, end: firstStart }).start);
  const { end } = extentOf(text, block.range);
  const style = styleOf(text);
  const refusal = new EditRefused(
    `This ${block.kind} has no steps of its own, so Camel gives it those after it. In the source, put them under its "steps" first.`,
  );
  if (dashColumn(text, firstStart) === undefined) throw refusal;

  const head = text.slice(0, start);
  const marked = applyTextEdits(
    head,
    new YamlEditor(parseYaml(head), style).insert(reader.bindings.get(block)?.steps ?? [], 0, MARK),
  );
  const markAt = marked.lastIndexOf(MARK);
  const column = dashColumn(marked, markAt);
  if (column === undefined) throw refusal;
  const lines = text.slice(start, end).split(/\r?\n/);
  const moved = indented(lines, column - (dashColumn(text, firstStart) ?? 0)).join(style.newline);
  const filled = applyTextEdits(marked, [{ start: lineStart(marked, markAt), end: markAt + MARK.length, text: moved }]);
  return filled.replace(/\r?\n$/, '') + text.slice(end);
}

/** The text with every block's steps written inside it. Throws `EditRefused`. */
export function withStepsIndented(written: string): string {
  for (let text = written; ;) {
    const reader = new RouteReader(parseYaml(text));
    reader.readFile();
    const [block] = reader.takers;
    if (!block) return text;
    text = withStepsUnder(text, reader, block);
  }
}
