import { EditRefused, type RouteDocument, type RouteEdit } from '../../model/edit';
import { newNodeId, type RouteNode } from '../../model/node';
import { differenceOf, SourceError, type SourceRange, type TextEdit } from '../../model/source';
import { MAX_FILE_BYTES } from '../limits';
import { gapsAround, Outline, type Gap } from './outline';
import { passageOf } from './passage';

// Parsing is most of an edit's time in a large file, so only an outline around the edit is parsed.

/** Parses the whole text, or an outline of it. */
type Parse = (text: string, outline?: string) => RouteDocument;

/** The last node to begin at or before the offset, after its ancestors. */
function lineageAt(nodes: readonly RouteNode[], offset: number): RouteNode[] {
  let last: RouteNode | undefined;
  for (const node of nodes) if (node.range.start <= offset && node.range.start >= (last?.range.start ?? 0)) last = node;
  return last ? [last, ...lineageAt(last.children, offset)] : [];
}

function moved(node: RouteNode, by: number): RouteNode {
  return {
    ...node,
    id: newNodeId(),
    range: { start: node.range.start + by, end: node.range.end + by },
    children: node.children.map((child) => moved(child, by)),
  };
}

/** Puts the nodes of the gaps back among the outline's. Undefined if a change has given a gap another meaning. */
function filledIn(
  roots: readonly RouteNode[],
  outline: Outline,
  gaps: readonly Gap[],
  shiftOf: (gap: Gap) => number,
): RouteNode[] | undefined {
  const open = new Set(gaps);
  const fill = (nodes: readonly RouteNode[], parent: RouteNode | undefined, depth: number): RouteNode[] =>
    nodes.flatMap((node, at) => {
      const range = outline.rangeInWhole(node.range);
      const placed = { ...node, range, children: fill(node.children, node, depth + 1) };
      const gap = gaps.find((it) => it.next.range.start + shiftOf(it) === range.start && it.depth === depth);
      if (!gap || at === 0 || gap.next.kind !== node.kind || gap.parent?.kind !== parent?.kind) return placed;
      open.delete(gap);
      return [...gap.nodes.map((kept) => moved(kept, shiftOf(gap))), placed];
    });
  const nodes = fill(roots, undefined, 0);
  return open.size === 0 ? nodes : undefined;
}

function focusOf(roots: readonly RouteNode[], edit: RouteEdit): SourceRange {
  if (edit.type === 'remove') return edit.node.range;
  const near = (siblings: readonly RouteNode[], index: number): RouteNode | undefined =>
    siblings[index] ?? siblings.at(-1);
  const node = edit.type === 'insert' ? (near(edit.parent?.children ?? roots, edit.index) ?? edit.parent) : edit.node;
  const start = node?.range.start ?? 0;
  return { start, end: start };
}

/** The same edit, for the nodes of the outline's parse. */
function twinEdit(
  edit: RouteEdit,
  parsed: RouteDocument,
  outline: Outline,
  gaps: readonly Gap[],
  roots: readonly RouteNode[],
): RouteEdit {
  const twinOf = ({ kind, range }: RouteNode): RouteNode =>
    lineageAt(parsed.nodes, outline.offsetOf(range.start)).findLast((node) => node.kind === kind) as RouteNode;
  if (edit.type !== 'insert') return { ...edit, node: twinOf(edit.node) };
  const siblings = edit.parent?.children ?? roots;
  const before = gaps.filter(({ parent, next }) => parent === edit.parent && siblings.indexOf(next) <= edit.index);
  const index = before.reduce((left, { nodes }) => left - nodes.length, edit.index);
  return { ...edit, parent: edit.parent && twinOf(edit.parent), index };
}

function editThrough(
  roots: readonly RouteNode[],
  text: string,
  gaps: readonly Gap[],
  parse: Parse,
  edit: RouteEdit,
): TextEdit[] {
  const outline = new Outline(text, gaps);
  const parsed = parse(text, outline.text);
  const edits = parsed
    .textEditsFor(twinEdit(edit, parsed, outline, gaps, roots))
    .map((change) => ({ ...outline.rangeInWhole(change), text: change.text }));
  const reachesGap = edits.some(({ start, end }) => gaps.some((gap) => start <= gap.start && gap.start <= end));
  return reachesGap ? editThrough(roots, text, [], parse, edit) : edits;
}

/** A document that holds no parse of its text, and makes one only as far as an edit needs it. */
function unparsed(nodes: readonly RouteNode[], text: string, parse: Parse): RouteDocument {
  return {
    nodes,
    textEditsFor(edit) {
      const node = edit.type === 'insert' ? edit.parent : edit.node;
      if (node && !lineageAt(nodes, node.range.start).includes(node))
        throw new EditRefused('That step is no longer in the file.');
      return editThrough(nodes, text, gapsAround(nodes, text, focusOf(nodes, edit)), parse, edit);
    },
    surroundings: () => parse(text).surroundings(),
    passageOf: ({ range }) => passageOf(text, range),
    changedTo: (changed) => reread(nodes, text, changed, parse),
  };
}

/** What parsing all of `changed` would give. Undefined where only that can tell, as with an error. */
export function reread(
  nodes: readonly RouteNode[],
  text: string,
  changed: string,
  parse: Parse,
): RouteDocument | undefined {
  if (changed.length > MAX_FILE_BYTES) return undefined;
  const change = differenceOf(text, changed);
  const gaps = gapsAround(nodes, text, change);
  const shiftOf = ({ start }: Gap): number => (start > change.start ? changed.length - text.length : 0);
  const outline = new Outline(
    changed,
    gaps.map((gap) => ({ start: gap.start + shiftOf(gap), end: gap.end + shiftOf(gap) })),
  );
  try {
    const part = parse(changed, outline.text);
    const filled = part.changedTo && filledIn(part.nodes, outline, gaps, shiftOf);
    return filled && unparsed(filled, changed, parse);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
