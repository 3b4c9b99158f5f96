import { StompError } from './frame';
import { Queue, type Message, type Receiver } from './queue';

const DEAD_LETTERS = '/queue/ActiveMQ.DLQ';

const isTopic = (address: string): boolean => /^\/(remote-temp-)?topic\//.test(address);
const isTemporary = (address: string): boolean => address.startsWith('/remote-temp-');

/** All queues and topics, and the memory that their messages take. */
export class Destinations {
  /** A queue has one entry; a topic has one for each subscriber. */
  readonly #queues = new Map<string, Set<Queue>>();
  readonly #temporaries = new Set<string>();
  #held = 0;

  constructor(
    private readonly capacity: number,
    private readonly now: () => number,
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
    if (this.#held + message.size * copies > this.capacity) {
      throw new StompError('The sandbox broker is full. Consume some messages, or restart it');
    }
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
    const queues = this.#queues.get(address);
    if (isTopic(address) || !queues) this.#discard(queue);
    if (queue.isUnused) queues?.delete(queue);
    if (queues?.size === 0) this.#queues.delete(address);
  }

  consumed(message: Message): void {
    this.#held -= message.size;
  }

  /** As on ActiveMQ, only a persistent message becomes a dead letter. */
  rejected(address: string, message: Message): void {
    this.consumed(message);
    if (message.headers.get('persistent') !== 'true' || address === DEAD_LETTERS || isTemporary(address)) return;
    const headers = new Map(message.headers).set('original-destination', address);
    this.#store(DEAD_LETTERS, { ...message, headers, expires: 0 });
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
    const queue = new Queue((message) => {
      const expired = message.expires > 0 && message.expires < this.now();
      if (expired) this.rejected(address, message);
      return !expired;
    });
    this.#queues.set(address, (this.#queues.get(address) ?? new Set()).add(queue));
    return queue;
  }
}
