import { worksOnCopies } from '../model/clauses';
import type { NodeId } from '../model/node';
import type { MessageSnapshot, TracedHeader } from './events';
import { isDeadLetter } from './failures';
import { hopsOf, type ExchangeRecord, type HopRecord } from './records';
import { whyNotKept, withParts } from './values';

/** A step, and the message that it is to be given. */
export interface Rerun {
  readonly node: NodeId;
  readonly pattern: 'InOnly' | 'InOut';
  readonly message: MessageSnapshot;
  /** What each split or multicast around the step was given. */
  readonly wholes: readonly { readonly node: NodeId; readonly message: MessageSnapshot }[];
  /** The process that the exchange was in, where the agent traced it. */
  readonly jvm?: string | undefined;
}

export interface RerunOffer {
  readonly rerun: Rerun;
  /** The headers, properties and variables that cannot be made again. */
  readonly leftOut: readonly string[];
}

const CHOSEN = /^(when|otherwise)$/;
const HOLDS_STEPS = /^(doCatch|doFinally|onFallback|onException|onCompletion|intercept.*)$/;

/** A branch is chosen anew, since the message may be edited. Any other clause begins with its first step. */
function startOf(hop: HopRecord): HopRecord | undefined {
  if (CHOSEN.test(hop.kind)) return hop.within?.kind === 'choice' ? hop.within : undefined;
  if (HOLDS_STEPS.test(hop.kind)) return hopsOf(hop.exchange).find(({ within }) => within === hop);
  return isDeadLetter(hop) ? undefined : hop;
}

/** Those in its own route. */
function blocksAround({ within }: HopRecord): HopRecord[] {
  if (!within || within.kind === 'from' || within.kind === 'onException') return [];
  return [within, ...blocksAround(within)];
}

function keptOf(message: MessageSnapshot, leftOut: Set<string>): MessageSnapshot {
  const kept = (entries: readonly TracedHeader[] = []): TracedHeader[] =>
    entries.flatMap(([name, traced]): TracedHeader[] => {
      const value = withParts(traced);
      if (whyNotKept(value) === undefined) return [[name, value]];
      leftOut.add(name);
      return [];
    });
  const { body, headers, properties, variables } = message;
  return { body: withParts(body), headers: kept(headers), properties: kept(properties), variables: kept(variables) };
}

/** Undefined where no step of a route is there to begin at. */
export function rerunOf(record: ExchangeRecord | HopRecord): RerunOffer | undefined {
  const start = record.type === 'hop' ? startOf(record) : record;
  if (start?.node === undefined) return undefined;
  const { pattern, jvm } = start.type === 'hop' ? start.exchange : start;
  const leftOut = new Set<string>();
  const message = keptOf(start.type === 'hop' ? start.before : start.message, leftOut);
  const blocks = start.type === 'hop' && start.kind !== 'from' ? blocksAround(start) : [];
  const wholes = blocks
    .filter(({ kind }) => worksOnCopies(kind))
    .map(({ node, before }) => ({ node, message: keptOf(before, leftOut) }));
  return { rerun: { node: start.node, pattern, message, wholes, jvm }, leftOut: [...leftOut] };
}

/** Why it cannot be run as it is. */
export function obstacleTo({ message, wholes }: Rerun): string | undefined {
  const ofBody = whyNotKept(message.body);
  if (ofBody) return `The body ${ofBody}. Give it another, or run again from an earlier step.`;
  const ofWhole = wholes.map((whole) => whyNotKept(whole.message.body)).find(Boolean);
  return ofWhole && `The body that was split or multicast ${ofWhole}. Run again from an earlier step.`;
}
