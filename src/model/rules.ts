import { clausesOf, isContainer, isRestVerb } from './clauses';
import type { RouteNode } from './node';
import type { Placed } from './tree';

/** A route cannot do without its only `from`, a template without its route, or a REST verb without its `to`. */
export function canRemove({ node, parent }: Placed): boolean {
  if (node.kind === 'from') return parent?.children.some((child) => child !== node && child.kind === 'from') ?? true;
  return !parent || !(parent.kind === 'routeTemplate' || isRestVerb(parent.kind));
}

/** Whether a step can go in at that index among the parent's children. */
export function canInsertStep(parent: RouteNode, index: number): boolean {
  return !isRestVerb(parent.kind) && !isContainer(parent.kind) && parent.children[index]?.kind !== 'from';
}

/** The clauses that the node can still take, each with the place where it would go. */
export function addableClauses(node: RouteNode): { kind: string; index: number }[] {
  const clauses = clausesOf(node.kind);
  const rank = (kind: string): number => clauses.findIndex((clause) => clause.kind === kind);
  return clauses
    .filter(({ kind, repeats }) => repeats || !node.children.some((child) => child.kind === kind))
    .map(({ kind }) => ({ kind, index: node.children.findLastIndex((child) => rank(child.kind) <= rank(kind)) + 1 }));
}
