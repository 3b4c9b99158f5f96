import type { NodeId, RouteNode } from '../../model/node';
import { pipeline, type Processor } from './processor';

/** A message in one of these is a copy, or has left its route's path, and does not go on after the block. */
const DEAD_ENDS = /^(split|multicast|aggregate|resequence|onException|onCompletion|intercept.*)$/;

interface Place {
  readonly parent: RouteNode;
  readonly siblings: readonly Processor[];
  readonly index: number;
  readonly routeId?: string;
}

/** Knows what comes after each step, so that a message can be run from the middle of a route. */
export class Reentries {
  readonly #places = new Map<NodeId, Place>();
  readonly #enclosures = new Map<NodeId, (rest: Processor) => Processor>();

  add(parent: RouteNode, routeId: string, steps: readonly { node: RouteNode; step: Processor }[]): void {
    const siblings = steps.map(({ step }) => step);
    const standsAlone = parent.kind === 'multicast' || parent.kind === 'loadBalance';
    steps.forEach(({ node, step }, index) =>
      this.#places.set(
        node.id,
        standsAlone ? { parent, siblings: [step], index: 0, routeId } : { parent, siblings, index, routeId },
      ),
    );
  }

  has(node: NodeId): boolean {
    return this.#places.has(node);
  }

  addClause(parent: RouteNode, clause: RouteNode): void {
    this.#places.set(clause.id, { parent, siblings: [], index: 0 });
  }

  enclose(node: RouteNode, enclose: (rest: Processor) => Processor): void {
    this.#enclosures.set(node.id, enclose);
  }

  from(node: NodeId): { routeId: string; rest: Processor } | undefined {
    let place = this.#places.get(node);
    if (place?.routeId === undefined) return undefined;
    const { routeId } = place;
    let rest = pipeline(place.siblings.slice(place.index));
    while (!DEAD_ENDS.test(place.parent.kind)) {
      const enclose = place.routeId === undefined ? undefined : this.#enclosures.get(place.parent.id);
      rest = enclose?.(rest) ?? rest;
      const outer = this.#places.get(place.parent.id);
      if (!outer) break;
      place = outer;
      rest = pipeline([rest, ...place.siblings.slice(place.index + 1)]);
    }
    return { routeId, rest };
  }
}
