import type { ExchangeView } from '../../expressions/expression';
import type { BrokerConnection } from '../../messaging/broker-connection';
import type { OutgoingFrame } from '../../messaging/frame';
import type { NodeId } from '../../model/node';
import type { MessageSnapshot, TracedDelivery, TracePlace } from '../../trace/events';
import type { CamelError } from '../../values/camel-error';
import { HeaderMap } from '../../values/header-map';
import { JavaException } from '../../values/java-exception';
import type { Value } from '../../values/value';
import { ValueMap } from '../../values/value-map';

export const EXCHANGE_PATTERNS = ['InOnly', 'InOut'] as const;
export type ExchangePattern = (typeof EXCHANGE_PATTERNS)[number];

export const EXCEPTION_CAUGHT = 'CamelExceptionCaught';

const hex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
/** What all ids of this process begin with. */
export const ID_PREFIX = hex(crypto.getRandomValues(new Uint8Array(8)))
  .slice(1)
  .toUpperCase();
let idsMade = 0;
let strandsMade = 0;

/** In the shape of Camel's own ids, and unique across processes. */
export function newId(): string {
  return `${ID_PREFIX}-${(idsMade++).toString(16).toUpperCase().padStart(16, '0')}`;
}

export interface Message {
  readonly body: Value;
  readonly headers: HeaderMap;
}

/** Where an exchange comes from: a route's `from`, a step that sends copies on their own way, or the user. */
export interface Origin {
  readonly endpoint: string;
  readonly route?: { readonly id: string; readonly from: NodeId };
  /** It is that of a step, and not one that entered the route. */
  readonly isCopy?: true;
}

/** The sends of an exchange that a transacted consumer began. They wait here until it commits. */
export interface Transaction {
  /** Sends to another broker are no part of it. */
  readonly broker: BrokerConnection;
  readonly frames: OutgoingFrame[];
}

export interface ExchangeTrace {
  /** The exchange under which its steps are listed. */
  readonly id: string;
  /** The innermost step that is open. */
  hop: number | undefined;
  /** Of a part of that exchange. */
  readonly strand: number | undefined;
  /** What the last snapshot was made of. */
  body: Value;
  headers: HeaderMap | undefined;
  headersRevision: number;
  revision: number;
  snapshot: MessageSnapshot | undefined;
  /** The failure that a step has already been blamed for. */
  blamed: CamelError | undefined;
}

/** Shared by an exchange and the parts that it waits for. */
export interface Thread {
  /** The debugger stops it at the next step that is no deeper than this. */
  stopsWithin?: number;
  stepping?: Stepping;
}

/** The user's steps from one stop on, through all the exchanges that they lead into. Continue ends it for them all. */
export interface Stepping {
  isOver: boolean;
}

export type Completion = (failure: CamelError | undefined, ended: Exchange) => Promise<void> | undefined;

/** A message as it came in. Once Camel has put it back into an exchange, it changes with that exchange's message. */
export class OriginalMessage {
  wasPutBack = false;

  constructor(private source: Message) {}

  get body(): Value {
    return this.source.body;
  }

  putInto(exchange: Exchange): void {
    exchange.message = this.source;
    this.source = exchange;
    this.wasPutBack = true;
  }

  /** The exchange is about to get another message. */
  leave(exchange: Exchange): void {
    if (this.source === exchange) this.source = exchange.message;
  }
}

/** One message on its way through the routes. */
export class Exchange implements ExchangeView {
  #id: string | undefined;
  #messageId: string | undefined;
  #properties: ValueMap | undefined;
  #variables: ValueMap | undefined;
  /** How it ended, if badly. */
  failure: CamelError | undefined;
  /** An error handler has given up on it. As in Camel, none tries again, even at a later failure after a `doCatch`. */
  isGivenUp = false;
  /** Its failure is that of a part, which has had its turn with the error handler. */
  isExhausted = false;
  /** An error handler has handled its failure, even where it has also been stopped. */
  isHandled = false;
  /** An error handler has let it fail. No handler of a copy can then handle it either. */
  isUnhandled = false;
  /** The routes whose error handlers it is inside of. */
  handledIn: readonly (string | undefined)[] | undefined;
  /** It is inside a `doTry`, perhaps that of a route that called this one. */
  isInTry = false;
  /** Why it takes no further steps. */
  halted: 'stop' | 'handled' | 'rollback' | undefined;
  routeId: string | undefined;
  fromRouteId: string | undefined;
  fromEndpoint: string | undefined;
  /** The step that was entered last, which after a failure is the one that failed. */
  node: NodeId | undefined;
  /** How many `direct` calls are open. */
  calls = 0;
  /** Of the copy that an `enrich` sends: its `calls` at that step. Its unit of work is that of the route it calls. */
  enrichesAt: number | undefined;
  /** How many traced steps are open. */
  depth = 0;
  /** As it entered its first route. Kept only where a route asks for it. */
  original: OriginalMessage | undefined;
  /** Run in order when it has ended. */
  completions: Completion[] | undefined;
  /** How many of them, at the end, are the routes' own `onCompletion`. */
  #handlerCount = 0;
  /** The headers that came as text from someone who cannot say their types, such as a STOMP client or the user. */
  untyped: ReadonlyMap<string, Value> | undefined;
  /** The routes with an `onCompletion` that it has been through. Copies add to the same set, once there is one. */
  routesLeft: Set<string> | undefined;
  /** What `claimCheck` has put away. Copies share it in the same way. */
  claims: { readonly byKey: Map<string, Message>; readonly stack: Message[] } | undefined;
  /** How often its unit of work has met each `onCompletion` that runs before the consumer. */
  meetings: Map<string, number> | undefined;
  transaction: Transaction | undefined;
  thread: Thread | undefined;
  /** Its consumer may take the next message once this step has handed this one to the broker. */
  tail: { readonly node: NodeId | undefined; readonly reached: () => void } | undefined;
  trace: ExchangeTrace | undefined;
  /** Where it was made, if it is a copy of an exchange that is traced. */
  madeBy: TracePlace | undefined;
  /** The JMS message that began it, where it is traced. */
  received: (TracedDelivery & { readonly isRedelivery: boolean }) | undefined;

  constructor(
    public pattern: ExchangePattern,
    public body: Value = null,
    public headers = new HeaderMap(),
  ) {}

  // Most exchanges never need these, and making them would be most of a short route's work.
  get id(): string {
    return (this.#id ??= newId());
  }

  get messageId(): string {
    return this.#messageId ?? this.id;
  }

  set messageId(id: string) {
    this.#messageId = id;
  }

  get properties(): ValueMap {
    return (this.#properties ??= new ValueMap());
  }

  get variables(): ValueMap {
    return (this.#variables ??= new ValueMap());
  }

  /** Changes whenever a property or a variable does. */
  get revision(): number {
    return (this.#properties?.revision ?? 0) + (this.#variables?.revision ?? 0);
  }

  get exception(): CamelError | undefined {
    const caught = this.#properties?.get(EXCEPTION_CAUGHT);
    return this.failure ?? (caught instanceof JavaException ? caught.error : undefined);
  }

  get message(): Message {
    return { body: this.body, headers: new HeaderMap(this.headers) };
  }

  set message({ body, headers }: Message) {
    this.body = body;
    this.headers = new HeaderMap(headers);
  }

  /** As in Camel, the latest comes first. */
  onCompletion(completion: Completion): void {
    (this.completions ??= []).unshift(completion);
  }

  /** These come after all the others. */
  addCompletionHandler(handler: Completion): void {
    const completions = (this.completions ??= []);
    completions.splice(Math.max(completions.length - this.#handlerCount++, 0), 0, handler);
  }

  /** Leaves what is due at its end to another exchange. */
  handOverCompletions(to: Exchange): void {
    const completions = this.completions?.splice(0) ?? [];
    const handlers = completions.splice(Math.max(completions.length - this.#handlerCount, 0));
    this.#handlerCount = 0;
    for (const completion of completions.reverse()) to.onCompletion(completion);
    for (const handler of handlers.reverse()) to.addCompletionHandler(handler);
  }

  /** A copy that goes its own way, outside this one's transaction. */
  detached(pattern = this.pattern): Exchange {
    const copy = new Exchange(pattern, this.body, new HeaderMap(this.headers));
    copy.#messageId = this.messageId;
    copy.routeId = this.routeId;
    copy.fromRouteId = this.fromRouteId;
    copy.fromEndpoint = this.fromEndpoint;
    copy.node = this.node;
    copy.untyped = this.untyped;
    copy.isUnhandled = this.isUnhandled;
    copy.routesLeft = this.routesLeft;
    copy.claims = this.claims;
    copy.isInTry = this.isInTry;
    copy.properties.setAll(this.#properties ?? []).set('CamelCorrelationId', this.id);
    if (this.#variables) copy.variables.setAll(this.#variables);
    if (this.thread?.stopsWithin === Infinity) copy.thread = { ...this.thread };
    if (this.trace) copy.madeBy = { exchange: this.trace.id, hop: this.trace.hop };
    return copy;
  }

  /** A copy that this one waits for, and that shows as part of it. */
  part(): Exchange {
    const copy = this.detached();
    copy.halted = this.halted;
    copy.isHandled = this.isHandled;
    copy.isExhausted = this.isExhausted;
    copy.handledIn = this.handledIn;
    copy.calls = this.calls;
    copy.depth = this.depth;
    copy.transaction = this.transaction;
    copy.thread = this.thread ??= {};
    copy.trace = this.trace && { ...this.trace, strand: ++strandsMade };
    return copy;
  }

  /** Becomes what a copy of it has become, and throws that one's failure. */
  takeResultOf(copy: Exchange): void {
    if (copy !== this) {
      const correlationId = this.properties.get('CamelCorrelationId') ?? null;
      this.original?.leave(this);
      this.body = copy.body;
      this.headers = copy.headers;
      this.halted = copy.halted;
      this.routesLeft = copy.routesLeft ?? this.routesLeft;
      this.claims = copy.claims ?? this.claims;
      this.isGivenUp = copy.isGivenUp;
      this.isExhausted = copy.isExhausted;
      this.isHandled = copy.isHandled;
      this.isUnhandled = copy.isUnhandled;
      this.properties.setAll(copy.#properties ?? []).set('CamelCorrelationId', correlationId);
      if (copy.#variables) this.variables.setAll(copy.#variables);
    }
    const { failure } = copy;
    if (!failure) return;
    this.failure = undefined;
    this.node = copy.node;
    throw failure;
  }
}
