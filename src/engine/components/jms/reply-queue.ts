import { selectorText } from '../../../expressions/selector';
import type { BrokerConnection } from '../../../messaging/broker-connection';
import { Destination } from '../../../messaging/destination';
import type { ReceivedMessage } from '../../../messaging/jms-message';
import { CamelError } from '../../../values/camel-error';
import { newId } from '../../running/exchange';
import { type Runtime } from '../../running/runtime';
import { stoppedError } from '../../running/processor';
import type { JmsEndpoint } from './endpoint';
import { asJmsFailure } from './sender';

export const TIMED_OUT = 'org.apache.camel.ExchangeTimedOutException';
const MAX_REMEMBERED = 1000;

type Subscription = Promise<() => Promise<void>>;

/** A request that has no reply yet. It is data and not closures, because there may be tens of thousands. */
interface Waiter {
  readonly runtime: Runtime;
  readonly resolve: (reply: ReceivedMessage) => void;
  readonly reject: (error: CamelError) => void;
  id: string | undefined;
  cancelTimeOut: (() => void) | undefined;
  /** On a shared queue that selects each reply by its id. */
  subscription: Subscription | undefined;
}

const unsubscribe = (subscription: Subscription | undefined): Promise<void> | undefined =>
  subscription?.then(
    (end) => end(),
    () => undefined,
  );

/** Where the replies to one producer's requests arrive. Through a reload, both engines use the same one. */
export class ReplyQueue {
  readonly destination: Destination;
  /** What a request carries, so that a selector finds its reply on a shared queue. */
  readonly mark: readonly [name: string, value: string] | undefined;
  readonly #waiting = new Map<string, Waiter>();
  /** How the last requests ended, to explain a reply that comes after that. */
  readonly #ended = new Map<string, 'late' | 'doubled'>();
  /** The engines that use it, each with its open requests. */
  readonly #users = new Map<Runtime, Set<Waiter>>();
  #subscription: Subscription | undefined;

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
    if (runtime.hasStopped) return Promise.reject(stoppedError());
    return new Promise((resolve, reject) => {
      const waiter: Waiter = {
        runtime,
        resolve,
        reject,
        id: undefined,
        cancelTimeOut: undefined,
        subscription: undefined,
      };
      this.#requestsOf(runtime).add(waiter);
      const begin = (): Promise<void> | undefined => {
        if (!this.#isOpen(waiter)) return undefined;
        if (timeout > 0) this.#limit(waiter, timeout);
        return send((id) => this.#expect(waiter, id));
      };
      (this.#selectsEach ? begin() : this.#listen().then(begin))?.catch((error: unknown) => this.#fail(waiter, error));
    });
  }

  get #selectsEach(): boolean {
    return this.endpoint.replyToType === 'Shared' && !this.mark;
  }

  #limit(waiter: Waiter, timeout: number): void {
    waiter.cancelTimeOut = waiter.runtime.timeOut(timeout, () => {
      const text = `No reply within ${String(timeout)} ms. Is anything consuming the request's queue, and does it answer with the correlation id ${waiter.id ?? ''}?`;
      this.#fail(waiter, new CamelError(TIMED_OUT, text));
    });
  }

  #expect(waiter: Waiter, id: string): void {
    if (this.#waiting.has(id))
      throw new CamelError(
        'java.lang.IllegalArgumentException',
        `Another request with the correlation id ${id} is still waiting.`,
      );
    if (!this.#isOpen(waiter)) return;
    waiter.id = id;
    this.#waiting.set(id, waiter);
    if (!this.#selectsEach) return;
    // After the request has gone out.
    waiter.subscription = Promise.resolve().then(() =>
      this.#subscribe(`${this.endpoint.correlationProperty ?? 'JMSCorrelationID'}=${selectorText(id)}`),
    );
    waiter.subscription.catch((error: unknown) => this.#fail(waiter, error));
  }

  #isOpen(waiter: Waiter): boolean {
    return this.#users.get(waiter.runtime)?.has(waiter) ?? false;
  }

  #end(waiter: Waiter, furtherReply: 'late' | 'doubled'): void {
    this.#users.get(waiter.runtime)?.delete(waiter);
    waiter.cancelTimeOut?.();
    if (waiter.id !== undefined && this.#waiting.delete(waiter.id)) this.#remember(waiter.id, furtherReply);
    void unsubscribe(waiter.subscription);
  }

  #fail(waiter: Waiter, error: unknown): void {
    if (!this.#isOpen(waiter)) return;
    this.#end(waiter, 'late');
    waiter.reject(asJmsFailure(error));
  }

  #requestsOf(runtime: Runtime): Set<Waiter> {
    const known = this.#users.get(runtime);
    if (known) return known;
    const open = new Set<Waiter>();
    this.#users.set(runtime, open);
    runtime.onStop.add(async () => {
      for (const waiter of open) this.#fail(waiter, stoppedError());
      this.#users.delete(runtime);
      if (this.#users.size > 0) return;
      const subscription = this.#subscription;
      this.#subscription = undefined;
      await unsubscribe(subscription);
    });
    return open;
  }

  #listen(): Promise<unknown> {
    return (this.#subscription ??= this.#subscribe(this.mark && `${this.mark[0]}=${selectorText(this.mark[1])}`).catch(
      (error: unknown) => {
        this.#subscription = undefined;
        throw error;
      },
    ));
  }

  #subscribe(selector: string | undefined): Subscription {
    return this.connection.subscribe({
      destination: this.destination,
      selector,
      onMessage: (reply) => this.#take(reply),
      onConnectionLost: ({ message }) => {
        // A named queue outlives the connection, and its replies can still come.
        if (!this.destination.isTemporary) return;
        for (const waiter of this.#waiting.values())
          this.#fail(waiter, new Error(`${message} The temporary reply queue went with it.`));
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
      this.#end(waiter, 'doubled');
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
    [...this.#users.keys()].at(-1)?.log(undefined, 'WARN', 'jms', text);
  }
}
