import type { Clock } from './clock';
import { Deque } from './deque';
import type { Message } from './message';

export interface Receiver {
  /** Whether it has room for one more message. */
  readonly ready: boolean;
  deliver(message: Message): void;
}

/** Messages that wait for one of several receivers. Each subscriber of a topic has a queue of its own. */
export class Queue {
  readonly receivers: Receiver[] = [];
  readonly #waiting = new Deque<Message>();
  #turn = 0;
  /** Nothing here expires before this, which spares most sweeps the walk. */
  #earliestDeadline = Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly expire: (message: Message) => void,
  ) {}

  get isUnused(): boolean {
    return this.receivers.length === 0 && this.#waiting.size === 0;
  }

  add(message: Message): void {
    this.#waiting.push(this.#watched(message));
    this.dispatch();
  }

  /** Messages that were delivered but never acknowledged go first, in their old order. */
  putBack(messages: readonly Message[]): void {
    for (const message of messages.toReversed())
      this.#waiting.unshift(this.#watched({ ...message, redelivered: true }));
    this.dispatch();
  }

  *drain(): Generator<Message> {
    for (let message; (message = this.#waiting.shift());) yield message;
  }

  sweep(): void {
    const now = this.clock.now();
    if (this.#earliestDeadline >= now) return;
    this.#earliestDeadline = Infinity;
    for (const message of [...this.drain()]) {
      if (message.deadline < now) this.expire(message);
      else this.#waiting.push(this.#watched(message));
    }
  }

  dispatch(): void {
    for (let passed = 0; this.#waiting.size > 0 && passed < this.receivers.length; passed++) {
      const receiver = this.receivers[this.#turn++ % this.receivers.length];
      const message = receiver?.ready ? this.#waiting.shift() : undefined;
      if (!message) continue;
      if (message.deadline < this.clock.now()) this.expire(message);
      else receiver?.deliver(message);
      passed = -1;
    }
  }

  #watched(message: Message): Message {
    this.#earliestDeadline = Math.min(this.#earliestDeadline, message.deadline);
    return message;
  }
}
