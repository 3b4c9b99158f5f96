import { fansOut, worksOnCopies } from '../../model/clauses';
import type { NodeId, RouteNode } from '../../model/node';
import { pipeline, type Processor } from './processor';

/** A message in one of these has left its route's path, and no step after the block ever gets it. */
const DEAD_ENDS = /^(aggregate|resequence|onException|onCompletion|intercept.*)$/;

/** Puts the rest of a block back into it. `index` is that of the block's own step in which the rest begins. */
export type Enclosure = (rest: Processor, index: number) => Processor;

interface Place {
  readonly parent: RouteNode;
  readonly siblings: readonly Processor[];
  readonly index: number;
  /** A clause has none. */
  readonly routeId?: string;
}

const stepsAfter = ({ parent, siblings, index }: Place): Processor[] =>
  fansOut(parent.kind) ? [] : siblings.slice(index + 1);

/** Knows what comes after each step, so that a message can be run from the middle of a route. */
export class Reentries {
  readonly #places = new Map<NodeId, Place>();
  readonly #enclosures = new Map<NodeId, Enclosure>();

  add(parent: RouteNode, routeId: string, steps: readonly { node: RouteNode; step: Processor }[]): void {
    const siblings = steps.map(({ step }) => step);
    steps.forEach(({ node }, index) => this.#places.set(node.id, { parent, siblings, index, routeId }));
  }

  has(node: NodeId): boolean {
    return this.#places.has(node);
  }

  addClause(parent: RouteNode, clause: RouteNode): void {
    this.#places.set(clause.id, { parent, siblings: [], index: 0 });
  }

  enclose(node: RouteNode, enclose: Enclosure): void {
    this.#enclosures.set(node.id, enclose);
  }

  /** `restoring` gives an exchange the message that the step, or a block around it, is to begin with. */
  from(node: NodeId, restoring: (node: NodeId) => Processor): { routeId: string; rest: Processor } | undefined {
    let place = this.#places.get(node);
    if (place?.routeId === undefined) return undefined;
    const { routeId } = place;
    let rest = pipeline([restoring(node), place.siblings[place.index] as Processor, ...stepsAfter(place)]);
    while (!DEAD_ENDS.test(place.parent.kind)) {
      const { id, kind } = place.parent;
      const enclose = place.routeId === undefined ? undefined : this.#enclosures.get(id);
      rest = enclose?.(rest, place.index) ?? rest;
      const outer = this.#places.get(id);
      if (!outer) break;
      place = outer;
      rest = pipeline([...(worksOnCopies(kind) ? [restoring(id)] : []), rest, ...stepsAfter(place)]);
    }
    return { routeId, rest };
  }
}
