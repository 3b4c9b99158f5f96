import { BrokerError } from './broker-settings';
import type { OutgoingFrame } from './frame';
import type { ReceivedMessage } from './jms-message';
import type { Link } from './link';

/** What the deliveries of one subscription have in common. */
export interface Source {
  readonly link: Link;
  /** False while it is set aside, and for good once it has been. */
  isCurrent: boolean;
  /** Gives the broker back all that is held from its destination, does the work, and subscribes anew. */
  setAside(work: () => Promise<void>): Promise<void>;
}

/** A message that awaits its acknowledgement. Until it gets one, the broker keeps it. */
export class Delivery {
  readonly #id: string;

  constructor(
    readonly source: Source,
    message: ReceivedMessage,
  ) {
    const { headers } = message.frame;
    this.#id = headers.ack ?? headers['message-id'] ?? '';
  }

  /** False once the broker has taken the message back. */
  get isOpen(): boolean {
    return this.source.isCurrent && this.source.link.session.isOpen;
  }

  /** Returns whether it was still open. */
  acknowledge(): boolean {
    return this.source.isCurrent && this.source.link.session.acknowledge(this.#id);
  }

  /** Sends the frames and acknowledges the message: as one, where the broker can, and else in that order. */
  async commit(frames: readonly OutgoingFrame[]): Promise<void> {
    const { link, isCurrent } = this.source;
    if (!isCurrent) throw new BrokerError('It was given back before its route had finished.');
    const isAtomic = !link.dialect.shortfalls.atomicCommit;
    await link.commit(frames, isAtomic ? this.#id : undefined);
    if (!isAtomic && !this.acknowledge())
      throw new BrokerError('The connection was lost before the message was acknowledged.');
  }

  /** ActiveMQ Classic then makes a dead letter of it. */
  refuse(): Promise<void> {
    return this.source.link.session.refuse(this.#id, {});
  }

  /** Gives it up as an AMQP client does: to its queue's dead letter exchange, if there is one. */
  reject(): Promise<void> {
    return this.source.link.session.refuse(this.#id, { requeue: 'false' });
  }
}
