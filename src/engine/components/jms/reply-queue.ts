import { Destination } from '../../../messaging/destination';
import type { ReceivedMessage } from '../../../messaging/jms-message';
import { CamelError } from '../../../values/camel-error';

import type { Runtime } from '../../runtime';
import { asJmsFailure } from './sender';

export const TIMED_OUT = 'org.apache.camel.ExchangeTimedOutException';

// The name need only be unique on our own connection.
let queuesMade = 0;

interface Waiting {
  resolve(reply: ReceivedMessage): void;
  reject(error: unknown): void;
}

/** One producer's temporary reply queue, and the requests that wait on it. */
export class ReplyQueue {
  readonly destination = new Destination('temp-queue', `replies-${String(++queuesMade)}`);
  readonly #waiting = new Map<string, Waiting>();
  #subscribed: Promise<() => Promise<void>> | undefined;
  #closed = false;

  constructor(private readonly runtime: Runtime) {
    runtime.onStop.push(() => this.#close());
  }

  /** Calls `send` once replies can be received. A `timeout` of 0 or less waits for ever. */
  async request(correlationId: string, timeout: number, send: () => Promise<void>): Promise<ReceivedMessage> {
    if (this.#closed) throw stopped();
    if (this.#waiting.has(correlationId)) {
      throw new CamelError(
        'java.lang.IllegalArgumentException',
        `The correlationId [${correlationId}] is not unique: another request with it is still waiting.`,
      );
    }
    let cancelTimeout: (() => void) | undefined;
    try {
      return await new Promise<ReceivedMessage>((resolve, reject) => {
        this.#waiting.set(correlationId, { resolve, reject });
        if (timeout > 0) {
          cancelTimeout = this.runtime.clock.after(timeout, () => {
            reject(
              new CamelError(
                TIMED_OUT,
                `No reply within ${String(timeout)} ms to the request with correlation id ${correlationId}.`,
              ),
            );
          });
        }
        this.#subscribe().then(send).catch(reject);
      });
    } catch (error) {
      throw asJmsFailure(error);
    } finally {
      cancelTimeout?.();
      this.#waiting.delete(correlationId);
    }
  }

  async #subscribe(): Promise<void> {
    this.#subscribed ??= this.runtime.broker.subscribe({
      destination: this.destination,
      onMessage: (reply) => {
        this.#onReply(reply);
      },
      // A temporary queue dies with its connection, and the replies with it.
      onConnectionLost: (error) => {
        this.#failAll(error);
      },
    });
    try {
      await this.#subscribed;
    } catch (error) {
      this.#subscribed = undefined;
      throw error;
    }
  }

  #onReply(reply: ReceivedMessage): void {
    const { correlationId } = reply;
    const waiting = this.#waiting.get(correlationId ?? '');
    this.#waiting.delete(correlationId ?? '');
    if (waiting) {
      waiting.resolve(reply);
      return;
    }
    const cause =
      correlationId === undefined
        ? "it has no correlation id. The responder must copy the request's JMSCorrelationID"
        : `no request waits for correlation id ${correlationId}. It is late, a duplicate, or carries the wrong id`;
    this.runtime.log(undefined, 'WARN', 'jms', `A reply was dropped: ${cause}.`);
  }

  #failAll(error: Error): void {
    for (const waiting of this.#waiting.values()) waiting.reject(error);
  }

  async #close(): Promise<void> {
    this.#closed = true;
    this.#failAll(stopped());
    const unsubscribe = await this.#subscribed?.catch(() => undefined);
    await unsubscribe?.();
  }
}

function stopped(): CamelError {
  return new CamelError(
    'java.util.concurrent.RejectedExecutionException',
    'The routes were stopped before the reply came.',
  );
}
