import type { Properties, RouteNode } from './node';

const prints = new WeakMap<RouteNode, number>();
/** A node that an edit has only moved keeps its very properties, and so what was worked out for them. */
const ownPrints = new WeakMap<Properties, { node: Own; print: number }>();

type Own = Pick<RouteNode, 'kind' | 'expression' | 'opaque'>;

const mixed = (print: number, part: number): number => (Math.imul(print, 31) + part) | 0;

function ownPrint({ kind, properties, expression, opaque }: RouteNode): number {
  const known = ownPrints.get(properties);
  if (known?.node.kind === kind && known.node.expression === expression && known.node.opaque === opaque)
    return known.print;
  const text = JSON.stringify([kind, properties, expression, opaque]);
  let print = 0;
  for (let at = 0; at < text.length; at++) print = mixed(print, text.charCodeAt(at));
  ownPrints.set(properties, { node: { kind, expression, opaque }, print });
  return print;
}

function fingerprint(node: RouteNode): number {
  if (node.children.length === 0) return ownPrint(node);
  // The shift keeps two changes that would cancel out in a plain sum apart.
  const withChild = (print: number, child: RouteNode): number => mixed(print ^ (print >>> 15), fingerprint(child));
  const print = prints.get(node) ?? node.children.reduce(withChild, ownPrint(node));
  prints.set(node, print);
  return print;
}

function inherit(before: RouteNode, after: RouteNode): void {
  after.id = before.id;
  carryIds(before.children, after.children);
}

/**
 * Gives freshly parsed nodes the ids that they had before an edit, so that selection, counts and drawn nodes
 * stay with their step. Unchanged nodes are matched first; what is left pairs up by kind, in order.
 */
export function carryIds(before: readonly RouteNode[], after: readonly RouteNode[]): void {
  const old = [...before];
  const fresh = [...after];
  // From the end first: of two equal neighbours, the one inserted before the other is the new one.
  for (let a = old.at(-1), b = fresh.at(-1); a && b && fingerprint(a) === fingerprint(b);) {
    inherit(a, b);
    old.pop();
    fresh.pop();
    [a, b] = [old.at(-1), fresh.at(-1)];
  }
  const unmatched = { old, fresh };
  for (const keyOf of [fingerprint, (node: RouteNode): string => node.kind]) {
    const candidates = new Map<string | number, RouteNode[]>();
    for (const node of unmatched.old.toReversed()) {
      const alike = candidates.get(keyOf(node));
      if (alike) alike.push(node);
      else candidates.set(keyOf(node), [node]);
    }
    const taken = new Set<RouteNode>();
    unmatched.fresh = unmatched.fresh.filter((node) => {
      const match = candidates.get(keyOf(node))?.pop();
      if (!match) return true;
      inherit(match, node);
      taken.add(match);
      return false;
    });
    unmatched.old = unmatched.old.filter((node) => !taken.has(node));
  }
}
