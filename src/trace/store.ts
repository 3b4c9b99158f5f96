import type { MessageSnapshot, TraceEvent } from './events';
import { Deliveries, link, touch } from './links';
import { OpenHops } from './open-hops';
import type { Cause, ExchangeRecord, HopRecord, LogRecord, RequestRecord, TraceRecord } from './records';
import { sizeBeyond } from './size';
import { Statistics } from './statistics';

export interface StoreLimits {
  readonly records: number;
  /** Of all bodies, headers, properties, variables and log lines together. */
  readonly characters: number;
  readonly entriesPerExchange: number;
}

const DEFAULT_LIMITS: StoreLimits = { records: 100_000, characters: 50_000_000, entriesPerExchange: 10_000 };

/** An exchange, or a log line that belongs to none. */
export type Group = ExchangeRecord | LogRecord;

/** A group, and what it takes of the limit. */
interface Holding<Held extends Group = Group> {
  readonly group: Held;
  characters: number;
  lastMessage: MessageSnapshot | undefined;
}

type Of<Type> = Extract<TraceEvent, { type: Type }>;

/** All traffic that has been seen, within bounds: the oldest exchanges make way. Counts outlive their records. */
export class TraceStore {
  /** How many exchanges and log lines have made way. */
  evicted = 0;
  readonly statistics = new Statistics();
  /** Oldest first, from `#oldest` on. Taking from the front of a Map or an array costs more the longer it is. */
  #holdings: (Holding | undefined)[] = [];
  #oldest = 0;
  readonly #exchanges = new Map<string, Holding<ExchangeRecord>>();
  /** Most events are of the same exchange as the one before. */
  #lastFound: Holding<ExchangeRecord> | undefined;
  readonly #openHops = new OpenHops();
  readonly #openRequests = new Map<number, RequestRecord>();
  readonly #deliveries = new Deliveries(({ id }) => this.#exchanges.has(id));

  readonly #latestByRoute = new Map<string, ExchangeRecord>();
  #records = 0;
  #characters = 0;
  #nextKey = 0;

  constructor(private readonly limits = DEFAULT_LIMITS) {}

  add(events: readonly TraceEvent[]): void {
    for (const event of events) this.#take(event);
    while (this.#records > this.limits.records || this.#characters > this.limits.characters) {
      this.#dropOldest();
      this.evicted++;
    }
  }

  get lastKey(): number {
    return this.#nextKey - 1;
  }

  get isEmpty(): boolean {
    return this.#records === 0;
  }

  clear(): void {
    while (!this.isEmpty) this.#dropOldest();
    this.statistics.reset();
    this.#latestByRoute.clear();
    this.#deliveries.clear();
    this.evicted = 0;
  }

  /** Oldest first. */
  groups(): Group[] {
    return this.#holdings.slice(this.#oldest).map((holding) => (holding as Holding).group);
  }

  /** Every exchange followed by its entries, oldest first. */
  rows(): TraceRecord[] {
    return this.groups().flatMap((group): TraceRecord[] =>
      group.type === 'exchange' ? [group, ...group.entries] : [group],
    );
  }

  exchanges(): ExchangeRecord[] {
    return this.groups().filter((group) => group.type === 'exchange');
  }

  exchange(id: string): ExchangeRecord | undefined {
    return this.#exchanges.get(id)?.group;
  }

  /** The last exchange in each route, since the user last sent a message. */
  get latestByRoute(): ReadonlyMap<string, ExchangeRecord> {
    return this.#latestByRoute;
  }

  #take(event: TraceEvent): void {
    this.statistics.add(event);
    switch (event.type) {
      case 'step-entered':
        return this.#enter(event);
      case 'step-left':
        return this.#leave(event);
      case 'exchange-started':
        return this.#start(event);
      case 'exchange-finished':
        return this.#finish(event);
      case 'request-opened':
        return this.#openRequest(event);
      case 'request-answered':
        return this.#endRequest(event.request, { endedAt: event.at, status: 'answered', reply: event.message });
      case 'request-failed': {
        const status = event.timedOut ? 'timed-out' : 'failed';
        return this.#endRequest(event.request, { endedAt: event.at, status, reason: event.reason });
      }
      case 'message-sent':
        return this.#send(event);
      case 'message-received':
        return this.#receive(event);
      case 'log':
        return this.#log(event);
    }
  }

  // Records have all their fields from the start, written out: adding them later, or spreading an event, costs more than the rest of the work.

  #start({
    at,
    exchange: id,
    node,
    route,
    jvm,
    endpoint,
    pattern,
    message,
    isCopy,
    madeBy,
  }: Of<'exchange-started'>): void {
    const exchange: ExchangeRecord = {
      type: 'exchange',
      key: this.#nextKey++,
      at,
      id,
      node,
      route,
      jvm,
      endpoint,
      pattern,
      message,
      entries: [],
      omitted: 0,
      result: undefined,
      endedAt: undefined,
      error: undefined,
      cause: undefined,
      effects: undefined,
      revision: 0,
    };
    const holding = this.#hold(exchange);
    this.#exchanges.set(id, holding);
    this.#lastFound = holding;
    this.#charge(holding, message);
    const maker = madeBy && this.exchange(madeBy.exchange);
    if (maker) link(this.#hopIn(maker, madeBy.hop) ?? maker, exchange);
    if (route === undefined) this.#latestByRoute.clear();
    else if (!isCopy) this.#latestByRoute.set(route, exchange);
  }

  #finish({ at, exchange: id, error, message }: Of<'exchange-finished'>): void {
    const holding = this.#changing(id);
    if (!holding) return;
    holding.group.endedAt = at;
    holding.group.error = error;
    holding.group.result = message;
    this.#charge(holding, message);
  }

  #enter(event: Of<'step-entered'>): void {
    const { at, hop: number, node, route, kind, label, depth, strand, message } = event;
    const holding = this.#changing(event.exchange);
    if (!holding) return;
    const exchange = holding.group;
    const within = this.#openHops.get(event.within);
    const hop: HopRecord = {
      type: 'hop',
      key: this.#nextKey++,
      at,
      exchange,
      within,
      number,
      node,
      route,
      kind,
      label,
      depth,
      strand,
      before: message,
      after: undefined,
      encloses: undefined,
      endedAt: undefined,
      failed: false,
      error: undefined,
    };
    if (within) within.encloses = true;
    if (this.#addEntry(holding, hop, message)) this.#openHops.add(hop);
    this.#latestByRoute.set(route, exchange);
  }

  #leave({ at, hop: number, message, failed, error }: Of<'step-left'>): void {
    const hop = this.#openHops.take(number);
    if (!hop) return;
    hop.endedAt = at;
    hop.after = message;
    hop.failed = failed;
    hop.error = error;
    const holding = this.#changing(hop.exchange.id);
    if (holding) this.#charge(holding, message);
  }

  #openRequest(event: Of<'request-opened'>): void {
    const holding = this.#changing(event.exchange);
    if (!holding) return;
    const { at, side, destination, correlationId, replyTo, timeout, message } = event;
    const request: RequestRecord = {
      type: 'request',
      key: this.#nextKey++,
      at,
      exchange: holding.group,
      within: this.#openHops.get(event.within),
      side,
      destination,
      correlationId,
      replyTo,
      timeout,
      message,
      status: 'waiting',
      reply: undefined,
      reason: undefined,
      endedAt: undefined,
    };
    if (this.#addEntry(holding, request, event.message)) this.#openRequests.set(event.request, request);
  }

  #endRequest(id: number, outcome: Partial<RequestRecord>): void {
    const request = this.#openRequests.get(id);
    if (!request) return;
    this.#openRequests.delete(id);
    Object.assign(request, outcome);
    const holding = this.#changing(request.exchange.id);
    if (holding && outcome.reply) this.#charge(holding, outcome.reply);
  }

  #send(event: Of<'message-sent'>): void {
    const exchange = this.exchange(event.exchange);
    if (!exchange) return;
    const hop = this.#hopIn(exchange, event.within);
    const last = exchange.entries.at(-1);
    const isAsking = last?.type === 'request' && last.side === 'requester' && last.status === 'waiting';
    const cause: Cause = isAsking && last.destination === event.destination ? last : (hop ?? exchange);
    this.#deliveries.sent(cause, event);
  }

  #receive(event: Of<'message-received'>): void {
    const exchange = this.exchange(event.exchange);
    if (exchange) this.#deliveries.received(exchange, event, event.isRedelivery);
  }

  #log(event: Of<'log'>): void {
    const holding = this.#changing(event.exchange ?? '');
    const within = holding && this.#openHops.get(event.within);
    const { at, level, logger, text } = event;
    const line: LogRecord = {
      type: 'log',
      key: this.#nextKey++,
      at,
      exchange: holding?.group,
      within,
      level,
      logger,
      text,
    };
    if (holding) this.#addEntry(holding, line, text);
    else this.#charge(this.#hold(line), text);
  }

  #hopIn({ entries }: ExchangeRecord, number: number | undefined): HopRecord | undefined {
    if (number === undefined) return undefined;
    return entries.findLast((entry): entry is HopRecord => entry.type === 'hop' && entry.number === number);
  }

  /** The exchange that an event is about to change. */
  #changing(id: string): Holding<ExchangeRecord> | undefined {
    if (this.#lastFound?.group.id !== id) this.#lastFound = this.#exchanges.get(id);
    if (this.#lastFound) touch(this.#lastFound.group);
    return this.#lastFound;
  }

  #charge(holding: Holding, content: MessageSnapshot | string): void {
    if (content === holding.lastMessage) return;
    const characters = typeof content === 'string' ? content.length : sizeBeyond(holding.lastMessage, content);
    if (typeof content !== 'string') holding.lastMessage = content;
    holding.characters += characters;
    this.#characters += characters;
  }

  #hold<Held extends Group>(group: Held): Holding<Held> {
    const holding = { group, characters: 0, lastMessage: undefined };
    this.#holdings.push(holding);
    this.#records++;
    return holding;
  }

  #addEntry(
    holding: Holding<ExchangeRecord>,
    entry: ExchangeRecord['entries'][number],
    content: MessageSnapshot | string,
  ): boolean {
    const exchange = holding.group;
    if (exchange.entries.length >= this.limits.entriesPerExchange) {
      exchange.omitted++;
      return false;
    }
    exchange.entries.push(entry);
    this.#records++;
    this.#charge(holding, content);
    return true;
  }

  #dropOldest(): void {
    const { group, characters } = this.#holdings[this.#oldest] as Holding;
    this.#holdings[this.#oldest++] = undefined;
    if (this.#oldest * 2 > this.#holdings.length) {
      this.#holdings = this.#holdings.slice(this.#oldest);
      this.#oldest = 0;
    }
    this.#characters -= characters;
    this.#records -= group.type === 'exchange' ? group.entries.length + 1 : 1;
    if (group.type !== 'exchange') return;
    this.#exchanges.delete(group.id);
    this.#lastFound = undefined;
    // What came of it stays, each as a conversation of its own.
    for (const effect of group.effects?.splice(0) ?? []) effect.cause = undefined;
  }
}
