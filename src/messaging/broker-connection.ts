import { compileSelector } from '../expressions/selector/index';
import {
  BrokerError,
  isWebSocketUrl,
  parseBrokerUrls,
  type BrokerSettings,
  type ManagementAccess,
  type SocketFactory,
} from './broker-settings';
import { Delivery, type Source } from './delivery';
import { Destination } from './destination';
import type { Consumption, Dialect } from './dialects/dialect';
import { chooseDialect } from './dialects/index';
import { MAP_TRANSFORMATION } from './dialects/map-body';
import type { OutgoingFrame } from './frame';
import { fieldsOf, type JmsMessage, type ReceivedMessage } from './jms-message';
import { Link } from './link';
import { OWN, requireHarmlessFrame, requireHarmlessOperation } from './read-only';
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
  /** ActiveMQ Classic shows a map only when asked, and notes that in each message. Routes ask, unless read-only. */
  readonly readsMaps?: boolean;
  onMessage(message: ReceivedMessage, delivery: Delivery): void;
  onConnectionLost?(error: BrokerError): void;
}

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5_000;
const MAP_TRIAL_MS = 5_000;
export const QUIET: ConnectionEvents = { state: () => undefined, warning: () => undefined };
const NOTHING = { properties: new Map<string, string>(), priority: 4, persistent: false, expiration: 0 };

/** JMS messages to and from one broker. Once open it reconnects, and subscribes again, until it is closed. */
export class BrokerConnection {
  /** That of the last link. */
  dialect = chooseDialect('activemq', '');
  /** Of a failover list, the one that answered last. */
  url: URL;
  readonly #urls: readonly URL[];
  readonly #beforeClosing: (() => Promise<void>)[] = [];
  /** Each with the way to end its subscription on the current link. */
  readonly #subscribers = new Map<Subscriber, (() => Promise<void>) | undefined>();
  readonly #sources = new WeakMap<Subscriber, Source>();
  /** Keeps its temporary destinations apart from others', on a broker that has none of its own. */
  #tag = crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36);
  #readsMaps: Promise<boolean> | undefined;
  #link: Link | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  private constructor(
    readonly settings: BrokerSettings,
    readonly openSocket: SocketFactory,
    private readonly events: ConnectionEvents,
    readonly access?: ManagementAccess,
  ) {
    const urls = parseBrokerUrls(settings.url);
    this.#urls = urls;
    this.url = urls[0];
  }

  /** Tries once, and fails with a `BrokerError` that says what to check. */
  static async open(
    settings: BrokerSettings,
    openSocket: SocketFactory,
    events: ConnectionEvents,
    access?: ManagementAccess,
  ): Promise<BrokerConnection> {
    const connection = new BrokerConnection(settings, openSocket, events, access);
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
      this.access,
    );
    connection.url = this.url;
    connection.#tag = this.#tag;
    connection.#readsMaps = this.#readsMaps;
    await connection.#connect();
    return connection;
  }

  /** A message as a frame, to be sent in a transaction. */
  frameFor(destination: Destination, message: JmsMessage, note: (text: string) => void): OutgoingFrame {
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
    const link = this.#requireLink();
    const frame = this.frameFor(destination, message, note);
    onId?.(link.dialect.idOf?.(frame, link.session.greeting.session ?? '', link.session.sent + 1));
    return link.send(frame);
  }

  /** Sends a frame as it is. */
  ask(frame: OutgoingFrame): Promise<void> {
    return this.#requireLink().session.send(frame);
  }

  /** Every management call that is no frame comes here first. */
  requireAllowed(operation: string): void {
    if (this.settings.readOnly) requireHarmlessOperation(this.url.host, operation);
  }

  /** Sends the frames: all or none, where the broker can. */
  commit(frames: readonly OutgoingFrame[]): Promise<void> {
    return this.#requireLink().commit(frames);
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

  /** For what lasts as long as this connection. */
  beforeClosing(end: () => Promise<void>): void {
    this.#beforeClosing.push(end);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#beforeClosing.splice(0).map((end) => end()));
    this.#closed = true;
    clearTimeout(this.#retry);
    await this.#link?.session.close();
  }

  #unique(destination: Destination): Destination {
    if (
      this.dialect.hasTemporaries ||
      !destination.isTemporary ||
      destination.name.startsWith(OWN) ||
      destination.address
    )
      return destination;
    return new Destination(destination.type, `${OWN}${this.#tag ?? ''}.${destination.name}`);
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
    const trial = new BrokerConnection({ ...this.settings, clientId: undefined }, this.openSocket, QUIET);
    trial.url = this.url;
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

  async #wantsMaps({ readsMaps, destination }: Subscriber): Promise<boolean> {
    const isWanted = readsMaps ?? (!this.settings.readOnly || destination.isTemporary);
    return isWanted && this.dialect.hasTemporaries && this.#canReadMaps();
  }

  async #attach(subscriber: Subscriber, link: Link): Promise<void> {
    const { dialect } = link;
    const { selector = '', prefetch, isVouchedFor } = subscriber;
    const destination = this.#unique(subscriber.destination);
    const maps = (await this.#wantsMaps(subscriber)) ? { transformation: MAP_TRANSFORMATION } : undefined;
    const frame = dialect.subscription(
      { ...subscriber, destination, headers: { ...maps, ...subscriber.headers } },
      this.settings.clientId,
    );
    const selects = selector !== '' && dialect.shortfalls.queueSelectors ? compileSelector(selector) : undefined;
    const source: Source = { link, isCurrent: true, setAside: (work) => this.#setAside(subscriber, source, work) };
    this.#sources.set(subscriber, source);
    const detach = await link.subscribe({ ...frame, isVouchedFor }, (incoming) => {
      const message = dialect.decode(incoming, subscriber.destination);
      const delivery = new Delivery(source, message);
      if (prefetch === undefined && dialect.avoidsAutoAck) delivery.acknowledge();
      // Only a topic gets here, and its other subscribers have copies of their own.
      if (!selects || selects(fieldsOf(message))) subscriber.onMessage(message, delivery);
      else if (prefetch !== undefined) delivery.acknowledge();
    });
    this.#subscribers.set(subscriber, detach);
  }

  /** With the others on its destination, or one of those would be given its messages at once. */
  async #setAside({ destination }: Subscriber, { isCurrent, link }: Source, work: () => Promise<void>): Promise<void> {
    if (!isCurrent) throw new BrokerError('It was given back before its route had finished.');
    const alike = [...this.#subscribers].filter(
      ([other, detach]) => detach && other.destination.toString() === destination.toString(),
    );
    for (const [subscriber] of alike) {
      (this.#sources.get(subscriber) as Source).isCurrent = false;
      this.#subscribers.set(subscriber, undefined);
    }
    try {
      for (const [, detach] of alike) await detach?.();
      await work();
    } finally {
      // A new link subscribes by itself.
      for (const [subscriber] of alike)
        if (this.#link === link && this.#subscribers.has(subscriber)) await this.#attach(subscriber, link);
    }
  }

  async #greet(url: URL, beats: boolean): Promise<Link> {
    const session: StompSession = new StompSession(url, {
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
    if (this.settings.readOnly) session.guard = (act) => requireHarmlessFrame(url.host, dialect.name, act);
    session.errorsAreFatal = dialect.errorsAreFatal ?? false;
    session.needsNudges = dialect.delaysSmallFrames === true && !isWebSocketUrl(url);
    const link = new Link(session, dialect, async () => (await this.#greet(url, false)).session);
    if (!isWebSocketUrl(url) || session.greeting.server?.startsWith('Signalbox/')) return link;
    session.outgoing = outgoingFor(dialect);
    if (!beats || !dialect.webSocket?.noHeartbeats) return link;
    await session.close();
    return this.#greet(url, false);
  }

  /** The one that answered last is tried first. */
  async #greetAny(): Promise<Link> {
    const failures: Error[] = [];
    for (const url of [this.url, ...this.#urls.filter(({ href }) => href !== this.url.href)]) {
      try {
        const link = await this.#greet(url, true);
        this.url = url;
        return link;
      } catch (error) {
        failures.push(error as Error);
      }
    }
    throw new BrokerError(failures.map(({ message }) => message).join(' '));
  }

  async #connect(): Promise<void> {
    const link = await this.#greetAny();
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
