import { labelOf, titleOf } from '../../catalog/describe';
import type { NodeId, RouteNode } from '../../model/node';
import { nameOf } from '../../project/paths';
import { flatSteps, outlineOf } from './alignment';
import { Drawing } from './drawing';
import { addressesOf, isHandler, likenessOfAddresses } from './likeness';
import type { JvmRoute, JvmStep } from './protocol';
import { Sources, type Match, type SourceFile } from './sources';

/** Where a running step shows. */
export interface StepPlace {
  readonly node: NodeId;
  readonly route: string;
  readonly kind: string;
  readonly label: string;
  /** What makes an exchange that begins here: the route's endpoint, or the block around the step. */
  readonly origin: string;
}

export interface RoutePlace {
  readonly id: string;
  /** Undefined where its source was not found. */
  readonly path: string | undefined;
  /** Its `from` in that file. */
  readonly from: NodeId | undefined;
  /** It is shown from the JVM's own model, since its source is missing or differs. */
  readonly isDrawn: boolean;
}

function beginsAlike({ from }: JvmRoute, { source }: Match): boolean {
  const addresses = addressesOf(from);
  if (addresses.some((address) => address.startsWith('rest:'))) return true;
  return source.addresses.some((address) => likenessOfAddresses(address, addresses) !== 'different');
}

/** All routes of one JVM, each on its source or else on a drawing of its own. */
export class Placement {
  readonly steps = new Map<number, StepPlace>();
  readonly routes: RoutePlace[] = [];
  readonly drawing: Drawing;
  /** The endpoints of source nodes, as Camel resolved them. */
  readonly endpoints = new Map<NodeId, string>();
  /** A breakpoint in a source that differs still holds, where its step is there. */
  readonly #keysByNode = new Map<NodeId, number[]>();
  readonly #drawnHandlers = new Map<string, JvmStep>();
  readonly #sources: Sources;

  constructor(prefix: string, routes: readonly JvmRoute[], files: readonly SourceFile[]) {
    this.drawing = new Drawing(prefix);
    this.#sources = new Sources(files, routes);
    for (const route of routes) this.#placeRoute(route);
  }

  keysAt(node: NodeId): readonly number[] {
    return this.#keysByNode.get(node) ?? [];
  }

  #placeRoute(route: JvmRoute): void {
    const match = this.#sources.match(route);
    const isDrawn = !match?.isExact || !beginsAlike(route, match);
    const pairs = match ? [[route.from, match.source.from] as const, ...match.pairs] : [];
    const nodes = new Map(pairs.map(([{ key }, node]) => [key, node]));
    for (const handler of route.steps.filter(isHandler)) {
      const alignment = this.#sources.matchHandler(handler, match?.source);
      for (const [{ key }, node] of alignment?.pairs ?? (isDrawn ? [] : this.#drawHandler(handler)))
        nodes.set(key, node);
    }
    for (const [key, node] of nodes) this.#link(node.id, key);
    if (isDrawn) {
      const reason = match ? `It differs from ${nameOf(match.source.path)}` : 'Its source is not in this folder';
      this.drawing.addRoute(route, reason);
    }
    const origin = labelOf({ kind: 'from', properties: { uri: route.from.endpoint ?? '' }, children: [] });
    this.#placeSteps([route.from, ...route.steps], route.id, origin, isDrawn ? this.drawing.byStep : nodes);
    this.routes.push({ id: route.id, path: match?.source.path, from: match?.source.from.id, isDrawn });
  }

  /** Once, for all the routes that have it. */
  #drawHandler(handler: JvmStep): (readonly [JvmStep, RouteNode])[] {
    const steps = flatSteps([handler]);
    const signature = `${outlineOf(steps)} ${steps.map(({ label, uri, text }) => [label, uri, text].join()).join()}`;
    const first = this.#drawnHandlers.get(signature) ?? handler;
    if (first === handler) this.drawing.addHandler(handler);
    this.#drawnHandlers.set(signature, first);
    const drawn = flatSteps([first]).map(({ key }) => this.drawing.byStep.get(key) as RouteNode);
    return steps.map((step, at) => [step, drawn[at] as RouteNode]);
  }

  #placeSteps(
    steps: readonly JvmStep[],
    route: string,
    origin: string,
    nodes: ReadonlyMap<number, RouteNode>,
    around?: RouteNode,
  ): void {
    for (const step of steps) {
      // Only an interceptor's condition has no node of its own.
      const node = nodes.get(step.key) ?? around;
      if (!node) continue;
      this.steps.set(step.key, { node: node.id, route, kind: node.kind, label: labelOf(node), origin });
      this.#link(node.id, step.key);
      if (step.endpoint !== undefined) this.endpoints.set(node.id, step.endpoint);
      this.#placeSteps(step.steps, route, titleOf(node.kind), nodes, node);
    }
  }

  #link(node: NodeId, key: number): void {
    const keys = this.keysAt(node);
    if (!keys.includes(key)) this.#keysByNode.set(node, [...keys, key]);
  }
}
