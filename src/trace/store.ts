import type { MessageSnapshot, TraceEvent } from './events';
import type { ExchangeRecord, HopRecord, LogRecord, RequestRecord, TraceRecord } from './records';
import { Statistics } from './statistics';

export interface StoreLimits {
  readonly records: number;
  /** Of all bodies, headers and log lines together. */
  readonly characters: number;
  readonly entriesPerExchange: number;
}

const DEFAULT_LIMITS: StoreLimits = { records: 100_000, characters: 50_000_000, entriesPerExchange: 10_000 };

type Group = ExchangeRecord | LogRecord;

/** All traffic that has been seen, within bounds: the oldest exchanges make way. Counts outlive their records. */
export class TraceStore {
  /** How many exchanges and log lines have made way. */
  evicted = 0;
  readonly statistics = new Statistics();
  /** Oldest first, each with the characters that it holds. */
  readonly #groups = new Map<Group, number>();
  readonly #exchanges = new Map<string, ExchangeRecord>();
  readonly #openHops = new Map<number, HopRecord>();
  readonly #openRequests = new Map<number, RequestRecord>();

  readonly #latestByRoute = new Map<string, ExchangeRecord>();
  readonly #weighed = new WeakSet<object>();
  #records = 0;
  #characters = 0;
  #nextKey = 0;

  constructor(private readonly limits = DEFAULT_LIMITS) {}

  add(events: readonly TraceEvent[]): void {
    for (const event of events) this.#take(event);
    for (const group of this.#groups.keys()) {
      if (this.#records <= this.limits.records && this.#characters <= this.limits.characters) break;
      this.#drop(group);
      this.evicted++;
    }
  }

  get lastKey(): number {
    return this.#nextKey - 1;
  }

  clear(): void {
    for (const group of this.#groups.keys()) this.#drop(group);
    this.statistics.reset();
    this.#latestByRoute.clear();
    this.evicted = 0;
  }

  /** Every exchange followed by its entries, oldest first. */
  rows(): TraceRecord[] {
    const rows: TraceRecord[] = [];
    for (const group of this.#groups.keys()) {
      rows.push(group);
      if (group.type === 'exchange') for (const entry of group.entries) rows.push(entry);
    }
    return rows;
  }

  exchanges(): Iterable<ExchangeRecord> {
    return this.#exchanges.values();
  }

  /** The last exchange in each route, since the user last sent a message. */
  get latestByRoute(): ReadonlyMap<string, ExchangeRecord> {
    return this.#latestByRoute;
  }

  #take(event: TraceEvent): void {
    const { at } = event;
    this.statistics.add(event);
    const key = this.#nextKey++;
    const exchange = 'exchange' in event ? this.#exchanges.get(event.exchange ?? '') : undefined;
    switch (event.type) {
      case 'exchange-started': {
        const { exchange: id, node, route, endpoint, pattern, message } = event;
        const record: ExchangeRecord = {
          type: 'exchange',
          key,
          at,
          id,
          node,
          route,
          endpoint,
          pattern,
          message,
          entries: [],
          omitted: 0,
        };
        this.#exchanges.set(id, record);
        this.#addGroup(record, this.#weigh(message));

        if (route === undefined) this.#latestByRoute.clear();
        else if (!event.isCopy) this.#latestByRoute.set(route, record);
        break;
      }
      case 'exchange-finished':
        if (exchange) Object.assign(exchange, { endedAt: at, error: event.error, result: event.message });
        break;
      case 'step-entered': {
        const { node, route, kind, label, depth, message } = event;

        if (!exchange) break;
        const hop: HopRecord = { type: 'hop', key, at, exchange, node, route, kind, label, depth, before: message };
        const previous = exchange.entries.findLast((entry) => entry.type === 'hop');
        if (previous && previous.depth < depth) previous.encloses = true;
        if (this.#addEntry(exchange, hop, this.#weigh(message))) this.#openHops.set(event.hop, hop);
        this.#latestByRoute.set(route, exchange);
        break;
      }
      case 'step-left': {
        this.#complete(
          this.#openHops,
          event.hop,
          { endedAt: at, after: event.message, error: event.error },
          event.message,
        );
        break;
      }
      case 'request-opened': {
        if (!exchange) break;
        const request: RequestRecord = { ...event, type: 'request', key, exchange, status: 'waiting' };
        if (this.#addEntry(exchange, request, this.#weigh(event.message)))
          this.#openRequests.set(event.request, request);
        break;
      }
      case 'request-answered':
        this.#complete(
          this.#openRequests,
          event.request,
          { endedAt: at, status: 'answered', reply: event.message },
          event.message,
        );
        break;
      case 'request-failed':
        this.#complete(this.#openRequests, event.request, {
          endedAt: at,
          status: event.timedOut ? 'timed-out' : 'failed',
          reason: event.reason,
        });
        break;
      case 'log': {
        const line: LogRecord = { ...event, key, exchange };
        if (exchange) this.#addEntry(exchange, line, event.text.length);
        else this.#addGroup(line, event.text.length);
      }
    }
  }

  #complete<R extends HopRecord | RequestRecord>(
    open: Map<number, R>,
    id: number,
    outcome: Partial<R>,
    message?: MessageSnapshot,
  ): void {
    const record = open.get(id);
    if (!record) return;
    open.delete(id);
    Object.assign(record, outcome);
    if (message) this.#charge(record.exchange, this.#weigh(message));
  }

  /** Hops share the parts of a message that did not change, and those count once. */
  #weigh({ body, headers }: MessageSnapshot): number {
    let characters = this.#weighed.has(body) ? 0 : body.text.length;
    if (!this.#weighed.has(headers)) for (const [name, value] of headers) characters += name.length + value.text.length;
    this.#weighed.add(body).add(headers);
    return characters;
  }

  #charge(group: Group, characters: number): void {
    const held = this.#groups.get(group);
    if (held === undefined) return;
    this.#groups.set(group, held + characters);
    this.#characters += characters;
  }

  #addGroup(group: Group, characters: number): void {
    this.#groups.set(group, 0);
    this.#records++;
    this.#charge(group, characters);
  }

  #addEntry(exchange: ExchangeRecord, entry: ExchangeRecord['entries'][number], characters: number): boolean {
    if (exchange.entries.length >= this.limits.entriesPerExchange) {
      exchange.omitted++;
      return false;
    }
    exchange.entries.push(entry);
    this.#records++;
    this.#charge(exchange, characters);
    return true;
  }

  #drop(group: Group): void {
    this.#characters -= this.#groups.get(group) ?? 0;
    this.#groups.delete(group);
    this.#records -= group.type === 'exchange' ? group.entries.length + 1 : 1;
    if (group.type === 'exchange') this.#exchanges.delete(group.id);
  }
}
