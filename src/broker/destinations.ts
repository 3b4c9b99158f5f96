import { hasWildcard, matchesWords } from '../expressions/wildcards';
import { Bindings, exchangeAt, type Binding } from './bindings';
import type { Clock } from './clock';
import { StompError, type Frame } from './frame';
import { deadLetterOf, type Message } from './message';
import { Queue } from './queue';
import type { Subscription } from './subscription';

const DEAD_LETTERS = '/queue/ActiveMQ.DLQ';
const MIRROR = '/topic/VirtualTopic.Mirror.';
/** A sender that keeps trying a full broker costs one sweep in this time. */
const FULL_SWEEP_MS = 1000;
const MAX_QUEUES = 50_000;
/** A watcher that is further behind loses copies, so that it never fills the broker. */
const MAX_MIRRORED = 20_000;

const isQueue = (address: string): boolean => /^\/(remote-temp-)?queue\//.test(address);
const isTemporary = (address: string): boolean => address.startsWith('/remote-temp-');
const nameOf = (address: string): string => address.replace(/^\/[^/]*\//, '');

interface QueueSettings {
  /** It outlives its consumers. */
  readonly lasts: boolean;
  /** The topics and exchanges that lead into it. */
  readonly sources: Set<string>;
  /** `/exchange/name`, with a key of its own if it has one. */
  deadLetterExchange?: string;
}

/** All queues, topics and exchanges, and the memory that their messages take. */
export class Destinations {
  /** A subscriber's own queue has an address that no client can name. */
  readonly #queues = new Map<string, Queue>();
  readonly #settings = new WeakMap<Queue, QueueSettings>();
  readonly #bindings = new Bindings();
  readonly #wildcardConsumers = new Set<Subscription>();
  readonly #temporaries = new Set<string>();
  /** A topic's subscribers share one message, which makes one dead letter. */
  readonly #deadLettered = new WeakSet<Message>();
  #mirrors = 0;
  #privateQueues = 0;
  #held = 0;
  #sweptAt = -Infinity;

  constructor(
    private readonly capacity: number,
    private readonly clock: Clock,
  ) {}

  createTemporary(address: string): void {
    this.#temporaries.add(address);
  }

  removeTemporary(address: string): void {
    this.#temporaries.delete(address);
    this.remove(address);
  }

  /** The queues that a name or a wildcard stands for. */
  queuesAt(address: string): Queue[] {
    if (!hasWildcard(address)) return [this.#queues.get(address) ?? []].flat();
    return [...this.#queues.values()].filter(
      (queue) => queue.address.startsWith('/queue/') && matchesWords(nameOf(address), nameOf(queue.address), '>'),
    );
  }

  /** Counts the message against the broker's memory until it is released. Throws where there is no room. */
  reserve(message: Message, copies = 1): void {
    const room = this.capacity - message.size * copies;
    if (this.#held > room && Math.abs(this.clock.now() - this.#sweptAt) >= FULL_SWEEP_MS) this.sweep();
    if (this.#held > room || (this.#queues.size >= MAX_QUEUES && !this.#queues.has(message.address)))
      throw new StompError('The sandbox broker is full. Consume some messages, or restart it');
    this.#held += message.size;
  }

  release(message: Message): void {
    this.#held -= message.size;
  }

  /** Throws, and then has sent nothing. */
  send(message: Message, isReserved = false): void {
    const { address } = message;
    if (!isReserved && isTemporary(address) && !this.#temporaries.has(address))
      throw new StompError(`The temporary destination ${address} does not exist: its owner has disconnected`);
    if (!isReserved) this.reserve(message, isQueue(address) ? 1 : this.#bindings.matching(address, message).length);
    this.release(message);
    this.#route(message);
  }

  /** `durableName` is that of a topic subscription that outlives its client. */
  subscribe(subscription: Subscription, headers: Frame['headers'], durableName: string | undefined): void {
    const { address, wants } = subscription.settings;
    if (isQueue(address)) {
      if (hasWildcard(address)) this.#wildcardConsumers.add(subscription);
      for (const queue of hasWildcard(address) ? this.queuesAt(address) : [this.#queueAt(address)])
        subscription.attachTo(queue);
      return;
    }
    const accepts = exchangeAt(address) ? this.#bindings.exchangeFilter(address, headers) : wants;
    const named = headers.get('x-queue-name');
    const lasting = named === undefined ? durableName : `/queue/${named}`;
    if (lasting === durableName && this.#queues.get(lasting ?? '')?.receivers.length)
      throw new StompError('The durable subscription is in use');
    const queue = this.#queueAt(
      lasting ?? `private ${String(++this.#privateQueues)}`,
      lasting !== undefined && headers.get('auto-delete') !== 'true',
    );
    const settings = this.#settingsOf(queue);
    const deadLetters = headers.get('x-dead-letter-exchange');
    const deadKey = headers.get('x-dead-letter-routing-key');
    if (deadLetters !== undefined)
      settings.deadLetterExchange = `/exchange/${deadLetters}${deadKey === undefined ? '' : `/${deadKey}`}`;
    const isMirror = address.startsWith(MIRROR);
    if (isMirror) this.#mirrors++;
    this.#bind(address, { queue, accepts, isMirror });
    subscription.attachTo(queue);
  }

  unsubscribe(subscription: Subscription): void {
    this.#wildcardConsumers.delete(subscription);
    if (subscription.settings.address.startsWith(MIRROR)) this.#mirrors--;
    subscription.detach();
    for (const queue of subscription.queues) {
      const isGone = this.#queues.get(queue.address) !== queue;
      if (isGone || (!this.#settingsOf(queue).lasts && queue.receivers.length === 0)) this.#discard(queue);
    }
  }

  /** False where there is no such queue or durable subscription. */
  remove(address: string): boolean {
    const queue = this.#queues.get(address);
    if (queue) this.#discard(queue);
    return queue !== undefined;
  }

  /** Finds the expired messages whose turn has not come. */
  sweep(): void {
    this.#sweptAt = this.clock.now();
    for (const queue of this.#queues.values()) queue.sweep();
  }

  /** What a topic's subscriber refuses is no dead letter on ActiveMQ. */
  readonly settled = (message: Message, queue: Queue, accepted: boolean): void => {
    queue.inFlight.delete(message);
    queue.dequeued++;
    this.release(message);
    if (!accepted && !message.address.includes('topic/')) this.#deadLetter(message, queue, false);
  };

  #settingsOf(queue: Queue): QueueSettings {
    return this.#settings.get(queue) as QueueSettings;
  }

  #bind(address: string, binding: Binding): void {
    this.#settingsOf(binding.queue).sources.add(address);
    this.#bindings.add(address, `${binding.queue.address} ${address}`, binding);
  }

  /** As on ActiveMQ, only a persistent message becomes a dead letter. As on RabbitMQ, one of an exchange needs a place to go. */
  #deadLetter(message: Message, queue: Queue, expired: boolean): void {
    const exchange = this.#settingsOf(queue).deadLetterExchange;
    const key = exchangeAt(message.address)?.key;
    if (exchange !== undefined) {
      const address = exchangeAt(exchange)?.key ? exchange : `${exchange}/${key ?? ''}`;
      return this.#route(deadLetterOf(message, address, expired));
    }
    if (key !== undefined || message.address.startsWith(MIRROR)) return;
    if (!message.headers.has('persistent') || message.address === DEAD_LETTERS || this.#deadLettered.has(message))
      return;
    this.#deadLettered.add(message);
    this.#route(deadLetterOf(message, DEAD_LETTERS, expired));
  }

  #route(message: Message): void {
    const { address } = message;
    if (this.#mirrors > 0 && isQueue(address))
      this.#route({ ...message, address: MIRROR + nameOf(address), deadline: Infinity });
    if (isQueue(address)) return this.#enqueue(this.#queueAt(address), message);
    for (const { queue, isMirror } of this.#bindings.matching(address, message)) {
      if (isMirror && (queue.depth >= MAX_MIRRORED || this.#held > this.capacity / 2)) continue;
      // A virtual topic's consumer gets it as a message of its own queue.
      this.#enqueue(
        queue,
        isQueue(queue.address) && address.startsWith('/topic/') ? { ...message, address: queue.address } : message,
      );
    }
  }

  #enqueue(queue: Queue, message: Message): void {
    this.#held += message.size;
    queue.add(message);
  }

  #discard(queue: Queue): void {
    for (const message of queue.take(() => true)) this.release(message);
    this.#bindings.removeQueue(queue, this.#settingsOf(queue).sources);
    if (this.#queues.get(queue.address) === queue) this.#queues.delete(queue.address);
  }

  #queueAt(address: string, lasts = true): Queue {
    const existing = this.#queues.get(address);
    if (existing) return existing;
    const queue: Queue = new Queue(address, this.clock, (message) => {
      this.release(message);
      this.#deadLetter(message, queue, true);
    });
    this.#queues.set(address, queue);
    this.#settings.set(queue, { lasts, sources: new Set() });
    const virtualTopic = /^\/queue\/Consumer\.[^.]+\.(VirtualTopic\..*)/s.exec(address)?.[1];
    if (virtualTopic) this.#bind(`/topic/${virtualTopic}`, { queue, accepts: () => true });
    for (const consumer of address.startsWith('/queue/') ? this.#wildcardConsumers : [])
      if (matchesWords(nameOf(consumer.settings.address), nameOf(address), '>')) consumer.attachTo(queue);
    return queue;
  }
}
