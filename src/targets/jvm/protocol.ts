import type { Resumption } from '../../engine/running/debugger';
import type { ExchangePattern } from '../../engine/running/exchange';
import type { MessageSnapshot, TracedCause, TracedHeader, TracedValue } from '../../trace/events';
import type { Scope } from '../target';

// Between Signalbox and the agent in agent/: JSON, one message a line. Times are microseconds since the epoch.

/** A node of a route as the JVM has it. */
export interface JvmStep {
  /** Unique in that JVM. */
  readonly key: number;
  readonly kind: string;
  readonly line?: number;
  /** As it is written, and as Camel resolved it. */
  readonly uri?: string;
  readonly endpoint?: string;
  readonly name?: string;
  readonly language?: string;
  /** Of its expression, or its message. */
  readonly text?: string;
  /** The bean, class or data format that it names. */
  readonly label?: string;
  readonly steps: readonly JvmStep[];
}

export interface JvmRoute {
  readonly id: string;
  readonly location?: string;
  readonly from: JvmStep;
  readonly steps: readonly JvmStep[];
}

export interface JvmContext {
  readonly key: number;
  readonly name: string;
  readonly camel: string;
  readonly routes: readonly JvmRoute[];
}

/** A plain String is only its text. */
export type ShortValue = TracedValue | string;
/** 0 is an entry that stands where it stood. */
export type ChangedEntries = readonly (readonly [name: string, value: ShortValue] | 0)[];

/** What has changed since the exchange's last event. */
export type MessageChanges = { readonly body?: ShortValue } & { readonly [scope in Scope]?: ChangedEntries };

/** How `enter` and `leave`, which has the step 0, are written. Their time counts from the last `clock`. */
export type ShortEvent = readonly [
  trace: number,
  at: number,
  step: number,
  depth: number,
  more?: MessageChanges & { readonly failed?: true; readonly error?: JvmError },
];

interface Passage extends MessageChanges {
  readonly trace: number;
  readonly at: number;
}

/** The exception, and then its causes. */
export type JvmError = readonly TracedCause[];

export type JvmTraceEvent =
  | (Passage & {
      readonly type: 'start';
      readonly step?: number;
      readonly sentTo?: string;
      readonly pattern: ExchangePattern;
      readonly isCopy: boolean;
      /** Camel's own, by which copies name it. */
      readonly id: string;
      /** The trace that waits for this copy of its exchange, as a split does for its parts. */
      readonly partOf?: number;
    })
  | (Passage & { readonly type: 'enter'; readonly step: number; readonly depth: number })
  /** A hand-off to a dead letter channel, which a `leave` ends. */
  | (Passage & { readonly type: 'deadLetter'; readonly uri: string })
  | (Passage & { readonly type: 'leave'; readonly failed?: true; readonly error?: JvmError })
  | (Passage & { readonly type: 'end'; readonly error?: JvmError })
  /** The agent's queue was full, and the rest of this exchange is not traced. */
  | { readonly type: 'cut'; readonly trace: number };

export interface JmsEvent {
  readonly type: 'jms';
  /** A step that waits for a reply asks. A route's `from` consumes. A reply, or what a step polls, is fetched. */
  readonly way: 'sent' | 'asked' | 'consumed' | 'fetched';
  /** 0 where it belongs to no exchange that is traced. */
  readonly trace: number;
  readonly at: number;
  readonly kind: 'TextMessage' | 'BytesMessage' | 'MapMessage' | 'ObjectMessage' | 'StreamMessage' | 'Message';
  readonly standard: {
    readonly JMSMessageID?: string;
    readonly JMSCorrelationID?: string;
    readonly JMSDestination?: string;
    readonly JMSReplyTo?: string;
    readonly JMSType?: string;
    readonly JMSDeliveryMode: number;
    readonly JMSExpiration: number;
    readonly JMSPriority: number;
    readonly JMSRedelivered: boolean;
    readonly JMSTimestamp: number;
  };
  readonly properties: readonly TracedHeader[];
  readonly body: TracedValue;
}

export interface JvmStop {
  readonly type: 'stopped';
  readonly stop: number;
  readonly step: number;
  readonly message: MessageChanges & { readonly trace: number };
  readonly error?: JvmError;
  readonly isStep: boolean;
  readonly requesterWaitsUntil?: number;
  /** As the `resume` or `follow` that led here gave it, unless that has been stopped. */
  readonly stepping?: number;
}

/** The user steps into a JMS message. It is sent once `goOn` has come. */
export interface Handover {
  readonly type: 'handover';
  readonly turn: number;
  readonly stepping: number;
  readonly digest: string;
  readonly correlationId?: string;
}

export type AgentMessage =
  | JvmTraceEvent
  | JmsEvent
  | JvmStop
  | Handover
  | { readonly type: 'clock'; readonly at: number }
  | { readonly type: 'resumed'; readonly stop: number }
  /** All routes, whenever any have come or gone. With a `turn`, they wait for their breakpoints until `goOn`. */
  | {
      readonly type: 'routes';
      readonly pid: string;
      readonly main: string;
      readonly contexts: readonly JvmContext[];
      readonly turn?: number;
    }
  /** How many exchanges and messages have not been traced so far. */
  | { readonly type: 'dropped'; readonly count: number }
  | { readonly type: 'refused'; readonly reason: string }
  | { readonly type: 'answer'; readonly id: number; readonly value?: unknown; readonly error?: string };

/** Signalbox's first line, beside its definition of a secret. */
export interface Welcome {
  readonly isTracing: boolean;
  /** Without it, the agent stops, changes, evaluates, sends and reloads nothing. */
  readonly isAllowed: boolean;
  readonly hasBreakpoints: boolean;
  /** The most exchanges that are traced in a second, or 0 for as many as are read. */
  readonly perSecond: number;
}

export interface AgentCommands {
  isStarted(nothing: object): boolean;
  trace(given: { isOn: boolean }): void;
  allow(given: { isOn: boolean }): void;
  breakpoints(given: {
    breakpoints: readonly { step: number; condition: string; hitCount: number }[];
    onExceptions: boolean;
    hasBreakpoints: boolean;
  }): void;
  goOn(given: { turn: number }): void;
  /** `stepping` numbers the user's steps from one stop on, through all the exchanges that they lead into. */
  resume(given: { stop: number; how: Resumption; stepping: number }): void;
  /** The exchange that this message begins stops at once. */
  follow(given: { digest: string; correlationId?: string; stepping: number }): void;
  stopStepping(given: { stepping: number }): void;
  evaluate(given: { stop: number; text: string }): TracedValue;
  /** With a path, it changes that part of an object. An empty last name adds to a list. */
  change(given: {
    stop: number;
    scope: Scope | 'body';
    name: string;
    path?: readonly string[];
    value?: TracedValue;
  }): void;
  inspect(given: { stop: number; scope: Scope | 'body'; name: string; path: readonly string[] }): TracedHeader[];
  send(given: {
    context: number;
    uri: string;
    /** The id of a route whose consumer takes the message, for a URI that nothing can be sent to. */
    route: string | undefined;
    pattern: ExchangePattern;
    body: string | undefined;
    headers: readonly { name: string; value: string | undefined }[];
  }): void;
  runFrom(given: {
    step: number;
    pattern: ExchangePattern;
    message: MessageSnapshot;
    wholes: readonly { step: number; message: MessageSnapshot }[];
  }): void;
  /** Removes those routes, and loads the text. */
  reload(given: { context: number; name: string; text: string; routes: readonly string[] }): void;
}
