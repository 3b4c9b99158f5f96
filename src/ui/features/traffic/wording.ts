import { titleOf } from '../../../catalog/describe';
import type { Shown } from '../../../trace/conversation';
import { RUN_AGAIN, type TracedError } from '../../../trace/events';
import {
  DEAD_LETTER_QUEUE,
  headerOf,
  isDeadLetter,
  redeliveryOf,
  takesFailure,
  verdictOf,
  type Verdict,
} from '../../../trace/failures';
import { hopsOf, type ExchangeRecord, type HopRecord } from '../../../trace/records';
import { simpleName } from '../../kit/StackTrace';
import { statusOf } from '../../state/traffic/format';
import { httpStatusOf } from './http-status';

// What the rows and the details call things.

export interface Outcome {
  readonly text: string;
  readonly tone: 'answered' | 'waiting' | 'failed' | 'plain';
}

const FAILED: Outcome = { text: 'Failed', tone: 'failed' };
const VERDICTS: Readonly<Record<Verdict, Outcome>> = {
  caught: { text: 'Caught', tone: 'waiting' },
  handled: { text: 'Handled', tone: 'waiting' },
  continued: { text: 'Continued', tone: 'waiting' },
  'not-handled': { text: 'Not handled', tone: 'failed' },
  'dead-letter': { text: 'Dead letter', tone: 'failed' },
  lost: { text: 'Dead letter lost', tone: 'failed' },
};

export const errorText = ({ type, message }: TracedError): string => `${simpleName(type)}: ${message}`;

export function titleOfHop(hop: HopRecord): string {
  return hop.kind === DEAD_LETTER_QUEUE ? "The broker's dead letter queue" : titleOf(hop.kind);
}

export const nameOfHop = (hop: HopRecord): string => `${titleOfHop(hop)} ${hop.label}`.trim();

export function nameOfExchange({ node, route, endpoint }: ExchangeRecord): { title: string; label: string } {
  if (endpoint === RUN_AGAIN) return { title: 'Run again', label: route ?? '' };
  if (route === undefined) return { title: 'You', label: `to ${endpoint}` };
  return { title: route, label: `${node ? 'from' : 'by'} ${endpoint}` };
}

/** Undefined for a first try. */
export function redeliveryText(record: Shown): string | undefined {
  const count = record.type === 'hop' ? redeliveryOf(record) : undefined;
  if (count !== undefined) return `Redelivery ${String(count)}`;
  if (record.type !== 'exchange' || !record.node || headerOf(record.message, 'JMSRedelivered')?.text !== 'true')
    return undefined;
  const sender = record.cause?.type === 'exchange' ? record.cause : record.cause?.exchange;
  const deliveries = sender?.effects?.filter(({ cause, node }) => cause === record.cause && node === record.node);
  const earlier = deliveries?.indexOf(record) ?? 0;
  return earlier > 0 ? `Redelivery ${String(earlier)}` : 'Redelivery';
}

function outcomeOfExchange(exchange: ExchangeRecord): Outcome | undefined {
  const hops = hopsOf(exchange);
  if (hops.some(isDeadLetter)) return VERDICTS['dead-letter'];
  if (exchange.error) return FAILED;
  if (exchange.endedAt === undefined) return { text: 'Running', tone: 'plain' };
  if (!hops.some(({ error }) => error)) return undefined;
  return hops.some(takesFailure) ? VERDICTS.handled : { text: 'Recovered', tone: 'waiting' };
}

function outcomeOfHop(hop: HopRecord): Outcome | undefined {
  const verdict = takesFailure(hop) ? verdictOf(hop) : undefined;
  if (verdict) return VERDICTS[verdict];
  return hop.error && FAILED;
}

function ownOutcomeOf(record: Shown): Outcome | undefined {
  switch (record.type) {
    case 'exchange':
      return outcomeOfExchange(record);
    case 'hop':
      return outcomeOfHop(record);
    case 'request':
      return { text: statusOf(record), tone: record.status === 'timed-out' ? 'failed' : record.status };
    case 'part':
      return record.failed ? FAILED : undefined;
    case 'log':
      return undefined;
  }
}

export function outcomeOf(record: Shown): Outcome | undefined {
  const own = ownOutcomeOf(record);
  const status = httpStatusOf(record);
  if (status === undefined) return own;
  const tone = status >= 400 ? 'failed' : 'answered';
  return { text: `${String(status)} ${own?.text ?? ''}`.trim(), tone: status >= 400 ? tone : (own?.tone ?? tone) };
}
