import { selectorText } from '../../../expressions/selector';
import type { BrokerConnection } from '../../../messaging/broker-connection';
import { Destination } from '../../../messaging/destination';
import type { ReceivedMessage } from '../../../messaging/jms-message';
import { CamelError } from '../../../values/camel-error';
import { newId } from '../../exchange';
import type { Runtime } from '../../runtime';
import type { JmsEndpoint } from './endpoint';
import { asJmsFailure } from './sender';

export const TIMED_OUT = 'org.apache.camel.ExchangeTimedOutException';
const MAX_REMEMBERED = 1000;

interface Waiter {
  resolve(reply: ReceivedMessage): void;
  reject(error: CamelError): void;
}

/** Where the replies to one producer's requests arrive. Through a reload, both engines use the same one. */
export class ReplyQueue {
  readonly destination: Destination;
  /** What a request carries, so that a selector finds its reply on a shared queue. */
  readonly mark: readonly [name: string, value: string] | undefined;
  readonly #waiting = new Map<string, Waiter>();
  /** How the last requests ended, to explain a reply that comes after that. */
  readonly #ended = new Map<string, 'late' | 'doubled'>();
  readonly #users = new Set<Runtime>();
  #subscription: Promise<() => Promise<void>> | undefined;

  constructor(
    private readonly connection: BrokerConnection,
    private readonly endpoint: Pick<
      JmsEndpoint,
      'replyTo' | 'replyToType' | 'replySelectorName' | 'correlationProperty'
    >,
  ) {
    this.destination = endpoint.replyTo ?? new Destination('temp-queue', `replies-${newId()}`);
    this.mark =
      endpoint.replyToType === 'Shared' && endpoint.replySelectorName
        ? [endpoint.replySelectorName, `ID:${newId()}`]
        : undefined;
  }

  /** `send` calls `expect` with the id that the reply will have, before it can come. */
  request(
    runtime: Runtime,
    timeout: number,
    send: (expect: (id: string) => void) => Promise<void>,
  ): Promise<ReceivedMessage> {
    const selectsEach = this.endpoint.replyToType === 'Shared' && !this.mark;
    this.#use(runtime);
    const wait = (): Promise<ReceivedMessage> =>
      runtime.wait<ReceivedMessage>((resolve, reject) => {
        let [id, own] = [undefined as string | undefined, undefined as Promise<() => Promise<void>> | undefined];
        const fail = (error: unknown): void => reject(asJmsFailure(error));
        const expect = (expected: string): void => {
          if (this.#waiting.has(expected))
            throw new CamelError(
              'java.lang.IllegalArgumentException',
              `Another request with the correlation id ${expected} is still waiting.`,
            );
          this.#waiting.set((id = expected), { resolve, reject });
          if (selectsEach)
            queueMicrotask(
              () =>
                void (own = this.#subscribe(
                  `${this.endpoint.correlationProperty ?? 'JMSCorrelationID'}=${selectorText(expected)}`,
                )).catch(fail),
            );
        };
        const expire = (): void =>
          reject(
            new CamelError(
              TIMED_OUT,
              `No reply within ${String(timeout)} ms. Is anything consuming the request's queue, and does it answer with the correlation id ${id ?? ''}?`,
            ),
          );
        const cancel = timeout > 0 ? runtime.timeOut(timeout, expire) : undefined;
        send(expect).catch(fail);
        return () => {
          cancel?.();
          if (id !== undefined && this.#waiting.delete(id)) this.#remember(id, 'late');
          void own?.then(
            (unsubscribe) => unsubscribe(),
            () => undefined,
          );
        };
      });
    return selectsEach ? wait() : this.#listen().then(wait);
  }

  #use(runtime: Runtime): void {
    if (this.#users.has(runtime)) return;
    this.#users.add(runtime);
    runtime.onStop.add(async () => {
      this.#users.delete(runtime);
      if (this.#users.size > 0) return;
      const subscription = this.#subscription;
      this.#subscription = undefined;
      await subscription?.then(
        (unsubscribe) => unsubscribe(),
        () => undefined,
      );
    });
  }

  #listen(): Promise<unknown> {
    return (this.#subscription ??= this.#subscribe(this.mark && `${this.mark[0]}=${selectorText(this.mark[1])}`).catch(
      (error: unknown) => {
        this.#subscription = undefined;
        throw error;
      },
    ));
  }

  #subscribe(selector: string | undefined): Promise<() => Promise<void>> {
    return this.connection.subscribe({
      destination: this.destination,
      selector,
      onMessage: (reply) => this.#take(reply),
      onConnectionLost: ({ message }) => {
        // A named queue outlives the connection, and its replies can still come.
        if (!this.destination.isTemporary) return;
        for (const waiter of this.#waiting.values())
          waiter.reject(asJmsFailure(new Error(`${message} The temporary reply queue went with it.`)));
      },
    });
  }

  #remember(id: string, how: 'late' | 'doubled'): void {
    if (this.#ended.set(id, how).size > MAX_REMEMBERED) this.#ended.delete(this.#ended.keys().next().value ?? '');
  }

  #take(reply: ReceivedMessage): void {
    const { correlationProperty } = this.endpoint;
    const id = (correlationProperty ? reply.properties.get(correlationProperty) : reply.correlationId) ?? '';
    const waiter = this.#waiting.get(id);
    if (waiter) {
      this.#waiting.delete(id);
      this.#remember(id, 'doubled');
      return waiter.resolve(reply);
    }
    const reasons = {
      late: 'came late, after its request had given up',
      doubled: 'came twice',
      unknown: 'answers no request that is waiting',
    };
    const text = id
      ? `The reply with the correlation id ${id} ${reasons[this.#ended.get(id) ?? 'unknown']}, and was dropped.`
      : 'A reply with no correlation id was dropped.';
    [...this.#users].at(-1)?.log(undefined, 'WARN', 'jms', text);
  }
}
