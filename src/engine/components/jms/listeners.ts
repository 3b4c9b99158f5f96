import type { BrokerConnection } from '../../../messaging/broker-connection';
import type { Delivery } from '../../../messaging/delivery';
import type { Consumption } from '../../../messaging/dialects/dialect';
import type { ReceivedMessage } from '../../../messaging/jms-message';
import type { Runtime } from '../../running/runtime';
import type { JmsEndpoint } from './endpoint';

/** Enough to hide the broker's latency. The rest of a backlog stays on the broker. */
const PREFETCH = 200;
/** Of exchanges that a listener does not wait for. */
const MAX_UNFINISHED = 10_000;

/** Handles one message. It calls `release` where the listener need not wait for the rest. */
type Handle = (message: ReceivedMessage, delivery: Delivery, release: () => void) => Promise<void> | undefined;

interface Listener {
  readonly waiting: [ReceivedMessage, Delivery][];
  unsubscribe?: Promise<() => Promise<void>>;
  work?: Promise<void>;
  cancelIdle?: () => void;
}

/** Like Camel's consumer threads: each is a subscription, whose messages are taken one after another. */
export class Listeners {
  readonly #all = new Set<Listener>();
  readonly #onFinished: (() => void)[] = [];
  #unfinished = 0;
  #isStopping = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly endpoint: JmsEndpoint,
    private readonly connection: BrokerConnection,
    private readonly consumption: Consumption,
    private readonly handle: Handle,
  ) {}

  async start(): Promise<void> {
    for (let count = 0; count < this.endpoint.concurrentConsumers; count++) await this.#add();
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    await Promise.all([...this.#all].map((listener) => this.#remove(listener)));
  }

  #add(): Promise<unknown> {
    const listener: Listener = { waiting: [] };
    this.#all.add(listener);
    // What one of several has fetched ahead, the others cannot take.
    const prefetch = this.endpoint.maxConsumers > 1 ? 1 : PREFETCH;
    const onMessage = (message: ReceivedMessage, delivery: Delivery): void => {
      if (this.#isStopping || !this.#all.has(listener)) return;
      listener.waiting.push([message, delivery]);
      listener.work ??= Promise.resolve().then(() => this.#work(listener));
    };
    this.#restIfSpare(listener);
    return (listener.unsubscribe = this.connection.subscribe({ ...this.consumption, prefetch, onMessage }));
  }

  async #remove(listener: Listener): Promise<void> {
    this.#all.delete(listener);
    listener.cancelIdle?.();
    if (!this.endpoint.acceptsWhileStopping) listener.waiting.length = 0;
    // A message can be acknowledged only while its subscription lasts.
    if (this.endpoint.acknowledges !== 'before' || this.endpoint.acceptsWhileStopping) {
      await listener.work;
      await this.#allFinished();
    }
    await listener.unsubscribe?.then(
      (unsubscribe) => unsubscribe(),
      () => undefined,
    );
  }

  #restIfSpare(listener: Listener): void {
    const { concurrentConsumers, idleTime } = this.endpoint;
    if (this.#all.size > concurrentConsumers && this.#all.has(listener))
      listener.cancelIdle = this.runtime.clock.after(
        idleTime,
        () => void (this.#all.size > concurrentConsumers && this.#remove(listener)),
      );
  }

  /** Resolves when the next may be taken. No closure here may hold the message, or each waiting exchange would. */
  #take(message: ReceivedMessage, delivery: Delivery): Promise<void> | undefined {
    let release = (): void => undefined;
    const released = new Promise<void>((resolve) => (release = resolve));
    const handling = this.handle(message, delivery, () => void (this.#unfinished < MAX_UNFINISHED && release()));
    if (!handling) return undefined;
    this.#unfinished++;
    void handling.then(() => {
      if (--this.#unfinished === 0) for (const resolve of this.#onFinished.splice(0)) resolve();
      release();
    });
    return released;
  }

  #allFinished(): Promise<void> | undefined {
    return this.#unfinished === 0 ? undefined : new Promise((resolve) => this.#onFinished.push(resolve));
  }

  async #work(listener: Listener): Promise<void> {
    listener.cancelIdle?.();
    for (let next; (next = listener.waiting.shift());) {
      if (
        this.#all.size < this.endpoint.maxConsumers &&
        !this.#isStopping &&
        [...this.#all].every(({ work }) => work !== undefined)
      )
        this.#add().catch(() => undefined);
      await this.#take(...next);
    }
    listener.work = undefined;
    this.#restIfSpare(listener);
  }
}
