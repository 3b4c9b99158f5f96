import { BrokerError } from './broker-settings';
import type { Destination } from './destination';
import type { Dialect } from './dialects/dialect';
import type { OutgoingFrame } from './frame';
import type { JmsMessage, ReceivedMessage } from './jms-message';
import type { StompSession } from './stomp-session';

export interface Link {
  readonly session: StompSession;
  readonly dialect: Dialect;
}

/** Why a message that the broker could not take as one of its own dead letters became one. */
export const FAILURE_CAUSE = 'dlqDeliveryFailureCause';

/** A message that awaits its acknowledgement. Until it gets one, the broker keeps it. */
export class Delivery {
  readonly #id: string;

  constructor(
    private readonly link: Link,
    private readonly message: ReceivedMessage,
  ) {
    const { headers } = message.frame;
    this.#id = headers.ack ?? headers['message-id'] ?? '';
  }

  /** False once the connection has gone, and the broker has taken the message back. */
  get isOpen(): boolean {
    return this.link.session.isOpen;
  }

  /** Returns whether it was still open. */
  acknowledge(): boolean {
    return this.link.session.acknowledge(this.#id);
  }

  /** Sends the frames and acknowledges the message: as one, where the broker can, and else in that order. */
  async commit(frames: readonly OutgoingFrame[]): Promise<void> {
    const { session, dialect } = this.link;
    const isAtomic = !dialect.shortfalls.atomicCommit;
    await session.commit(frames, isAtomic ? this.#id : undefined);
    if (!isAtomic && !this.acknowledge())
      throw new BrokerError('The connection was lost before the message was acknowledged.');
  }

  /** Sends a copy elsewhere, and lets the original go once that is safe. */
  moveTo(destination: Destination, copy: JmsMessage, headers: Readonly<Record<string, string>> = {}): Promise<void> {
    const frame = this.link.dialect.encode(destination, copy, () => undefined);
    return this.commit([{ ...frame, headers: { ...frame.headers, ...headers } }]);
  }

  /** Gives it up as a JMS client does, after its last delivery. */
  deadLetter(cause: string): Promise<void> {
    const { dialect, session } = this.link;
    if (dialect.nackDeadLetters) return session.refuse(this.#id, {});
    const { message } = this;
    const properties = new Map(message.properties).set(FAILURE_CAUSE, cause.slice(0, 1000));
    const origin = message.frame.headers.destination ?? '';
    return this.moveTo(
      dialect.redelivery.deadLetters,
      { ...message, properties, expiration: 0 },
      { 'original-destination': origin },
    );
  }

  /** Gives it up as an AMQP client does: to its queue's dead letter exchange, if there is one. */
  reject(): Promise<void> {
    return this.link.session.refuse(this.#id, { requeue: 'false' });
  }
}
