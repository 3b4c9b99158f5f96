import { hasWildcard, matchesWords } from '../expressions/wildcards';
import { StompError, type Frame } from './frame';
import type { Message } from './message';
import type { Queue } from './queue';

/** Leads the messages of a topic or an exchange into a queue. */
export interface Binding {
  readonly queue: Queue;
  readonly accepts: (message: Message) => boolean;
  /** A watcher's copies take no part in dead-lettering, and make way when it falls behind. */
  readonly isMirror?: boolean;
}

const EXCHANGE_TYPES = ['direct', 'topic', 'fanout', 'headers'];
const STOCK_EXCHANGES = {
  'amq.direct': 'direct',
  'amq.topic': 'topic',
  'amq.fanout': 'fanout',
  'amq.headers': 'headers',
  'amq.match': 'headers',
};
const MAX_EXCHANGES = 10_000;

/** `/exchange/name/key`, each part with `%2F` for a slash. */
export function exchangeAt(address: string): { exchange: string; key: string } | undefined {
  const [, exchange, key = ''] = /^\/exchange\/([^/]*)(?:\/(.*))?$/s.exec(address) ?? [];
  return exchange === undefined ? undefined : { exchange, key };
}

/** Which queues get a copy of what is sent to a topic or an exchange. */
export class Bindings {
  /** By topic, by pattern or by exchange; then by what tells one binding from another. */
  readonly #bySource = new Map<string, Map<string, Binding>>();
  readonly #patterns = new Set<string>();
  readonly #exchangeTypes = new Map(Object.entries(STOCK_EXCHANGES));

  add(address: string, id: string, binding: Binding): void {
    const source = sourceOf(address);
    this.#bySource.set(source, (this.#bySource.get(source) ?? new Map<string, Binding>()).set(id, binding));
    if (hasWildcard(source)) this.#patterns.add(source);
  }

  removeQueue(queue: Queue, addresses: Iterable<string>): void {
    for (const source of [...addresses].map(sourceOf)) {
      const bindings = this.#bySource.get(source);
      for (const [id, binding] of bindings ?? []) if (binding.queue === queue) bindings?.delete(id);
      if (bindings?.size !== 0) continue;
      this.#bySource.delete(source);
      this.#patterns.delete(source);
    }
  }

  /** One for each queue that gets the message. */
  matching(address: string, message: Message): Binding[] {
    if (this.#bySource.size === 0) return [];
    const source = sourceOf(address);
    const name = source.slice('/topic/'.length);
    const patterns = source.startsWith('/topic/')
      ? [...this.#patterns].filter((one) => one !== source && matchesWords(one.slice('/topic/'.length), name, '>'))
      : [];
    const found = new Map<Queue, Binding>();
    for (const one of [source, ...patterns])
      for (const binding of this.#bySource.get(one)?.values() ?? [])
        if (binding.accepts(message)) found.set(binding.queue, binding);
    return [...found.values()];
  }

  /** STOMP cannot declare an exchange, so here the first subscriber does, with `x-exchange-type`. */
  exchangeFilter(address: string, headers: Frame['headers']): Binding['accepts'] {
    const { exchange = '', key = '' } = exchangeAt(address) ?? {};
    const asked = headers.get('x-exchange-type');
    const type = this.#exchangeTypes.get(exchange) ?? asked ?? 'direct';
    if (!EXCHANGE_TYPES.includes(type))
      throw new StompError(`x-exchange-type must be one of ${EXCHANGE_TYPES.join(', ')}`);
    if (asked !== undefined && asked !== type)
      throw new StompError(`The exchange ${exchange} exists with the type ${type}`);
    if (this.#exchangeTypes.size >= MAX_EXCHANGES && !this.#exchangeTypes.has(exchange))
      throw new StompError('The sandbox is limited to 10,000 exchanges');
    this.#exchangeTypes.set(exchange, type);
    const keyOf = (message: Message): string => exchangeAt(message.address)?.key ?? '';
    if (type === 'direct') return (message) => keyOf(message) === key;
    if (type === 'topic') return (message) => matchesWords(key, keyOf(message), '#');
    const wanted = [...headers].flatMap(([name, value]) =>
      /^x-binding-(?!x-match$)/.test(name) ? [[name.slice('x-binding-'.length), value] as const] : [],
    );
    const quantifier = headers.get('x-binding-x-match') === 'any' ? 'some' : 'every';
    return (message) => type === 'fanout' || wanted[quantifier](([name, value]) => message.headers.get(name) === value);
  }
}

function sourceOf(address: string): string {
  const exchange = address.startsWith('/exchange/') ? exchangeAt(address)?.exchange : undefined;
  return exchange === undefined ? address : `/exchange/${exchange}`;
}
