import type { Destinations } from './destinations';
import type { Message } from './message';
import type { Queue, Receiver } from './queue';

export const ACK_MODES = ['auto', 'client', 'client-individual'] as const;

interface SubscriptionSettings {
  readonly address: string;
  readonly ack: (typeof ACK_MODES)[number];
  readonly prefetch: number;
  /** Whether the client's socket has room. */
  readonly writable: () => boolean;
  readonly write: (message: Message) => void;
}

export class Subscription implements Receiver {
  readonly #unacknowledged = new Map<string, Message>();
  readonly #queue: Queue;

  constructor(
    readonly settings: SubscriptionSettings,
    private readonly destinations: Destinations,
  ) {
    this.#queue = destinations.attach(settings.address, this);
  }

  get ready(): boolean {
    return this.#unacknowledged.size < this.settings.prefetch && this.settings.writable();
  }

  deliver(message: Message): void {
    if (this.settings.ack === 'auto') this.destinations.consumed(message);
    else this.#unacknowledged.set(message.id, message);
    this.settings.write(message);
  }

  resume(): void {
    this.#queue.dispatch();
  }

  /** False where the message is not outstanding here. `resume` then fills the room that this makes. */
  settle(messageId: string, accepted: boolean): boolean {
    const last = this.#unacknowledged.get(messageId);
    if (!last) return false;
    const settled = accepted && this.settings.ack === 'client' ? this.#unacknowledged.values() : [last];
    for (const message of settled) {
      this.#unacknowledged.delete(message.id);
      if (accepted) this.destinations.consumed(message);
      else this.destinations.rejected(this.settings.address, message);
      if (message === last) break;
    }
    return true;
  }

  end(): void {
    this.destinations.detach(this.settings.address, this.#queue, this, [...this.#unacknowledged.values()]);
  }
}
