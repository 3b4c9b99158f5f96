import { compileSelector } from '../expressions/selector/index';
import {
  BrokerError,
  isWebSocketUrl,
  parseBrokerUrl,
  type BrokerSettings,
  type SocketFactory,
} from './broker-settings';
import { Delivery, type Link } from './delivery';
import { Destination } from './destination';
import type { Consumption, Dialect } from './dialects/dialect';
import { chooseDialect } from './dialects/index';
import { MAP_TRANSFORMATION } from './dialects/map-body';
import type { OutgoingFrame } from './frame';
import { fieldsOf, type JmsMessage, type ReceivedMessage } from './jms-message';
import { outgoingFor } from './socket-quirks';
import { StompSession } from './stomp-session';

export type ConnectionState =
  | { readonly status: 'connected'; readonly server: string }
  | { readonly status: 'reconnecting'; readonly problem: string };

export interface ConnectionEvents {
  readonly state: (state: ConnectionState) => void;
  /** Something that went wrong and belongs to no one exchange. */
  readonly warning: (text: string) => void;
}

export interface Subscriber extends Consumption {
  onMessage(message: ReceivedMessage, delivery: Delivery): void;
  onConnectionLost?(error: BrokerError): void;
}

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5_000;
const MAP_TRIAL_MS = 5_000;
const QUIET: ConnectionEvents = { state: () => undefined, warning: () => undefined };
const NOTHING = { properties: new Map<string, string>(), priority: 4, persistent: false, expiration: 0 };

/** JMS messages to and from one broker. Once open it reconnects, and subscribes again, until it is closed. */
export class BrokerConnection {
  /** That of the last link. */
  dialect = chooseDialect('activemq', '');
  readonly url: URL;
  /** Each with the way to end its subscription on the current link. */
  readonly #subscribers = new Map<Subscriber, (() => Promise<void>) | undefined>();
  /** Keeps its temporary destinations apart from others', on a broker that has none of its own. */
  #tag = crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36);
  #readsMaps: Promise<boolean> | undefined;
  #link: Link | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  private constructor(
    readonly settings: BrokerSettings,
    private readonly openSocket: SocketFactory,
    private readonly events: ConnectionEvents,
  ) {
    this.url = parseBrokerUrl(settings.url);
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

  /** Another connection to the same broker. */
  async fork(
    changes: Partial<BrokerSettings> = {},
    events = { ...this.events, state: QUIET.state },
  ): Promise<BrokerConnection> {
    const connection = new BrokerConnection(
      { ...this.settings, dialect: this.dialect.name, ...changes },
      this.openSocket,
      events,
    );
    connection.#tag = this.#tag;
    connection.#readsMaps = this.#readsMaps;
    await connection.#connect();
    return connection;
  }

  /** A message as a frame, to be sent in a transaction. */
  frameFor(destination: Destination, message: JmsMessage, note: (text: string) => void): OutgoingFrame {
    if (this.settings.readOnly)
      throw new BrokerError(`The profile of ${this.url.host} is read-only, so nothing is sent to it.`);
    const replyTo = message.replyTo && this.#unique(message.replyTo);
    return this.dialect.encode(
      this.#unique(destination),
      replyTo === message.replyTo ? message : { ...message, replyTo },
      note,
    );
  }

  /** Resolves when the broker has taken the message. `onId` hears its id at once, where that can be known. */
  async send(
    destination: Destination,
    message: JmsMessage,
    note: (text: string) => void,
    onId?: (id: string | undefined) => void,
  ): Promise<void> {
    if (typeof message.body === 'object' && !(message.body instanceof Uint8Array) && !(await this.#canReadMaps()))
      throw new BrokerError(
        'This ActiveMQ cannot turn JSON into a MapMessage. Put XStream and Jettison on its class path.',
      );
    const { session, dialect } = this.#requireLink();
    const frame = this.frameFor(destination, message, note);
    onId?.(dialect.idOf?.(frame, session.greeting.session ?? '', session.sent + 1));
    return session.send(frame);
  }

  /** For a question that changes nothing on the broker, and so is allowed on a read-only profile. */
  ask(frame: OutgoingFrame): Promise<void> {
    return this.#requireLink().session.send(frame);
  }

  /** Sends the frames, all or none. */
  commit(frames: readonly OutgoingFrame[]): Promise<void> {
    return this.#requireLink().session.commit(frames);
  }

  /** Resolves, once the broker has confirmed, to a function that unsubscribes. */
  async subscribe(subscriber: Subscriber): Promise<() => Promise<void>> {
    const isConsuming = subscriber.destination.type === 'queue' && subscriber.headers?.browser === undefined;
    if (this.settings.readOnly && (isConsuming || subscriber.durableName !== undefined))
      throw new BrokerError(
        `The profile of ${this.url.host} is read-only, so nothing is taken from ${subscriber.destination.name}.`,
      );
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

  #unique(destination: Destination): Destination {
    if (
      this.dialect.hasTemporaries ||
      !destination.isTemporary ||
      destination.name.startsWith('signalbox.temp.') ||
      destination.address
    )
      return destination;
    return new Destination(destination.type, `signalbox.temp.${this.#tag ?? ''}.${destination.name}`);
  }

  #requireLink(): Link {
    if (this.#link) return this.#link;
    throw new BrokerError(`Not connected to the broker at ${this.url.host}. Signalbox is trying to reconnect.`);
  }

  #canReadMaps(): Promise<boolean> | boolean {
    return !this.dialect.mapsMayFail || (this.#readsMaps ??= this.#tryMap());
  }

  /** Sends a map to a temporary queue, on a connection that may be lost for it. */
  async #tryMap(): Promise<boolean> {
    const trial = new BrokerConnection(
      { ...this.settings, clientId: undefined, readOnly: false },
      this.openSocket,
      QUIET,
    );
    trial.#readsMaps = Promise.resolve(true);
    const destination = new Destination('temp-queue', 'maps');
    let timer: ReturnType<typeof setTimeout> | undefined;
    const works = await new Promise<boolean>((resolve) => {
      timer = setTimeout(resolve, MAP_TRIAL_MS, false);
      trial
        .#connect()
        .then(() =>
          trial.subscribe({
            destination,
            onMessage: ({ body }) => resolve(body instanceof Map),
            onConnectionLost: () => resolve(false),
          }),
        )
        .then(() => trial.send(destination, { ...NOTHING, body: new Map([['a', 'b']]) }, () => undefined))
        .catch(() => resolve(false));
    });
    clearTimeout(timer);
    void trial.close();
    return works;
  }

  async #attach(subscriber: Subscriber, link: Link): Promise<void> {
    const { session, dialect } = link;
    const { selector = '', prefetch } = subscriber;
    const destination = this.#unique(subscriber.destination);
    const maps =
      dialect.hasTemporaries && (await this.#canReadMaps()) ? { transformation: MAP_TRANSFORMATION } : undefined;
    const frame = dialect.subscription(
      { ...subscriber, destination, headers: { ...maps, ...subscriber.headers } },
      this.settings.clientId,
    );
    const selects = selector !== '' && dialect.shortfalls.queueSelectors ? compileSelector(selector) : undefined;
    const detach = await session.subscribe(frame, (incoming) => {
      const message = dialect.decode(incoming, subscriber.destination);
      const delivery = new Delivery(link, message);
      if (prefetch === undefined && dialect.avoidsAutoAck) delivery.acknowledge();
      // Only a topic gets here, and its other subscribers have copies of their own.
      if (!selects || selects(fieldsOf(message))) subscriber.onMessage(message, delivery);
      else if (prefetch !== undefined) delivery.acknowledge();
    });
    this.#subscribers.set(subscriber, detach);
  }

  async #greet(beats: boolean): Promise<Link> {
    const session: StompSession = new StompSession(this.url, {
      lost: (error) => {
        if (this.#link?.session === session) this.#onLost(error);
      },
      error: (message) => this.events.warning(`The broker reported: ${message}`),
    });
    await session.open(this.settings, this.openSocket, beats);
    let dialect: Dialect;
    try {
      if (this.#closed) throw new BrokerError('The connection to the broker was closed.');
      dialect = chooseDialect(this.settings.dialect, session.greeting.server ?? '');
    } catch (error) {
      await session.close();
      throw error;
    }
    session.needsNudges = dialect.delaysSmallFrames === true && !isWebSocketUrl(this.url);
    if (!isWebSocketUrl(this.url) || session.greeting.server?.startsWith('Signalbox/')) return { session, dialect };
    session.outgoing = outgoingFor(dialect);
    if (!beats || !dialect.webSocket?.noHeartbeats) return { session, dialect };
    await session.close();
    return this.#greet(false);
  }

  async #connect(): Promise<void> {
    const link = await this.#greet(true);
    this.#link = link;
    this.dialect = link.dialect;
    try {
      await Promise.all([...this.#subscribers.keys()].map((subscriber) => this.#attach(subscriber, link)));
    } catch (error) {
      this.#link = undefined;
      await link.session.close();
      throw error;
    }
    this.events.state({ status: 'connected', server: link.session.greeting.server ?? '' });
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
    }, this.settings.retryEvery ?? delay);
  }
}
