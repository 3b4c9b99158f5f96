import { Deque } from './deque';

export interface Message {
  readonly id: string;
  /** As sent, less what concerns only the frame that carried it. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Uint8Array;
  readonly expires: number;
  /** What it counts against the broker's memory. */
  readonly size: number;
  readonly redelivered: boolean;
}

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

  /** `admit` is asked about each message as its turn comes, and disposes of those that it refuses. */
  constructor(private readonly admit: (message: Message) => boolean) {}

  get isUnused(): boolean {
    return this.receivers.length === 0 && this.#waiting.size === 0;
  }

  add(message: Message): void {
    this.#waiting.push(message);
    this.dispatch();
  }

  /** Messages that were delivered but never acknowledged go first, in their old order. */
  putBack(messages: readonly Message[]): void {
    for (const message of messages.toReversed()) this.#waiting.unshift({ ...message, redelivered: true });
    this.dispatch();
  }

  *drain(): Generator<Message> {
    for (let message; (message = this.#waiting.shift());) yield message;
  }

  dispatch(): void {
    for (let passed = 0; this.#waiting.size > 0 && passed < this.receivers.length; passed++) {
      const receiver = this.receivers[this.#turn++ % this.receivers.length];
      const message = receiver?.ready ? this.#waiting.shift() : undefined;
      if (!message) continue;
      if (this.admit(message)) receiver?.deliver(message);
      passed = -1;
    }
  }
}
