import { EditRefused, type RouteDocument, type RouteEdit } from '../../model/edit';
import { newNodeId, type RouteNode } from '../../model/node';
import { differenceOf, SourceError, type TextEdit } from '../../model/source';
import { MAX_FILE_BYTES } from '../limits';
import { excerptAround, lineageAt, type Excerpt } from './excerpt';
import { isOpen } from './open-blocks';

// Parsing is most of an edit's time in a large file, so only the steps that changed are parsed again.

/** Parses the whole text, or only an excerpt of it. The ranges of an excerpt's nodes count from its start. */
type Parse = (text: string, excerpt?: Pick<Excerpt, 'start' | 'end' | 'depth'>) => RouteDocument;

function moved(node: RouteNode, move: (offset: number) => number, children?: readonly RouteNode[]): RouteNode {
  return {
    ...node,
    id: newNodeId(),
    range: { start: move(node.range.start), end: move(node.range.end) },
    children: children ?? node.children.map((child) => moved(child, move)),
  };
}

/** Copies of the nodes, with `fresh` ones in the place of the excerpt's. */
function spliced(
  roots: readonly RouteNode[],
  excerpt: Excerpt,
  fresh: readonly RouteNode[],
  growth: number,
): RouteNode[] {
  const [oldEnd, newEnd = 0] = [excerpt.nodes, fresh].map((nodes) => nodes.at(-1)?.range.end);
  const move = (offset: number): number =>
    offset === oldEnd ? newEnd : offset > excerpt.start ? offset + growth : offset;
  const replaced = new Set(excerpt.nodes);
  const copy = (nodes: readonly RouteNode[]): RouteNode[] =>
    nodes.flatMap((node) => {
      if (node === excerpt.nodes[0]) return fresh;
      return replaced.has(node) ? [] : moved(node, move, copy(node.children));
    });
  return copy(roots);
}

/** Makes an edit through another parse of the same text, which begins at `offset`. */
function editThrough(parsed: RouteDocument, offset: number, edit: RouteEdit): TextEdit[] {
  const twinOf = ({ kind, range }: RouteNode): RouteNode =>
    lineageAt(parsed.nodes, range.start - offset).findLast((node) => node.kind === kind) as RouteNode;
  return parsed
    .textEditsFor(
      edit.type === 'insert'
        ? { ...edit, parent: edit.parent && twinOf(edit.parent) }
        : { ...edit, node: twinOf(edit.node) },
    )
    .map(({ start, end, text }) => ({ start: start + offset, end: end + offset, text }));
}

/** A document whose text is parsed only as far as an edit needs it. */
function unparsed(nodes: readonly RouteNode[], text: string, parse: Parse): RouteDocument {
  let parsed: RouteDocument | undefined;
  const whole = (): RouteDocument => (parsed ??= parse(text));
  return {
    nodes,
    textEditsFor(edit) {
      const node = edit.type === 'insert' ? edit.parent : edit.node;
      if (node && !lineageAt(nodes, node.range.start).includes(node))
        throw new EditRefused('That step is no longer in the file.');
      // Where a step goes or comes, the lines around it have a say.
      const isLocal = node && edit.type !== 'insert' && edit.type !== 'remove';
      const excerpt =
        isLocal &&
        excerptAround(nodes, text, { ...node.range, text: text.slice(node.range.start, node.range.end) }, text);
      return excerpt ? editThrough(parse(text, excerpt), excerpt.start, edit) : editThrough(whole(), 0, edit);
    },
    surroundings: () => whole().surroundings(),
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
  const excerpt = changed.length <= MAX_FILE_BYTES && excerptAround(nodes, text, differenceOf(text, changed), changed);
  if (!excerpt) return undefined;
  const growth = changed.length - text.length;
  try {
    const part = parse(changed, { ...excerpt, end: excerpt.end + growth });
    // At the top of a file, and so in an excerpt, a `from` is read as a route.
    if (!part.changedTo || (excerpt.parent && part.nodes.some(({ kind }) => kind === 'route'))) return undefined;
    // An empty block takes in the steps after it, which may lie outside the excerpt.
    if (excerpt.parent && (part.nodes.length === 0 || part.nodes.some(isOpen))) return undefined;
    const fresh = part.nodes.map((node) => moved(node, (offset) => offset + excerpt.start));
    return unparsed(spliced(nodes, excerpt, fresh, growth), changed, parse);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
