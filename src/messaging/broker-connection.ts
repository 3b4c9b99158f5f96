import { BrokerError, parseBrokerUrl, type BrokerSettings, type SocketFactory } from './broker-settings';
import type { Destination } from './destination';
import type { Dialect } from './dialects/dialect';
import { chooseDialect } from './dialects/index';
import type { JmsMessage, ReceivedMessage } from './jms-message';
import { StompSession } from './stomp-session';

export type ConnectionState =
  | { readonly status: 'connected'; readonly server: string }
  | { readonly status: 'reconnecting'; readonly problem: string };

export interface ConnectionEvents {
  state(state: ConnectionState): void;
  /** Something that went wrong and belongs to no one exchange. */
  warning(text: string): void;
}

export interface Subscriber {
  readonly destination: Destination;
  /** How many messages may wait unacknowledged. With none, the broker expects no acknowledgements. */
  readonly prefetch?: number;
  /** `acknowledge` is false where the connection has gone since, and the broker has taken the message back. */
  onMessage(message: ReceivedMessage, acknowledge: () => boolean): void;
  onConnectionLost?(error: BrokerError): void;
}

interface Link {
  readonly session: StompSession;
  readonly dialect: Dialect;
}

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5_000;

/** JMS messages to and from one broker. Once open it reconnects, and subscribes again, until it is closed. */
export class BrokerConnection {
  readonly #url: URL;
  /** Each with the way to end its subscription on the current link. */
  readonly #subscribers = new Map<Subscriber, (() => Promise<void>) | undefined>();
  #link: Link | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  private constructor(
    private readonly settings: BrokerSettings,
    private readonly openSocket: SocketFactory,
    private readonly events: ConnectionEvents,
  ) {
    this.#url = parseBrokerUrl(settings.url);
  }

  /** Tries once, and fails with a `BrokerError` that says what to check. */
  static async open(
    settings: BrokerSettings,
    openSocket: SocketFactory,
    events: ConnectionEvents,
  ): Promise<BrokerConnection> {
    const connection = new BrokerConnection(settings, openSocket, events);
    await connection.#connect();
    return connection;
  }

  /** Resolves when the broker has taken the message. */
  async send(destination: Destination, message: JmsMessage, note: (text: string) => void): Promise<void> {
    const { session, dialect } = this.#requireLink();
    await session.send(dialect.encode(destination, message, note));
  }

  /** Resolves, once the broker has confirmed, to a function that unsubscribes. */
  async subscribe(subscriber: Subscriber): Promise<() => Promise<void>> {
    await this.#attach(subscriber, this.#requireLink());
    return async () => {
      const detach = this.#subscribers.get(subscriber);
      this.#subscribers.delete(subscriber);
      // A connection that fails meanwhile has ended the subscription too.
      await detach?.().catch(() => undefined);
    };
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#retry);
    await this.#link?.session.close();
  }

  #requireLink(): Link {
    if (this.#link) return this.#link;
    throw new BrokerError(`Not connected to the broker at ${this.#url.host}. Signalbox is trying to reconnect.`);
  }

  async #attach(subscriber: Subscriber, { session, dialect }: Link): Promise<void> {
    const { destination, prefetch } = subscriber;
    const headers = prefetch === undefined ? {} : dialect.consumerHeaders(prefetch);
    const detach = await session.subscribe(dialect.addressOf(destination), headers, (frame, acknowledge) => {
      subscriber.onMessage(dialect.decode(frame), acknowledge);
    });
    this.#subscribers.set(subscriber, detach);
  }

  async #connect(): Promise<void> {
    const session: StompSession = new StompSession(this.#url, {
      lost: (error) => {
        if (this.#link?.session === session) this.#onLost(error);
      },
      error: (message) => {
        this.events.warning(`The broker reported: ${message}`);
      },
    });
    await session.open(this.settings, this.openSocket);
    try {
      if (this.#closed) throw new BrokerError('The connection to the broker was closed.');
      const link = { session, dialect: chooseDialect(this.settings.dialect, session.server) };
      this.#link = link;
      await Promise.all([...this.#subscribers.keys()].map((subscriber) => this.#attach(subscriber, link)));
    } catch (error) {
      this.#link = undefined;
      await session.close();
      throw error;
    }
    this.events.state({ status: 'connected', server: session.server });
  }

  #onLost(error: BrokerError): void {
    this.#link = undefined;
    for (const subscriber of this.#subscribers.keys()) subscriber.onConnectionLost?.(error);
    this.#reconnect(error, FIRST_RETRY_MS);
  }

  #reconnect(problem: Error, delay: number): void {
    if (this.#closed) return;
    this.events.state({ status: 'reconnecting', problem: problem.message });
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => {
      this.#connect().catch((error: unknown) => {
        this.#reconnect(error as Error, Math.min(delay * 2, LONGEST_RETRY_MS));
      });
    }, delay);
  }
}
