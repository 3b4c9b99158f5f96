import type { NodeId } from '../model/node';

/** A value as it is shown: plain data, which can cross to the page or into a file. */
export interface TracedValue {
  /** Java's name for it, such as `String` or `byte[]`; `null` for no value. */
  readonly type: string;
  readonly text: string;
  /** Present where `text` is only the beginning. The digest tells whether the rest changed. */
  readonly cut?: { readonly length: number; readonly digest: number };
  /** Where the text is not the value itself: an object's fields as JSON, bytes in hex, or why it was left unread. */
  readonly form?: 'object' | 'hex' | 'unread';
  /** A secret in it has been replaced. */
  readonly isMasked?: true;
  /** Of a map or a list. One that is inside another has no text of its own. */
  readonly parts?: readonly TracedHeader[];
  readonly isList?: true;
  /** An object of only maps, lists and plain values, all of which Jackson would read back from its JSON. */
  readonly isPlain?: true;
  /** What its text leaves out, such as a date's milliseconds. */
  readonly exact?: string;
}

export type TracedHeader = readonly [name: string, value: TracedValue];

export interface MessageSnapshot {
  readonly body: TracedValue;
  readonly headers: readonly TracedHeader[];
  readonly properties?: readonly TracedHeader[];
  readonly variables?: readonly TracedHeader[];
}

export const NO_MESSAGE: MessageSnapshot = { body: { type: 'null', text: '' }, headers: [] };

export interface StackFrame {
  readonly type: string;
  readonly method: string;
  readonly file?: string;
  /** Below 1 where it is unknown. */
  readonly line: number;
}

export interface TracedCause {
  readonly type: string;
  readonly message: string;
  readonly frames: readonly StackFrame[];
}

export interface TracedError {
  readonly type: string;
  readonly message: string;
  /** From a JVM: the exception, and then its causes. */
  readonly stack?: readonly TracedCause[];
}

export type LogLevel = 'TRACE' | 'DEBUG' | 'INFO' | 'WARN' | 'ERROR';

/** A request as its sender or its receiver sees it. */
export interface TracedRequest {
  readonly side: 'requester' | 'responder';
  readonly destination: string;
  readonly correlationId: string;
  readonly replyTo: string;
  /** How long the requester waits, in milliseconds. */
  readonly timeout?: number;
  readonly message: MessageSnapshot;
}

/** A JMS message, by what both of its ends can tell. */
export interface TracedDelivery {
  readonly destination: string;
  /** Its correlation id, or else its own id, or else how its body begins. */
  readonly mark: string;
}

/** The endpoint of an exchange that the user runs again from a step. */
export const RUN_AGAIN = 'run again';

/** A moment in an exchange: the innermost step that is open, if any is. */
export interface TracePlace {
  readonly exchange: string;
  readonly hop?: number | undefined;
}

/** `at` is in epoch milliseconds. `hop` and `request` number the events that belong together, and `within` is the hop around. */
export type TraceEvent = { readonly at: number } & (
  | {
      readonly type: 'exchange-started';
      readonly exchange: string;
      /** The `from` that made it; absent for a message that the user sent. */
      readonly node?: NodeId;
      readonly route?: string;
      readonly endpoint: string;
      readonly pattern: 'InOnly' | 'InOut';
      /** A step made it, and it did not come in through the route's `from`. */
      readonly isCopy?: true;
      /** The process that it is in, where the agent traces it. */
      readonly jvm?: string;
      /** Where it was made as a copy of another exchange. */
      readonly madeBy?: TracePlace;
      readonly message: MessageSnapshot;
    }
  | {
      readonly type: 'exchange-finished';
      readonly exchange: string;
      readonly error?: TracedError;
      readonly message: MessageSnapshot;
    }
  | {
      readonly type: 'step-entered';
      readonly exchange: string;
      readonly hop: number;
      readonly node: NodeId;
      readonly route: string;
      readonly kind: string;
      readonly label: string;
      /** How many blocks and `direct` calls enclose the step. */
      readonly depth: number;
      readonly within?: number;
      /** Tells apart the copies that show as one exchange, such as the parts of a split. */
      readonly strand?: number;
      readonly message: MessageSnapshot;
    }
  | {
      readonly type: 'step-left';
      readonly hop: number;
      readonly node: NodeId;
      readonly message: MessageSnapshot;
      /** Only where this step is the one that threw. */
      readonly error?: TracedError;
      readonly failed: boolean;
      /** Milliseconds. */
      readonly took: number;
    }
  | ({
      readonly type: 'request-opened';
      readonly exchange: string;
      readonly within?: number;
      readonly request: number;
    } & TracedRequest)
  | ({ readonly type: 'message-sent'; readonly exchange: string; readonly within?: number } & TracedDelivery)
  | ({ readonly type: 'message-received'; readonly exchange: string; readonly isRedelivery: boolean } & TracedDelivery)
  | { readonly type: 'request-answered'; readonly request: number; readonly message: MessageSnapshot }
  | { readonly type: 'request-failed'; readonly request: number; readonly timedOut: boolean; readonly reason: string }
  | {
      readonly type: 'log';
      readonly exchange?: string;
      readonly within?: number;
      readonly level: LogLevel;
      readonly logger: string;
      readonly text: string;
    }
);
