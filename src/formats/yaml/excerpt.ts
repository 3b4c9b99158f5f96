import { isClause, isContainer, isRestVerb } from '../../model/clauses';
import type { RouteNode } from '../../model/node';
import type { SourceRange, TextEdit } from '../../model/source';
import { lineStart } from '../lines';

/** Whole lines that hold neighbouring steps or routes and nothing else, and so are a YAML list by themselves. */
export interface Excerpt extends SourceRange {
  readonly parent: RouteNode | undefined;
  readonly nodes: readonly RouteNode[];
  /** How many nodes enclose it. */
  readonly depth: number;
}

/** The last node to begin at or before the offset, after its ancestors. */
export function lineageAt(nodes: readonly RouteNode[], offset: number): RouteNode[] {
  let last: RouteNode | undefined;
  for (const node of nodes) if (node.range.start <= offset && node.range.start >= (last?.range.start ?? 0)) last = node;
  return last ? [last, ...lineageAt(last.children, offset)] : [];
}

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

/** Whether YAML writes the node as `- kind: …`, like an entry at the top of a file. */
function namesItsKind({ kind }: RouteNode, parent: RouteNode | undefined): boolean {
  return (
    !parent || !(isClause(kind) || /^(from|route)$/.test(kind) || isRestVerb(parent.kind) || isContainer(parent.kind))
  );
}

/** The smallest excerpt of `text` that holds the change, and that is still one in the `changed` text. */
export function excerptAround(
  roots: readonly RouteNode[],
  text: string,
  change: TextEdit,
  changed: string,
): Excerpt | undefined {
  const lineage = lineageAt(roots, change.start);
  for (const [depth, node] of [...lineage.entries()].reverse()) {
    const parent = lineage[depth - 1];
    const start = lineStart(text, node.range.start);
    const column = /^( *)- +$/.exec(text.slice(start, node.range.start))?.[1]?.length;
    if (column === undefined || !namesItsKind(node, parent)) continue;
    // A change at the end of the text, or of a line, may reach into the item that follows it.
    const end = endOfItems(text, start, column, change.end + 1);
    const changedEnd = endOfItems(changed, start, column, change.start + change.text.length + 1);
    if (end < change.end || changed.length - changedEnd !== text.length - end) continue;
    const nodes = (parent?.children ?? roots).filter(({ range }) => start <= range.start && range.start < end);
    if (nodes.every(({ range }) => range.end <= end)) return { start, end, parent, nodes, depth };
  }
  return undefined;
}
