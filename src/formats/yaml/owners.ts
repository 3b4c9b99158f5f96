import { isMap, isPair, isScalar, parseDocument, visit, type Pair } from 'yaml';

/** A key that a place in a file stands under. */
export interface Owner {
  readonly key: string;
  /** That of the `uri` directly under it. */
  readonly uri?: string;
}

const MARK = 'signalboxCaret';

function ownerOf({ key, value }: Pair): Owner {
  const uri = isMap(value) ? value.get('uri') : undefined;
  return { key: isScalar(key) ? String(key.value) : '', uri: typeof uri === 'string' ? uri : undefined };
}

/**
 * The owners of a key that would be written at the end of `start`, nearest first. A file is seldom valid while it is
 * being typed, but its start with one more key is.
 */
export function ownersAfter(start: string): Owner[] {
  let owners: Owner[] = [];
  visit(parseDocument(`${start}${MARK}: 0`, { schema: 'failsafe', uniqueKeys: false }), {
    Pair(_, { key }, path) {
      if (!isScalar(key) || key.value !== MARK) return undefined;
      owners = path.filter(isPair).map(ownerOf).reverse();
      return visit.BREAK;
    },
  });
  return owners;
}
