import { Backlog } from './backlog';
import type { Clock } from './clock';
import type { Message } from './message';

export interface Receiver {
  /** Whether it has room for one more message. */
  readonly ready: boolean;
  wants(message: Message): boolean;
  deliver(message: Message, queue: Queue): void;
}

/** Past this the oldest group forgets its consumer, as on ActiveMQ. */
const MAX_GROUPS = 1024;

/**
 * Messages that wait for one of several receivers. Each subscriber of a topic has a queue of its own.
 * No message waits that a ready receiver would take, so a new one need not look at the backlog.
 */
export class Queue {
  readonly receivers: Receiver[] = [];
  /** Delivered, and not yet acknowledged. */
  readonly inFlight = new Set<Message>();
  enqueued = 0;
  dequeued = 0;
  readonly #waiting = new Backlog();
  readonly #groups = new Map<string, Receiver>();
  #turn = 0;
  /** Nothing here expires before this, which spares most sweeps the walk. */
  #earliestDeadline = Infinity;

  constructor(
    readonly address: string,
    private readonly clock: Clock,
    private readonly expire: (message: Message) => void,
  ) {}

  get depth(): number {
    return this.#waiting.size + this.inFlight.size;
  }

  add(message: Message): void {
    this.enqueued++;
    for (let passed = 0; passed < this.receivers.length; passed++) {
      const receiver = this.receivers[this.#turn++ % this.receivers.length];
      if (receiver?.ready && this.#isFor(receiver, message)) return this.#hand(receiver, message);
    }
    this.#waiting.push(this.#watched(message));
  }

  /** Gives a receiver that has gained room what waits for it. */
  offerTo(receiver: Receiver): void {
    if (this.#waiting.size === 0) return;
    this.#waiting.each((link) => {
      if (!receiver.ready) return false;
      if (!this.#isFor(receiver, link.message)) return true;
      this.#waiting.remove(link);
      this.#hand(receiver, link.message);
      return true;
    });
  }

  /** What it never acknowledged goes first, in its old order. */
  detach(receiver: Receiver, unacknowledged: readonly Message[]): void {
    this.receivers.splice(this.receivers.indexOf(receiver), 1);
    for (const [group, owner] of this.#groups) if (owner === receiver) this.#groups.delete(group);
    for (const message of unacknowledged.toReversed()) {
      this.inFlight.delete(message);
      this.#waiting.unshift(this.#watched({ ...message, redelivered: true }));
    }
    for (const other of this.receivers) this.offerTo(other);
  }

  snapshot(): Message[] {
    const messages = [...this.inFlight];
    this.#waiting.each(({ message }) => messages.push(message) > 0);
    return messages;
  }

  /** Takes the waiting messages that are wanted out. */
  take(wanted: (message: Message) => boolean): Message[] {
    const taken: Message[] = [];
    this.#waiting.each((link) => {
      if (wanted(link.message) && taken.push(link.message)) this.#waiting.remove(link);
      return true;
    });
    return taken;
  }

  sweep(): void {
    const now = this.clock.now();
    if (this.#earliestDeadline >= now) return;
    this.#earliestDeadline = Infinity;
    this.take((message) => message.deadline < now || !this.#watched(message)).forEach(this.expire);
  }

  #isFor(receiver: Receiver, message: Message): boolean {
    const owner = message.group === undefined ? undefined : this.#groups.get(message.group);
    return (owner ?? receiver) === receiver && receiver.wants(message);
  }

  #hand(receiver: Receiver, message: Message): void {
    if (message.deadline < Infinity && message.deadline < this.clock.now()) return this.expire(message);
    if (message.group !== undefined) {
      const [oldest = ''] = this.#groups.set(message.group, receiver).keys();
      if (message.endsGroup) this.#groups.delete(message.group);
      else if (this.#groups.size > MAX_GROUPS) this.#groups.delete(oldest);
    }
    this.inFlight.add(message);
    receiver.deliver(message, this);
  }

  #watched(message: Message): Message {
    this.#earliestDeadline = Math.min(this.#earliestDeadline, message.deadline);
    return message;
  }
}
