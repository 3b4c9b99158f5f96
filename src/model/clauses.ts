import { own } from './node';

export interface Clause {
  readonly kind: string;
  readonly repeats: boolean;
}

const many = (kind: string): Clause => ({ kind, repeats: true });
const one = (kind: string): Clause => ({ kind, repeats: false });

const REST_VERBS = ['get', 'post', 'put', 'patch', 'delete', 'head'];

/** Children that are not steps but named parts of their parent, in the order that Camel wants them. */
const clauses: Readonly<Record<string, readonly Clause[]>> = {
  choice: [many('when'), one('otherwise')],
  doTry: [many('doCatch'), one('doFinally')],
  circuitBreaker: [one('onFallback')],
  rest: REST_VERBS.map(many),
};

const clauseKinds = new Set(Object.values(clauses).flatMap((list) => list.map(({ kind }) => kind)));

export function clausesOf(kind: string): readonly Clause[] {
  return own(clauses, kind) ?? [];
}

export function isClause(kind: string): boolean {
  return clauseKinds.has(kind);
}

/** A verb holds one `to`, and no other steps. */
export function isRestVerb(kind: string): boolean {
  return REST_VERBS.includes(kind);
}

/** Each of its steps gets a message of its own, so they stand side by side. */
export function fansOut(kind: string): boolean {
  return kind === 'multicast' || kind === 'loadBalance';
}

/** Its children stand each on their own, and no message passes from one to the next. */
export function isContainer(kind: string): boolean {
  return kind === 'routeTemplate' || kind === 'routeConfiguration';
}

/** Its steps get copies of the message, and the route goes on with what the block makes of them. */
export function worksOnCopies(kind: string): boolean {
  return kind === 'split' || kind === 'multicast';
}
