import type { Surroundings } from '../../model/edit';
import type { NodeId, RouteNode } from '../../model/node';
import type { SourceRange } from '../../model/source';
import { startsLine } from '../lines';
import { indexNodes, type Placed } from '../../model/tree';

export interface Comments {
  readonly heading: readonly string[];
  readonly before: Map<NodeId, string[]>;
  readonly closing: readonly string[];
}

/** Without the margin that all lines share, which licence headers fill with stars. */
function linesOf(comment: string): string[] {
  const [first = '', ...rest] = comment.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const starred = rest.length > 0 && rest.every((line) => /^\s*(\*|$)/.test(line));
  const plain = starred ? rest.map((line) => line.replace(/^\s*\*/, '')) : rest;
  const margin = plain.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const lines = [first.replace(rest.length > 0 ? /^[*\s]+/ : /^ /, ''), ...plain.map((line) => line.slice(margin))];
  return lines.length === 1 ? lines : lines.join('\n').replace(/^\n+/, '').trimEnd().split('\n');
}

/** The nodes that begin last before a comment and first after it. */
interface Neighbours {
  readonly previous: RouteNode | undefined;
  readonly next: RouteNode | undefined;
}

/** For Java, where a comment is on a node's line or before the next node. */
function ownerByLine(text: string, { start }: SourceRange, { previous, next }: Neighbours): RouteNode | undefined {
  if (!previous) return next;
  const from = previous.children.length === 0 ? previous.range.end : previous.range.start;
  return text.slice(from, start).includes('\n') ? next : previous;
}

function ownerByExtent(
  text: string,
  comment: SourceRange,
  { previous, next }: Neighbours,
  places: ReadonlyMap<NodeId, Placed>,
  extentOf: (node: SourceRange) => SourceRange,
): RouteNode | undefined {
  if (next && extentOf(next.range).start <= comment.start) return next;
  let holder = previous;
  while (holder && extentOf(holder.range).end <= comment.start) holder = places.get(holder.id)?.parent;
  if (!holder) return next;
  const isBetweenSteps = holder !== previous && next !== undefined && next.range.start < holder.range.end;
  return isBetweenSteps && startsLine(text, comment.start) ? next : holder;
}

/** Gives each comment to the node that it stands in, beside or above. */
export function placeComments(
  text: string,
  nodes: readonly RouteNode[],
  { comments, extentOf }: Surroundings,
): Comments {
  const places = indexNodes(nodes);
  const inOrder = [...places.values()].map(({ node }) => node).sort((a, b) => a.range.start - b.range.start);
  const placed = { heading: [] as string[], before: new Map<NodeId, string[]>(), closing: [] as string[] };
  // The heading ends where the comments that lead without a gap to the first node begin.
  let headingEnd = inOrder[0]?.range.start ?? Infinity;
  for (const { start, end } of comments.toReversed())
    if (end <= headingEnd && /^[ \t]*\r?\n?[ \t-]*$/.test(text.slice(end, headingEnd))) headingEnd = start;

  let next = 0;
  for (const comment of comments) {
    const { start } = comment;
    while ((inOrder[next]?.range.start ?? Infinity) < start) next++;
    const neighbours = { previous: inOrder[next - 1], next: inOrder[next] };
    const owner = extentOf
      ? ownerByExtent(text, comment, neighbours, places, extentOf)
      : ownerByLine(text, comment, neighbours);
    let lines = start < headingEnd ? placed.heading : placed.closing;
    if (owner && start >= headingEnd) placed.before.set(owner.id, (lines = placed.before.get(owner.id) ?? []));
    lines.push(...linesOf(comment.text));
  }
  return placed;
}
