import type { NodeId, RouteNode } from './node';

export interface Placed {
  readonly node: RouteNode;
  /** Undefined at the top of the file. */
  readonly parent: RouteNode | undefined;
  readonly index: number;
}

/** Every node by its id, parents before their children. */
export function indexNodes(roots: readonly RouteNode[]): Map<NodeId, Placed> {
  const placed = new Map<NodeId, Placed>();
  const visit = (nodes: readonly RouteNode[], parent?: RouteNode): void => {
    nodes.forEach((node, index) => {
      placed.set(node.id, { node, parent, index });
      visit(node.children, node);
    });
  };
  visit(roots);
  return placed;
}

/** The innermost node whose source holds the offset. */
export function nodeAt(nodes: readonly RouteNode[], offset: number): RouteNode | undefined {
  // The last match, because in YAML a `from` can enclose the steps that follow it.
  const node = nodes.findLast(({ range }) => range.start <= offset && offset <= range.end);
  return node && (nodeAt(node.children, offset) ?? node);
}
