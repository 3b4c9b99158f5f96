import { Position, type Edge, type Node } from '@xyflow/react';
import { labelOf, titleOf } from '../../../catalog/describe';
import { textOf, type NodeId, type RouteNode } from '../../../model/node';
import { iconNameOf, type IconName } from '../../kit/StepIcon';
import { linesOf, type Drawing, type Line } from './drawing';
import type { Box } from './layout';

// Only plain values go into `data`, so that an unchanged element is recognised and not drawn again.

export type BoxNode = Node<
  {
    node: NodeId;
    title: string;
    label: string;
    icon: IconName;
    disabled: boolean;
    fold: 'open' | 'collapsed' | undefined;
  },
  Box['shape']
>;
export type LinkEdge = Edge<{
  path: string;
  plusX: number;
  plusY: number;
  after: NodeId;
  before: NodeId | undefined;
  parent: NodeId | undefined;
  index: number;
  label: string;
}>;

const layers: Readonly<Record<Box['shape'], number>> = { route: -2, frame: -1, step: 1, clause: 1, join: 1 };

function headingOf(node: RouteNode): string {
  const pattern = textOf(node.properties, 'pattern');
  const kind = titleOf(node.kind) + (node.kind === 'to' && pattern ? ` · ${pattern}` : '');
  const description = textOf(node.properties, 'description');
  return description ? `${kind} · ${description}` : kind;
}

function nodeFor({ id, shape, node, x, y, width, height }: Box, collapsed: Drawing['collapsed']): BoxNode {
  const shown = shape !== 'frame' && shape !== 'join';
  return {
    id,
    type: shape,
    position: { x, y },
    width,
    height,
    zIndex: layers[shape],
    // With sizes and handles given, React Flow can leave out what is off screen without ever measuring it.
    measured: { width, height },
    handles: [
      { type: 'target', position: Position.Top, x: width / 2, y: 0 },
      { type: 'source', position: Position.Bottom, x: width / 2, y: height },
    ],
    data: {
      node: node.id,
      title: shown ? headingOf(node) : '',
      label: shown ? labelOf(node) : '',
      icon: shown ? iconNameOf(node) : 'other',
      disabled: node.properties.disabled === 'true',
      fold: collapsed.has(node.id) ? 'collapsed' : node.children.length > 0 ? 'open' : undefined,
    },
  };
}

function edgeFor({ id, source, target, slot, path, plus }: Line): LinkEdge {
  const opens = source.shape !== 'join' && slot?.parent === source.node.id;
  return {
    id,
    source: source.id,
    target: target.id,
    type: 'link',
    data: {
      path,
      plusX: plus.x,
      plusY: plus.y,
      after: source.node.id,
      before: target.shape === 'join' ? undefined : target.node.id,
      parent: slot?.parent,
      index: slot?.index ?? 0,
      label: `Add a step ${opens ? 'in' : 'after'} ${titleOf(source.node.kind)}`,
    },
  };
}

/** Zustand's `shallow` makes two maps for each comparison, and there are thousands. */
function hasSameValues(a: Record<string, unknown> = {}, b: Record<string, unknown> = {}): boolean {
  for (const name in a) if (a[name] !== b[name]) return false;
  return true;
}

const isSameNode = (a: BoxNode, b: BoxNode): boolean =>
  a.type === b.type &&
  a.width === b.width &&
  a.height === b.height &&
  a.position.x === b.position.x &&
  a.position.y === b.position.y &&
  hasSameValues(a.data, b.data);
const isSameEdge = (a: LinkEdge, b: LinkEdge): boolean =>
  a.source === b.source && a.target === b.target && hasSameValues(a.data, b.data);

function reusing<T extends { id: string }>(
  before: readonly T[],
  fresh: readonly T[],
  isSame: (a: T, b: T) => boolean,
): T[] {
  const known = new Map(before.map((element) => [element.id, element]));
  return fresh.map((element) => {
    const old = known.get(element.id);
    return old && isSame(old, element) ? old : element;
  });
}

/** Makes React Flow's elements, and hands back the old object for each that has not changed. */
export class ElementCache {
  #last = { nodes: [] as BoxNode[], edges: [] as LinkEdge[] };

  elementsOf(drawing: Drawing): { nodes: BoxNode[]; edges: LinkEdge[] } {
    const { boxes, collapsed } = drawing;
    return (this.#last = {
      nodes: reusing(
        this.#last.nodes,
        boxes.map((box) => nodeFor(box, collapsed)),
        isSameNode,
      ),
      edges: reusing(this.#last.edges, linesOf(drawing).map(edgeFor), isSameEdge),
    });
  }
}
