import { diffArrays } from 'diff';
import type { Part, Structure } from './part';

/** A part beside what it was. Layout, and the order of keys and attributes, make no difference. */
export interface Compared {
  readonly part: Part;
  readonly change?: 'added' | 'removed' | 'changed';
  /** What a changed value was. */
  readonly before?: Part;
  readonly parts: readonly Compared[];
  /** How many changes there are in it. */
  readonly count: number;
}

type Pair = readonly [before: Part | undefined, after: Part | undefined];

/** Past so many edits, items are compared by their places. */
const MAX_EDITS = 200;

const isKeyed = (part: Part, inside: Part): boolean => inside.kind === 'map' || part.name.startsWith('@');

function signatureOf(part: Part): string {
  const inner = part.parts.map((one) => (part.kind === 'list' ? '' : JSON.stringify(one.name)) + signatureOf(one));
  return part.kind === 'value' ? JSON.stringify(part.text) : `(${(part.kind === 'map' ? inner.sort() : inner).join()})`;
}

function pairsByName(before: readonly Part[], after: readonly Part[]): Pair[] {
  const left = new Map(before.map((part) => [part.name, part]));
  const pairs = after.map((part): Pair => {
    const old = left.get(part.name);
    left.delete(part.name);
    return [old, part];
  });
  return [...pairs, ...[...left.values()].map((part): Pair => [part, undefined])];
}

/** Pairs what has gone with what has come in its place, where they go by the same name. */
function pairsInGap(gone: readonly Part[], come: readonly Part[], nameOf: (part: Part) => string): Pair[] {
  const left = [...gone];
  const pairs = come.map((part): Pair => {
    const at = left.findIndex((old) => nameOf(old) === nameOf(part));
    return [at < 0 ? undefined : left.splice(at, 1)[0], part];
  });
  return [...left.map((part): Pair => [part, undefined]), ...pairs];
}

/** An item that is put in does not change all that follow it. */
function pairsInOrder(before: readonly Part[], after: readonly Part[], isList: boolean): Pair[] {
  const nameOf = (part: Part): string => (isList ? '' : part.name);
  const signatures = (parts: readonly Part[]): string[] => parts.map((part) => nameOf(part) + signatureOf(part));
  const runs = diffArrays(signatures(before), signatures(after), { maxEditLength: MAX_EDITS });
  if (!runs) return pairsInGap(before, after, nameOf);
  const olds = [...before];
  const news = [...after];
  const pairs: Pair[] = [];
  const gone: Part[] = [];
  const come: Part[] = [];
  for (const { added, removed, count } of runs) {
    if (removed) gone.push(...olds.splice(0, count));
    if (added) come.push(...news.splice(0, count));
    if (added || removed) continue;
    pairs.push(...pairsInGap(gone.splice(0), come.splice(0), nameOf));
    const kept = olds.splice(0, count);
    pairs.push(...news.splice(0, count).map((part, at): Pair => [kept[at], part]));
  }
  return [...pairs, ...pairsInGap(gone, come, nameOf)];
}

function pairsOf(before: Part, after: Part): Pair[] {
  const keyed = (whole: Part): Part[] => whole.parts.filter((part) => isKeyed(part, whole));
  const ordered = (whole: Part): Part[] => whole.parts.filter((part) => !isKeyed(part, whole));
  return [
    ...pairsByName(keyed(before), keyed(after)),
    ...pairsInOrder(ordered(before), ordered(after), after.kind === 'list'),
  ];
}

export const unchanged = (part: Part): Compared => ({ part, parts: part.parts.map(unchanged), count: 0 });

function comparePair([before, after]: Pair, heedsTypes: boolean): Compared[] {
  if (!before || !after || before.kind !== after.kind) {
    const removed: Compared[] = before ? [{ ...unchanged(before), change: 'removed', count: 1 }] : [];
    return after ? [...removed, { ...unchanged(after), change: 'added', count: 1 }] : removed;
  }
  if (after.kind === 'value') {
    const isSame = before.text === after.text && (!heedsTypes || before.type === after.type);
    return [isSame ? unchanged(after) : { part: after, change: 'changed', before, parts: [], count: 1 }];
  }
  const parts = pairsOf(before, after).flatMap((pair) => comparePair(pair, heedsTypes));
  return [{ part: after, parts, count: parts.reduce((sum, { count }) => sum + count, 0) }];
}

/** Undefined where the two have nothing to line up, as XML and JSON have not. */
export function compare(before: Structure, after: Structure): Compared | undefined {
  if (before.root.kind !== after.root.kind) return undefined;
  return comparePair([before.root, after.root], before.format === after.format)[0];
}
