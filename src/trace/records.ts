import type { NodeId } from '../model/node';
import type { LogLevel, MessageSnapshot, TracedError, TracedRequest } from './events';

// What the store makes of the events. Records are completed in place as later events arrive.

interface Recorded {
  /** Unique in the store. */
  readonly key: number;
  readonly at: number;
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
}

/** One exchange passing one step. */
export interface HopRecord extends Recorded {
  readonly type: 'hop';
  readonly exchange: ExchangeRecord;
  readonly node: NodeId;
  readonly route: string;
  readonly kind: string;
  readonly label: string;
  readonly depth: number;
  readonly before: MessageSnapshot;
  after?: MessageSnapshot;
  /** Other hops took place inside this one, and the changes are theirs. */
  encloses?: true;
  endedAt?: number;
  error?: TracedError;
}

/** A request paired with its reply. */
export interface RequestRecord extends Recorded, TracedRequest {
  readonly type: 'request';
  readonly exchange: ExchangeRecord;
  status: 'waiting' | 'answered' | 'timed-out' | 'failed';
  reply?: MessageSnapshot;
  reason?: string;
  endedAt?: number;
}

export interface LogRecord extends Recorded {
  readonly type: 'log';
  readonly exchange: ExchangeRecord | undefined;
  readonly level: LogLevel;
  readonly logger: string;
  readonly text: string;
}

export type TraceRecord = ExchangeRecord | HopRecord | RequestRecord | LogRecord;
