import { own } from './node';

export interface Clause {
  readonly kind: string;
  readonly repeats: boolean;
}

const many = (kind: string): Clause => ({ kind, repeats: true });
const one = (kind: string): Clause => ({ kind, repeats: false });

/** Children that are not steps but named parts of their parent, in the order that Camel wants them. */
const clauses: Readonly<Record<string, readonly Clause[]>> = {
  choice: [many('when'), one('otherwise')],
  doTry: [many('doCatch'), one('doFinally')],
  circuitBreaker: [one('onFallback')],
};

const clauseKinds = new Set(Object.values(clauses).flatMap((list) => list.map(({ kind }) => kind)));

export function clausesOf(kind: string): readonly Clause[] {
  return own(clauses, kind) ?? [];
}

export function isClause(kind: string): boolean {
  return clauseKinds.has(kind);
}
