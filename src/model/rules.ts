import { clausesOf } from './clauses';
import type { RouteNode } from './node';

/** A route cannot do without its `from`. */
export function canRemove(node: RouteNode): boolean {
  return node.kind !== 'from';
}

/** The clauses that the node can still take, each with the place where it would go. */
export function addableClauses(node: RouteNode): { kind: string; index: number }[] {
  const clauses = clausesOf(node.kind);
  const rank = (kind: string): number => clauses.findIndex((clause) => clause.kind === kind);
  return clauses
    .filter(({ kind, repeats }) => repeats || !node.children.some((child) => child.kind === kind))
    .map(({ kind }) => ({ kind, index: node.children.findLastIndex((child) => rank(child.kind) <= rank(kind)) + 1 }));
}
