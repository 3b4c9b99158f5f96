import { isClause } from '../../model/clauses';
import type { RouteNode } from '../../model/node';
import type { SourceRange } from '../../model/source';
import { lineStart } from '../lines';

// An outline is a file without the middle of its long lists. It keeps each list's ends, and the items around a focus.

/** The lines of neighbouring items that an outline leaves out. An item of the same list stays on either side. */
export interface Gap extends SourceRange {
  readonly nodes: readonly RouteNode[];
  readonly parent: RouteNode | undefined;
  readonly next: RouteNode;
  /** How many nodes enclose it. */
  readonly depth: number;
}

/** One for the lines that an edit looks at, and one more, since the comments above a gap fall to the item after it. */
const KEPT_AROUND = 2;

/** Where the items of a block list end that begin from `start` and before `through`. */
function endOfItems(text: string, start: number, column: number, through: number): number {
  const nextContent = /(?<=^|\n)( *)(?![ \t]*(?:#|\r?\n|$))(- )?/g;
  nextContent.lastIndex = start;
  for (let line; (line = nextContent.exec(text)); nextContent.lastIndex = line.index + line[0].length + 1) {
    const indent = line[1]?.length ?? 0;
    const beginsItem = indent === column && line[2] !== undefined && line.index < through;
    if (indent <= column && !beginsItem) return line.index;
  }
  return text.length;
}

/** Undefined for a node that does not stand right behind the dash that begins its line. */
function dashColumn(text: string, { range }: RouteNode): number | undefined {
  return /^( *)- +$/.exec(text.slice(lineStart(text, range.start), range.start))?.[1]?.length;
}

const listOf = ({ kind }: RouteNode): string => (isClause(kind) || kind === 'from' ? kind : '');

/** The indexes of the siblings that stay. */
function keptOf(nodes: readonly RouteNode[], focus: SourceRange): number[] {
  const indexAt = (offset: number): number => nodes.findLastIndex(({ range }) => range.start <= offset);
  const first = indexAt(focus.start) - KEPT_AROUND;
  const last = indexAt(focus.end) + KEPT_AROUND;
  const lists = nodes.map(listOf);
  const isEnd = (at: number): boolean => lists[at] !== lists[at - 1] || lists[at] !== lists[at + 1];
  return [...nodes.keys()].filter((at) => (first <= at && at <= last) || isEnd(at));
}

/** Undefined unless the two and all between them are items of one block list. */
function linesBetween(text: string, previous: RouteNode, first: RouteNode, next: RouteNode): SourceRange | undefined {
  const column = dashColumn(text, previous);
  if (column === undefined || dashColumn(text, first) !== column || dashColumn(text, next) !== column) return undefined;
  const start = lineStart(text, first.range.start);
  const end = lineStart(text, next.range.start);
  return endOfItems(text, lineStart(text, previous.range.start), column, end) === end ? { start, end } : undefined;
}

const isInTextOrder = (nodes: readonly RouteNode[]): boolean =>
  nodes.every(({ range }, at) => range.start > (nodes[at - 1]?.range.start ?? -1));

/** In the order of the text. */
export function gapsAround(roots: readonly RouteNode[], text: string, focus: SourceRange): Gap[] {
  const gaps: Gap[] = [];
  const visit = (nodes: readonly RouteNode[], parent: RouteNode | undefined, depth: number): void => {
    const kept = isInTextOrder(nodes) ? keptOf(nodes, focus) : [...nodes.keys()];
    kept.forEach((index, at) => {
      const next = nodes[index] as RouteNode;
      const previous = kept[at - 1] ?? -1;
      const between = nodes.slice(previous + 1, index);
      const lines = between[0] && linesBetween(text, nodes[previous] as RouteNode, between[0], next);
      if (lines) gaps.push({ ...lines, nodes: between, parent, next, depth });
      visit(next.children, next, depth + 1);
    });
  };
  visit(roots, undefined, 0);
  return gaps.sort((a, b) => a.start - b.start);
}

export class Outline {
  readonly text: string;

  constructor(
    whole: string,
    private readonly gaps: readonly SourceRange[],
  ) {
    const pieces = gaps.map(({ start }, at) => whole.slice(gaps[at - 1]?.end ?? 0, start));
    this.text = pieces.join('') + whole.slice(gaps.at(-1)?.end ?? 0);
  }

  /** For an offset in the whole text that lies in no gap. */
  offsetOf(offset: number): number {
    return this.gaps.reduce((shifted, { start, end }) => (end <= offset ? shifted - (end - start) : shifted), offset);
  }

  /** At a gap, it gives the gap's start. */
  offsetInWhole(offset: number): number {
    return this.gaps.reduce((shifted, { start, end }) => (start < shifted ? shifted + (end - start) : shifted), offset);
  }

  rangeInWhole({ start, end }: SourceRange): SourceRange {
    return { start: this.offsetInWhole(start), end: this.offsetInWhole(end) };
  }
}
