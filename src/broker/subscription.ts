import type { Message } from './message';
import type { Queue, Receiver } from './queue';

export const ACK_MODES = ['auto', 'client', 'client-individual'] as const;

interface SubscriptionSettings {
  readonly address: string;
  readonly ack: (typeof ACK_MODES)[number];
  readonly prefetch: number;
  readonly wants: (message: Message) => boolean;
  /** Whether the client's socket has room. */
  readonly writable: () => boolean;
  readonly write: (message: Message) => void;
  /** The message has left its queue for good. */
  readonly settled: (message: Message, queue: Queue, accepted: boolean) => void;
}

export class Subscription implements Receiver {
  /** Several, where it names them with a wildcard. */
  readonly queues = new Set<Queue>();
  readonly wants: (message: Message) => boolean;
  readonly #unacknowledged = new Map<string, readonly [Message, Queue]>();

  constructor(readonly settings: SubscriptionSettings) {
    this.wants = settings.wants;
  }

  get ready(): boolean {
    return this.#unacknowledged.size < this.settings.prefetch && this.settings.writable();
  }

  /** It gets what waits there once it is resumed. */
  attachTo(queue: Queue): void {
    this.queues.add(queue);
    queue.receivers.push(this);
  }

  deliver(message: Message, queue: Queue): void {
    if (this.settings.ack === 'auto') this.settings.settled(message, queue, true);
    else this.#unacknowledged.set(message.id, [message, queue]);
    this.settings.write(message);
  }

  resume(): void {
    for (const queue of this.queues) queue.offerTo(this);
  }

  awaits(messageId: string): boolean {
    return this.#unacknowledged.has(messageId);
  }

  /** `resume` then fills the room that this makes. */
  settle(messageId: string, accepted: boolean): void {
    const last = this.#unacknowledged.get(messageId);
    if (!last) return;
    for (const entry of accepted && this.settings.ack === 'client' ? this.#unacknowledged.values() : [last]) {
      this.#unacknowledged.delete(entry[0].id);
      this.settings.settled(...entry, accepted);
      if (entry === last) break;
    }
  }

  detach(): void {
    const open = [...this.#unacknowledged.values()];
    this.#unacknowledged.clear();
    for (const queue of this.queues)
      queue.detach(
        this,
        open.flatMap(([message, from]) => (from === queue ? message : [])),
      );
  }
}
