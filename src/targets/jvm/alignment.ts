import type { RouteNode } from '../../model/node';
import { kindOf, likenessOf } from './likeness';
import type { JvmStep } from './protocol';

// Steps are compared in the order in which they are written, and not as trees: Camel nests all that follows a
// `transacted` or a `policy` inside it, and a file need not.

const MAX_CELLS = 4_000_000;
/** They say how a route is set up, and are no steps in Camel's model. */
const NO_STEP = /^(from|inputType|outputType|errorHandler|description|routePolicy|routeProperty)$/;

export interface Alignment {
  readonly pairs: readonly (readonly [JvmStep, RouteNode])[];
  /** Every step has its node and every node its step, and none says anything else. */
  readonly isExact: boolean;
  /** How many pairs agree in more than their kind. */
  readonly agreeing: number;
}

export function flatNodes(nodes: readonly RouteNode[]): RouteNode[] {
  const isEmptyFinally = ({ kind, children }: RouteNode): boolean => kind === 'doFinally' && children.length === 0;
  return nodes.flatMap((node) =>
    NO_STEP.test(node.kind) || isEmptyFinally(node) ? [] : [node, ...flatNodes(node.children)],
  );
}

export function flatSteps(steps: readonly JvmStep[]): JvmStep[] {
  return steps.flatMap((step) => [step, ...flatSteps(step.steps)]);
}

export const outlineOf = (all: readonly { kind: string }[]): string => all.map(kindOf).join();

function weightOf(step: JvmStep | undefined, node: RouteNode | undefined): number {
  if (!step || !node || kindOf(step) !== kindOf(node)) return 0;
  return { same: 3, unknown: 2, different: 1 }[likenessOf(node, step)];
}

/** The heaviest common subsequence. */
function bestPairs(steps: readonly JvmStep[], nodes: readonly RouteNode[]): [JvmStep, RouteNode][] {
  if (steps.length * nodes.length > MAX_CELLS) return [];
  const width = nodes.length + 1;
  const table = new Uint32Array((steps.length + 1) * width);
  const best = (step: number, node: number): number => table[step * width + node] ?? 0;
  for (let step = steps.length - 1; step >= 0; step--)
    for (let node = nodes.length - 1; node >= 0; node--) {
      const paired = weightOf(steps[step], nodes[node]) + best(step + 1, node + 1);
      table[step * width + node] = Math.max(paired, best(step + 1, node), best(step, node + 1));
    }
  const pairs: [JvmStep, RouteNode][] = [];
  let step = 0;
  let node = 0;
  while (step < steps.length && node < nodes.length) {
    const weight = weightOf(steps[step], nodes[node]);
    if (weight > 0 && best(step, node) === weight + best(step + 1, node + 1))
      pairs.push([steps[step++] as JvmStep, nodes[node++] as RouteNode]);
    else if (best(step, node) === best(step + 1, node)) step++;
    else node++;
  }
  return pairs;
}

export function align(steps: readonly JvmStep[], nodes: readonly RouteNode[]): Alignment {
  const hasSameOutline = outlineOf(steps) === outlineOf(nodes);
  const pairs = hasSameOutline
    ? steps.map((step, at) => [step, nodes[at] as RouteNode] as const)
    : bestPairs(steps, nodes);
  const likenesses = pairs.map(([step, node]) => likenessOf(node, step));
  return {
    pairs,
    isExact: hasSameOutline && !likenesses.includes('different'),
    agreeing: likenesses.filter((likeness) => likeness === 'same').length,
  };
}
