import type { NodeId } from '../model/node';
import type { MessageSnapshot, TracedValue } from './events';
import { hopsOf, type ExchangeRecord, type HopRecord } from './records';

// What became of a failure, as the order of an exchange's hops tells it.

/** The hop of a hand-off to a dead letter channel, and that of a message which is given up to the broker's queue. */
export const DEAD_LETTER_CHANNEL = 'deadLetterChannel';
export const DEAD_LETTER_QUEUE = 'deadLetterQueue';

/** No file has such a node. */
export const deadLetterNodeOf = (route: string): NodeId => `dead letters of ${route}` as NodeId;

export const isDeadLetter = ({ kind }: HopRecord): boolean =>
  kind === DEAD_LETTER_CHANNEL || kind === DEAD_LETTER_QUEUE;
export const takesFailure = (hop: HopRecord): boolean =>
  hop.kind === 'onException' || hop.kind === 'doCatch' || hop.kind === 'onFallback' || isDeadLetter(hop);

export function headerOf({ headers }: MessageSnapshot, name: string): TracedValue | undefined {
  return headers.find(([one]) => one === name)?.[1];
}

function neighbourOf(hop: HopRecord, step: 1 | -1): HopRecord | undefined {
  const { entries } = hop.exchange;
  // A circuit breaker and a load balancer try their steps on copies, one after another.
  const hasStrands = hop.within?.kind === 'split' || hop.within?.kind === 'multicast';
  for (let at = entries.lastIndexOf(hop) + step; entries[at] && entries[at] !== hop.within; at += step) {
    const other = entries[at];
    if (other?.type === 'hop' && other.within === hop.within && (!hasStrands || other.strand === hop.strand))
      return other;
  }
  return undefined;
}

function isInside(hop: HopRecord, block: HopRecord): boolean {
  return hop === block || (hop.within !== undefined && isInside(hop.within, block));
}

/** The step that threw the failure which came out of a block, or of a whole exchange. */
export function throwerIn(whole: HopRecord | ExchangeRecord): HopRecord | undefined {
  const hops = hopsOf(whole.type === 'hop' ? whole.exchange : whole);
  // A block that wraps the failure of a part began before that part's step, which is the one to look at.
  return hops.findLast((hop) => hop.error && (whole.type === 'exchange' || isInside(hop, whole)));
}

/** Which redelivery of the error handler's the hop is, from 1. Undefined for a first try. */
export function redeliveryOf(hop: HopRecord): number | undefined {
  const counter = Number(headerOf(hop.before, 'CamelRedeliveryCounter')?.text ?? 0);
  if (!(counter > 0)) return undefined;
  const previous = neighbourOf(hop, -1);
  return previous?.failed && previous.node === hop.node ? counter : undefined;
}

/** The step that threw what a handler took. */
export function throwerBefore(handler: HopRecord): HopRecord | undefined {
  if (handler.kind === DEAD_LETTER_QUEUE) return throwerIn(handler.exchange);
  const previous = neighbourOf(handler, -1);
  return previous?.failed ? throwerIn(previous) : undefined;
}

export type Verdict = 'caught' | 'handled' | 'continued' | 'not-handled' | 'dead-letter' | 'lost';

/** What a handler made of the failure. Undefined while that is not known. */
export function verdictOf(handler: HopRecord): Verdict | undefined {
  if (isDeadLetter(handler)) return handler.failed ? 'lost' : 'dead-letter';
  if (handler.kind !== 'onException') return 'caught';
  const next = neighbourOf(handler, 1);
  if (next && !next.kind.startsWith('onCompletion') && next.kind !== 'doFinally') return 'continued';
  const around = handler.within ?? handler.exchange;
  if (around.endedAt === undefined) return undefined;
  const hasFailed = around.type === 'hop' ? around.failed : around.error !== undefined;
  return hasFailed || handler.failed ? 'not-handled' : 'handled';
}

export interface Fate {
  readonly redeliveries: number;
  /** The redelivery that went well. */
  readonly recovery?: HopRecord;
  readonly handler?: HopRecord;
}

/** What followed on the failure of a step. With no recovery and no handler, it went on out of the exchange. */
export function fateOf(thrower: HopRecord): Fate {
  let redeliveries = redeliveryOf(thrower) ?? 0;
  for (let hop: HopRecord | undefined = thrower; hop;) {
    const next: HopRecord | undefined = neighbourOf(hop, 1);
    if (next && takesFailure(next)) return { redeliveries, handler: next };
    if (next?.node !== hop.node || redeliveryOf(next) === undefined) {
      hop = hop.within;
      if (hop?.after && !hop.failed && !/^(when|otherwise)$/.test(hop.kind)) break;
      continue;
    }
    redeliveries++;
    if (next.after && !next.failed) return { redeliveries, recovery: next };
    hop = next;
  }
  return { redeliveries, handler: hopsOf(thrower.exchange).find(({ kind }) => kind === DEAD_LETTER_QUEUE) };
}
