import type { TracedDelivery } from './events';
import { exchangeOf, senderOf, type Cause, type ExchangeRecord } from './records';

/** Routes that feed each other would make one conversation with no end. */
const MAX_GENERATIONS = 24;
const MAX_EFFECTS = 2000;
/** So many messages are remembered, and then half of them are forgotten. */
const MAX_MESSAGES = 20_000;
/** A message for several takers may have the mark of one that nobody here sent. */
const BROADCAST_MS = 60_000;

/** Tells the exchange, and those that led to it, that they have changed. */
export function touch(exchange: ExchangeRecord): void {
  for (let one: ExchangeRecord | undefined = exchange; one; one = senderOf(one)) one.revision++;
}

export function link(cause: Cause, effect: ExchangeRecord): void {
  const sender = exchangeOf(cause);
  let generations = 0;
  for (let one: ExchangeRecord | undefined = sender; one; one = senderOf(one))
    if (one === effect || ++generations > MAX_GENERATIONS) return;
  const effects = (sender.effects ??= []);
  if (effect.cause || effects.length >= MAX_EFFECTS) return;
  effects.push(effect);
  effect.cause = cause;
  touch(effect);
}

/** The messages that have one mark. A JVM may tell of a delivery before it tells of the send. */
interface Namesakes {
  readonly unclaimed: Cause[];
  readonly early: ExchangeRecord[];
  /** The last that was sent, and the last that a route took. */
  last: Cause | undefined;
  claimed: Cause | undefined;
}

const isQueue = (destination: string): boolean => /^(temp-)?queue:/.test(destination);

/** Finds the send of each JMS message that a route receives. */
export class Deliveries {
  #recent = new Map<string, Namesakes>();
  #older = new Map<string, Namesakes>();

  constructor(private readonly isKept: (exchange: ExchangeRecord) => boolean) {}

  sent(cause: Cause, { destination, mark }: TracedDelivery): void {
    const namesakes = this.#at(isQueue(destination) ? `${destination} ${mark}` : mark);
    const takers = namesakes.early.splice(0).filter(({ at }) => at >= cause.at);
    for (const taker of takers) link(cause, taker);
    namesakes.last = cause;
    if (takers.length === 0 && isQueue(destination)) namesakes.unclaimed.push(cause);
    if (namesakes.unclaimed.length > MAX_MESSAGES) namesakes.unclaimed.shift();
  }

  received(exchange: ExchangeRecord, { destination, mark }: TracedDelivery, isRedelivery: boolean): void {
    const namesakes = this.#at(isQueue(destination) ? `${destination} ${mark}` : mark);
    const cause = this.#claim(namesakes, isRedelivery) ?? this.#broadcast(mark, exchange.at);
    if (cause && this.isKept(exchangeOf(cause))) return link(cause, exchange);
    if (namesakes.early.push(exchange) > MAX_EFFECTS) namesakes.early.shift();
  }

  clear(): void {
    this.#recent.clear();
    this.#older.clear();
  }

  #claim(namesakes: Namesakes, isRedelivery: boolean): Cause | undefined {
    const earlier = isRedelivery ? namesakes.claimed : undefined;
    const cause = earlier ?? namesakes.unclaimed.shift();
    namesakes.claimed = cause ?? namesakes.claimed;
    return cause;
  }

  /** What goes to a topic or an exchange may come out of any queue. */
  #broadcast(mark: string, at: number): Cause | undefined {
    const cause = (this.#recent.get(mark) ?? this.#older.get(mark))?.last;
    return cause && at - cause.at < BROADCAST_MS ? cause : undefined;
  }

  #at(key: string): Namesakes {
    const known = this.#recent.get(key);
    if (known) return known;
    const namesakes = this.#older.get(key) ?? { unclaimed: [], early: [], last: undefined, claimed: undefined };
    if (this.#recent.size >= MAX_MESSAGES / 2) {
      this.#older = this.#recent;
      this.#recent = new Map();
    }
    this.#recent.set(key, namesakes);
    return namesakes;
  }
}
