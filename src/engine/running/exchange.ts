import type { ExchangeView } from '../../expressions/expression';
import type { BrokerConnection } from '../../messaging/broker-connection';
import type { OutgoingFrame } from '../../messaging/frame';
import type { NodeId } from '../../model/node';
import type { MessageSnapshot } from '../../trace/events';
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
}

/** One message on its way through the routes. */
export class Exchange implements ExchangeView {
  #id: string | undefined;
  #messageId: string | undefined;
  #properties: ValueMap | undefined;
  #variables: ValueMap | undefined;
  /** How it ended, if badly. */
  failure: CamelError | undefined;
  /** The failure that an error handler has had its turn at, and that no other handler touches. */
  exhausted: CamelError | undefined;
  /** Why it takes no further steps. */
  halted: 'stop' | 'handled' | 'rollback' | undefined;
  routeId: string | undefined;
  fromRouteId: string | undefined;
  fromEndpoint: string | undefined;
  /** The step that was entered last, which after a failure is the one that failed. */
  node: NodeId | undefined;
  /** How many `direct` calls are open. */
  calls = 0;
  /** How many traced steps are open. */
  depth = 0;
  /** As it entered its first route. Kept only where a route asks for it. */
  original: Message | undefined;
  /** Run in order when it has ended. */
  completions: ((failure: CamelError | undefined, ended: Exchange) => Promise<void> | undefined)[] | undefined;
  transaction: Transaction | undefined;
  thread: Thread | undefined;
  /** Its consumer may take the next message once this step has handed this one to the broker. */
  tail: { readonly node: NodeId | undefined; readonly reached: () => void } | undefined;
  trace: ExchangeTrace | undefined;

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

  onCompletion(completion: NonNullable<Exchange['completions']>[number]): void {
    (this.completions ??= []).push(completion);
  }

  /** A copy that goes its own way, outside this one's transaction. */
  detached(pattern = this.pattern): Exchange {
    const copy = new Exchange(pattern, this.body, new HeaderMap(this.headers));
    copy.#messageId = this.messageId;
    copy.routeId = this.routeId;
    copy.fromRouteId = this.fromRouteId;
    copy.fromEndpoint = this.fromEndpoint;
    copy.node = this.node;
    copy.properties.setAll(this.#properties ?? []).set('CamelCorrelationId', this.id);
    if (this.#variables) copy.variables.setAll(this.#variables);
    if (this.thread?.stopsWithin === Infinity) copy.thread = { stopsWithin: Infinity };
    return copy;
  }

  /** A copy that this one waits for, and that shows as part of it. */
  part(): Exchange {
    const copy = this.detached();
    copy.calls = this.calls;
    copy.depth = this.depth;
    copy.transaction = this.transaction;
    copy.thread = this.thread ??= {};
    copy.trace = this.trace && { ...this.trace };
    return copy;
  }

  /** Becomes what a copy of it has become, and throws that one's failure. */
  takeResultOf(copy: Exchange): void {
    if (copy !== this) {
      const correlationId = this.properties.get('CamelCorrelationId') ?? null;
      this.body = copy.body;
      this.headers = copy.headers;
      this.halted = copy.halted;
      this.properties.setAll(copy.#properties ?? []).set('CamelCorrelationId', correlationId);
      if (copy.#variables) this.variables.setAll(copy.#variables);
    }
    const { failure } = copy;
    if (!failure) return;
    this.failure = undefined;
    this.exhausted = copy.exhausted;
    this.node = copy.node;
    throw failure;
  }
}
