import type { Clock } from './clock';
import { StompError } from './frame';
import { deadLetterOf, type Message } from './message';
import { Queue, type Receiver } from './queue';

const DEAD_LETTERS = '/queue/ActiveMQ.DLQ';
/** A sender that keeps trying a full broker costs one sweep in this time. */
const FULL_SWEEP_MS = 1000;

const isTopic = (address: string): boolean => /^\/(remote-temp-)?topic\//.test(address);
const isTemporary = (address: string): boolean => address.startsWith('/remote-temp-');

/** All queues and topics, and the memory that their messages take. */
export class Destinations {
  /** A queue has one entry; a topic has one for each subscriber. */
  readonly #queues = new Map<string, Set<Queue>>();
  readonly #temporaries = new Set<string>();
  /** A topic's subscribers share one message, which makes one dead letter. */
  readonly #deadLettered = new WeakSet<Message>();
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
    for (const queue of this.#queues.get(address) ?? []) this.#discard(queue);
    this.#queues.delete(address);
  }

  send(address: string, message: Message): void {
    if (isTemporary(address) && !this.#temporaries.has(address)) {
      throw new StompError(`The temporary destination ${address} does not exist: its owner has disconnected`);
    }
    const copies = isTopic(address) ? (this.#queues.get(address)?.size ?? 0) : 1;
    const room = this.capacity - message.size * copies;
    if (this.#held > room && Math.abs(this.clock.now() - this.#sweptAt) >= FULL_SWEEP_MS) this.sweep();
    if (this.#held > room) throw new StompError('The sandbox broker is full. Consume some messages, or restart it');
    this.#store(address, message);
  }

  /** The receiver gets messages once the returned queue is dispatched. */
  attach(address: string, receiver: Receiver): Queue {
    const queue = isTopic(address) ? this.#addQueue(address) : this.#queueAt(address);
    queue.receivers.push(receiver);
    return queue;
  }

  detach(address: string, queue: Queue, receiver: Receiver, unacknowledged: readonly Message[]): void {
    queue.receivers.splice(queue.receivers.indexOf(receiver), 1);
    queue.putBack(unacknowledged);
    if (isTopic(address) || !this.#queues.get(address)?.has(queue)) this.#discard(queue);
    this.#forgetIfUnused(address, queue);
  }

  /** Finds the expired messages whose turn has not come. */
  sweep(): void {
    this.#sweptAt = this.clock.now();
    for (const [address, queues] of this.#queues) {
      for (const queue of queues) {
        queue.sweep();
        this.#forgetIfUnused(address, queue);
      }
    }
  }

  consumed(message: Message): void {
    this.#held -= message.size;
  }

  /** What a topic's subscriber refuses is no dead letter on ActiveMQ. */
  rejected(address: string, message: Message): void {
    this.consumed(message);
    if (!isTopic(address)) this.#deadLetter(address, message, false);
  }

  /** As on ActiveMQ, only a persistent message becomes a dead letter. */
  #deadLetter(address: string, message: Message, expired: boolean): void {
    if (!message.headers.has('persistent') || address === DEAD_LETTERS || this.#deadLettered.has(message)) return;
    this.#deadLettered.add(message);
    this.#store(DEAD_LETTERS, deadLetterOf(message, address, expired));
  }

  #forgetIfUnused(address: string, queue: Queue): void {
    const queues = this.#queues.get(address);
    if (queue.isUnused) queues?.delete(queue);
    if (queues?.size === 0) this.#queues.delete(address);
  }

  #store(address: string, message: Message): void {
    for (const queue of isTopic(address) ? (this.#queues.get(address) ?? []) : [this.#queueAt(address)]) {
      this.#held += message.size;
      queue.add(message);
    }
  }

  #discard(queue: Queue): void {
    for (const message of queue.drain()) this.consumed(message);
  }

  #queueAt(address: string): Queue {
    const [existing] = this.#queues.get(address) ?? [];
    return existing ?? this.#addQueue(address);
  }

  #addQueue(address: string): Queue {
    const queue = new Queue(this.clock, (message) => {
      this.consumed(message);
      this.#deadLetter(address, message, true);
    });
    this.#queues.set(address, (this.#queues.get(address) ?? new Set()).add(queue));
    return queue;
  }
}
