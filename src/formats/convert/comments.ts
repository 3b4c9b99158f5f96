import type { Surroundings } from '../../model/edit';
import type { NodeId, RouteNode } from '../../model/node';
import { indexNodes } from '../../model/tree';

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

/** Gives each comment to the node that it stands in, beside or above. */
export function placeComments(text: string, nodes: readonly RouteNode[], comments: Surroundings['comments']): Comments {
  const inOrder = [...indexNodes(nodes).values()].map(({ node }) => node).sort((a, b) => a.range.start - b.range.start);
  const placed = { heading: [] as string[], before: new Map<NodeId, string[]>(), closing: [] as string[] };
  // The heading ends where the comments that lead without a gap to the first node begin.
  let headingEnd = inOrder[0]?.range.start ?? Infinity;
  for (const { start, end } of comments.toReversed())
    if (end <= headingEnd && /^[ \t]*\r?\n?[ \t-]*$/.test(text.slice(end, headingEnd))) headingEnd = start;

  let next = 0;
  for (const { start, text: comment } of comments) {
    while ((inOrder[next]?.range.start ?? Infinity) < start) next++;
    const previous = inOrder[next - 1];
    const belongsToPrevious =
      previous &&
      (!text.slice(previous.range.start, start).includes('\n') ||
        (previous.children.length === 0 && !text.slice(previous.range.end, start).includes('\n')));
    const owner = belongsToPrevious ? previous : inOrder[next];
    let lines = start < headingEnd ? placed.heading : placed.closing;
    if (owner && start >= headingEnd) placed.before.set(owner.id, (lines = placed.before.get(owner.id) ?? []));
    lines.push(...linesOf(comment));
  }
  return placed;
}
