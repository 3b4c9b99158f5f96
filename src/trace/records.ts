import type { NodeId } from '../model/node';
import type { LogLevel, MessageSnapshot, TracedError, TracedRequest } from './events';

// What the store makes of the events. Records are completed in place as later events arrive.

interface Recorded {
  /** Unique in the store. */
  readonly key: number;
  readonly at: number;
}

interface Entry extends Recorded {
  /** The innermost step that was open. */
  readonly within: HopRecord | undefined;
}

export interface ExchangeRecord extends Recorded {
  readonly type: 'exchange';
  readonly id: string;
  readonly node: NodeId | undefined;
  readonly route: string | undefined;
  readonly jvm: string | undefined;
  readonly endpoint: string;
  readonly pattern: 'InOnly' | 'InOut';
  readonly message: MessageSnapshot;
  readonly entries: (HopRecord | RequestRecord | LogRecord)[];
  /** Entries that did not fit. */
  omitted: number;
  /** The message as the exchange left it. */
  result?: MessageSnapshot;
  endedAt?: number;
  error?: TracedError;
  /** What sent its message, or made it as a copy. */
  cause?: Cause;
  /** The exchanges that it is the cause of. */
  effects?: ExchangeRecord[];
  /** Grows whenever it, or any exchange that came of it, changes. */
  revision: number;
}

export type Cause = ExchangeRecord | HopRecord | RequestRecord;

/** One exchange passing one step. */
export interface HopRecord extends Entry {
  readonly type: 'hop';
  readonly exchange: ExchangeRecord;
  /** As its events have it. */
  readonly number: number;
  readonly node: NodeId;
  readonly route: string;
  readonly kind: string;
  readonly label: string;
  readonly depth: number;
  /** The same for all steps that one part of the exchange takes. */
  readonly strand: number | undefined;
  readonly before: MessageSnapshot;
  after?: MessageSnapshot;
  /** Other hops took place inside this one, and the changes are theirs. */
  encloses?: true;
  endedAt?: number;
  /** A failure came out of it, perhaps that of a step inside. */
  failed: boolean;
  /** Only where this step is the one that threw. */
  error?: TracedError;
}

/** A request paired with its reply. */
export interface RequestRecord extends Entry, TracedRequest {
  readonly type: 'request';
  readonly exchange: ExchangeRecord;
  status: 'waiting' | 'answered' | 'timed-out' | 'failed';
  reply?: MessageSnapshot;
  reason?: string;
  endedAt?: number;
}

export interface LogRecord extends Entry {
  readonly type: 'log';
  readonly exchange: ExchangeRecord | undefined;
  readonly level: LogLevel;
  readonly logger: string;
  readonly text: string;
}

export type TraceRecord = ExchangeRecord | HopRecord | RequestRecord | LogRecord;

export function exchangeOf(record: Cause): ExchangeRecord;
export function exchangeOf(record: TraceRecord): ExchangeRecord | undefined;
export function exchangeOf(record: TraceRecord): ExchangeRecord | undefined {
  return record.type === 'exchange' ? record : record.exchange;
}

/** The exchange that led to this one. */
export const senderOf = ({ cause }: ExchangeRecord): ExchangeRecord | undefined => cause && exchangeOf(cause);

/** The exchange that began the conversation. */
export function firstOf(exchange: ExchangeRecord): ExchangeRecord {
  const sender = senderOf(exchange);
  return sender ? firstOf(sender) : exchange;
}

/** The exchange, and all that came of it. */
export function membersOf(exchange: ExchangeRecord): ExchangeRecord[] {
  return [exchange, ...(exchange.effects?.flatMap(membersOf) ?? [])];
}

export const hopsOf = ({ entries }: ExchangeRecord): HopRecord[] => entries.filter((entry) => entry.type === 'hop');
