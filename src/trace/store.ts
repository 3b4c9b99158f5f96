import type { MessageSnapshot, TracedHeader, TraceEvent } from './events';
import type { ExchangeRecord, HopRecord, LogRecord, RequestRecord, TraceRecord } from './records';
import { Statistics } from './statistics';

export interface StoreLimits {
  readonly records: number;
  /** Of all bodies, headers, properties, variables and log lines together. */
  readonly characters: number;
  readonly entriesPerExchange: number;
}

const DEFAULT_LIMITS: StoreLimits = { records: 100_000, characters: 50_000_000, entriesPerExchange: 10_000 };

type Group = ExchangeRecord | LogRecord;

/** What an exchange or a log line takes of the limit. */
interface Holding {
  characters: number;
  /** Hops share the parts of a message that did not change since this one, and those count once. */
  lastMessage: MessageSnapshot | undefined;
}

function charactersAdded(
  headers: readonly TracedHeader[] | undefined,
  last: readonly TracedHeader[] | undefined,
): number {
  if (!headers || headers === last) return 0;
  return headers.reduce(
    (sum, header, at) => (header === last?.[at] ? sum : sum + header[0].length + header[1].text.length),
    0,
  );
}

/** All traffic that has been seen, within bounds: the oldest exchanges make way. Counts outlive their records. */
export class TraceStore {
  /** How many exchanges and log lines have made way. */
  evicted = 0;
  readonly statistics = new Statistics();
  /** Oldest first. */
  readonly #groups = new Map<Group, Holding>();
  readonly #exchanges = new Map<string, ExchangeRecord>();
  readonly #openHops = new Map<number, HopRecord>();
  readonly #openRequests = new Map<number, RequestRecord>();

  readonly #latestByRoute = new Map<string, ExchangeRecord>();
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
          jvm: event.jvm,
          endpoint,
          pattern,
          message,
          entries: [],
          omitted: 0,
          result: undefined,
          endedAt: undefined,
          error: undefined,
        };
        this.#exchanges.set(id, record);
        this.#addGroup(record);
        this.#charge(record, message);
        if (route === undefined) this.#latestByRoute.clear();
        else if (!event.isCopy) this.#latestByRoute.set(route, record);
        break;
      }
      case 'exchange-finished': {
        const exchange = this.#exchanges.get(event.exchange);
        if (!exchange) break;
        exchange.endedAt = at;
        exchange.error = event.error;
        exchange.result = event.message;
        this.#charge(exchange, event.message);
        break;
      }
      case 'step-entered': {
        const { node, route, kind, label, depth, message } = event;
        const exchange = this.#exchanges.get(event.exchange);
        if (!exchange) break;
        // With all its fields from the start: adding them later costs more than the rest of the work.
        const hop: HopRecord = {
          type: 'hop',
          key,
          at,
          exchange,
          node,
          route,
          kind,
          label,
          depth,
          before: message,
          after: undefined,
          encloses: undefined,
          endedAt: undefined,
          error: undefined,
        };
        const previous = exchange.entries.findLast((entry) => entry.type === 'hop');
        if (previous && previous.depth < depth) previous.encloses = true;
        if (this.#addEntry(exchange, hop, message)) this.#openHops.set(event.hop, hop);
        this.#latestByRoute.set(route, exchange);
        break;
      }
      case 'step-left': {
        const hop = this.#openHops.get(event.hop);
        if (!hop) break;
        this.#openHops.delete(event.hop);
        hop.endedAt = at;
        hop.after = event.message;
        hop.error = event.error;
        this.#charge(hop.exchange, event.message);
        break;
      }
      case 'request-opened': {
        const exchange = this.#exchanges.get(event.exchange);
        if (!exchange) break;
        const request: RequestRecord = { ...event, type: 'request', key, exchange, status: 'waiting' };
        if (this.#addEntry(exchange, request, event.message)) this.#openRequests.set(event.request, request);
        break;
      }
      case 'request-answered':
        this.#endRequest(event.request, { endedAt: at, status: 'answered', reply: event.message });
        break;
      case 'request-failed':
        this.#endRequest(event.request, {
          endedAt: at,
          status: event.timedOut ? 'timed-out' : 'failed',
          reason: event.reason,
        });
        break;
      case 'log': {
        const exchange = this.#exchanges.get(event.exchange ?? '');
        const line: LogRecord = { ...event, key, exchange };
        if (exchange) this.#addEntry(exchange, line, event.text);
        else {
          this.#addGroup(line);
          this.#charge(line, event.text);
        }
      }
    }
  }

  #endRequest(id: number, outcome: Partial<RequestRecord>): void {
    const request = this.#openRequests.get(id);
    if (!request) return;
    this.#openRequests.delete(id);
    Object.assign(request, outcome);
    if (outcome.reply) this.#charge(request.exchange, outcome.reply);
  }

  #charge(group: Group, content: MessageSnapshot | string): void {
    const holding = this.#groups.get(group);
    if (!holding || content === holding.lastMessage) return;
    const last = holding.lastMessage;
    const characters =
      typeof content === 'string'
        ? content.length
        : (content.body === last?.body ? 0 : content.body.text.length) +
          charactersAdded(content.headers, last?.headers) +
          charactersAdded(content.properties, last?.properties) +
          charactersAdded(content.variables, last?.variables);
    if (typeof content !== 'string') holding.lastMessage = content;
    holding.characters += characters;
    this.#characters += characters;
  }

  #addGroup(group: Group): void {
    this.#groups.set(group, { characters: 0, lastMessage: undefined });
    this.#records++;
  }

  #addEntry(
    exchange: ExchangeRecord,
    entry: ExchangeRecord['entries'][number],
    content: MessageSnapshot | string,
  ): boolean {
    if (exchange.entries.length >= this.limits.entriesPerExchange) {
      exchange.omitted++;
      return false;
    }
    exchange.entries.push(entry);
    this.#records++;
    this.#charge(exchange, content);
    return true;
  }

  #drop(group: Group): void {
    this.#characters -= this.#groups.get(group)?.characters ?? 0;
    this.#groups.delete(group);
    this.#records -= group.type === 'exchange' ? group.entries.length + 1 : 1;
    if (group.type === 'exchange') this.#exchanges.delete(group.id);
  }
}
