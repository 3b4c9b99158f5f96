import { Addresses } from './addresses';
import type { Clock } from './clock';
import type { Destinations } from './destinations';
import { encodeFrame, NO_BODY, StompError, type Frame, type StompVersion } from './frame';
import { FrameParser } from './frame-parser';
import { Heartbeat } from './heartbeat';
import { messageOf, type Message } from './message';
import { ACK_MODES, Subscription } from './subscription';
import { refuseUnsupportedFrame } from './unsupported';

/** A socket, as far as the broker needs one. */
export interface Transport {
  /** False while the client is behind with reading. `Connection.drained` ends that. */
  readonly writable: boolean;
  /** One whole frame or heart-beat. */
  write(bytes: Uint8Array): void;
  close(): void;
}

export interface Shared {
  readonly destinations: Destinations;
  readonly clientIds: Set<string>;
  readonly clock: Clock;
  /** Called once for each connection. */
  closed(): void;
}

const VERSIONS: readonly StompVersion[] = ['1.2', '1.1', '1.0'];
const DEFAULT_PREFETCH = '1000';
const ADDRESS_HEADERS = ['destination', 'reply-to', 'original-destination'];
const MAX_SUBSCRIPTIONS = 10_000;
/** Messages can wait in their queues for a client that is behind; receipts and errors cannot. */
const MAX_UNREAD_ANSWER_BYTES = 8_000_000;
const BEAT = Uint8Array.of(10);

/** One client: turns its frames into acts on the broker. */
export class Connection {
  readonly #parser = new FrameParser();
  readonly #subscriptions = new Map<string, Subscription>();
  readonly #addresses: Addresses;
  #heartbeat: Heartbeat | undefined;
  #clientId: string | undefined;
  #sent = 0;
  #unreadAnswerBytes = 0;
  #closed = false;

  constructor(
    private readonly id: string,
    private readonly transport: Transport,
    private readonly shared: Shared,
  ) {
    this.#addresses = new Addresses(id, shared.destinations);
  }

  receive(bytes: Uint8Array): void {
    if (this.#closed) return;
    this.#heartbeat?.heard();
    try {
      for (const frame of this.#parser.read(bytes)) if (!this.#answer(frame)) return;
    } catch (error) {
      this.#fail(error, undefined);
    }
  }

  drained(): void {
    this.#unreadAnswerBytes = 0;
    for (const subscription of this.#subscriptions.values()) subscription.resume();
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#heartbeat?.stop();
    for (const subscription of this.#subscriptions.values()) subscription.end();
    this.#subscriptions.clear();
    this.#addresses.release();
    if (this.#clientId !== undefined) this.shared.clientIds.delete(this.#clientId);
    this.shared.closed();
    this.transport.close();
  }

  #write(command: string, headers: Iterable<readonly [string, string]>, body: Uint8Array = NO_BODY): void {
    const bytes = encodeFrame(command, headers, body, this.#parser.version);
    if (!this.transport.writable) this.#unreadAnswerBytes += bytes.length;
    this.transport.write(bytes);
  }

  /** Returns whether the connection is still open. */
  #answer(frame: Frame): boolean {
    const receipt = frame.headers.get('receipt');
    try {
      if (this.#unreadAnswerBytes > MAX_UNREAD_ANSWER_BYTES) {
        throw new StompError('The client sends frames but does not read the answers', true);
      }
      if (frame.command === 'CONNECT' || frame.command === 'STOMP') this.#connect(frame.headers);
      else {
        const hasRoom = this.#act(frame);
        if (receipt !== undefined) this.#write('RECEIPT', [['receipt-id', receipt]]);
        hasRoom?.resume();
        if (frame.command === 'DISCONNECT') this.close();
      }
    } catch (error) {
      this.#fail(error, receipt);
    }
    return !this.#closed;
  }

  #fail(error: unknown, receipt: string | undefined): void {
    if (!(error instanceof StompError)) throw error;
    const headers = new Map([['content-type', 'text/plain']]).set('message', error.message);
    if (receipt !== undefined) headers.set('receipt-id', receipt);
    this.#write('ERROR', headers);
    if (error.fatal) this.close();
  }

  /** Returns the subscription that has gained room, if any: its messages follow the receipt. */
  #act(frame: Frame): Subscription | undefined {
    const { command, headers } = frame;
    if (command === 'DISCONNECT') return undefined;
    if (!this.#heartbeat) throw new StompError('Not connected');
    refuseUnsupportedFrame(frame);
    if (command === 'SUBSCRIBE') return this.#subscribe(headers);
    if (command === 'ACK' || command === 'NACK') return this.#settle(headers, command === 'ACK');
    if (command === 'SEND') this.#send(frame);
    else if (command === 'UNSUBSCRIBE') this.#unsubscribe(headers);
    else throw new StompError(`Unknown STOMP command: ${command.slice(0, 40)}`, true);
    return undefined;
  }

  #connect(headers: Frame['headers']): void {
    if (this.#heartbeat) throw new StompError('Already connected');
    const offered = (headers.get('accept-version') ?? '1.0').split(',').map((part) => part.trim());
    const version = VERSIONS.find((candidate) => offered.includes(candidate));
    if (!version) throw new StompError('The sandbox speaks STOMP 1.0, 1.1 and 1.2', true);
    const clientId = headers.get('client-id');
    if (clientId !== undefined) {
      if (this.shared.clientIds.has(clientId))
        throw new StompError(`The client id ${clientId} is already connected`, true);
      this.shared.clientIds.add((this.#clientId = clientId));
    }
    const beat = (): void => {
      if (this.transport.writable) this.transport.write(BEAT);
    };
    const giveUp = (): void => this.#fail(new StompError("The client's heart-beats have stopped", true), undefined);
    this.#heartbeat = new Heartbeat(headers.get('heart-beat') ?? '0,0', this.shared.clock, beat, giveUp);
    const answer = new Map([['server', 'Signalbox/sandbox']]);
    answer.set('version', version).set('session', this.id).set('heart-beat', this.#heartbeat.agreed);
    const receipt = headers.get('receipt');
    if (receipt !== undefined) answer.set('receipt-id', receipt).set('response-id', receipt);
    this.#write('CONNECTED', answer);
    this.#parser.version = version;
  }

  #send(frame: Frame): void {
    const address = this.#addresses.toShared(required(frame.headers, 'destination'));
    const replyTo = this.#addresses.replyToShared(frame.headers.get('reply-to'));
    const id = `${this.id}:-1:1:${String(++this.#sent)}`;
    this.shared.destinations.send(address, messageOf(frame, id, replyTo, this.shared.clock.now()));
  }

  #subscribe(headers: Frame['headers']): Subscription {
    const written = required(headers, 'destination');
    const id = this.#parser.version === '1.0' ? headers.get('id') : required(headers, 'id');
    const key = id ?? written;
    if (this.#subscriptions.has(key)) throw new StompError(`The subscription id ${key} is already in use`);
    if (this.#subscriptions.size >= MAX_SUBSCRIPTIONS) {
      throw new StompError(`A connection is limited to ${String(MAX_SUBSCRIPTIONS)} subscriptions`);
    }
    const ack = ACK_MODES.find((mode) => mode === (headers.get('ack') ?? 'auto'));
    if (!ack) throw new StompError(`ack must be one of ${ACK_MODES.join(', ')}`);
    const prefetch = headers.get('activemq.prefetchSize') ?? DEFAULT_PREFETCH;
    if (!/^\d+$/.test(prefetch)) throw new StompError('activemq.prefetchSize must be a whole number');
    const address = this.#addresses.toShared(written);
    const subscription = new Subscription(
      {
        address,
        ack,
        prefetch: Number(prefetch),
        writable: () => !this.#closed && this.transport.writable,
        write: (message) => this.#deliver(message, address, id, ack !== 'auto'),
      },
      this.shared.destinations,
    );
    this.#subscriptions.set(key, subscription);
    return subscription;
  }

  #deliver(message: Message, address: string, subscriptionId: string | undefined, awaitsAck: boolean): void {
    const headers = new Map(message.headers).set('destination', address).set('message-id', message.id);
    for (const name of ADDRESS_HEADERS) {
      const shared = headers.get(name);
      if (shared !== undefined) headers.set(name, this.#addresses.toLocal(shared));
    }
    if (message.redelivered) headers.set('redelivered', 'true');
    if (subscriptionId !== undefined) {
      headers.set('subscription', subscriptionId);
      if (awaitsAck && this.#parser.version === '1.2') headers.set('ack', `${message.id} ${subscriptionId}`);
    }
    this.#write('MESSAGE', headers, message.body);
  }

  #unsubscribe(headers: Frame['headers']): void {
    const byAddress = this.#parser.version === '1.0' && !headers.has('id');
    const name = byAddress ? this.#addresses.toShared(required(headers, 'destination')) : required(headers, 'id');
    const key = byAddress ? [...this.#subscriptions].find(([, { settings }]) => settings.address === name)?.[0] : name;
    const subscription = key === undefined ? undefined : this.#subscriptions.get(key);
    if (key === undefined || !subscription) throw new StompError(`There is no subscription ${name}`);
    this.#subscriptions.delete(key);
    subscription.end();
  }

  #settle(headers: Frame['headers'], accepted: boolean): Subscription | undefined {
    const { version } = this.#parser;
    if (version === '1.0' && !accepted) throw new StompError('STOMP 1.0 has no NACK');
    const [messageId = '', ...rest] = required(headers, version === '1.2' ? 'id' : 'message-id').split(' ');
    const id = version === '1.1' ? required(headers, 'subscription') : rest.length > 0 ? rest.join(' ') : undefined;
    // ActiveMQ confirms an ACK that comes after its UNSUBSCRIBE, and still redelivers.
    if (id !== undefined && version === '1.2' && !this.#subscriptions.has(id)) return undefined;
    for (const subscription of id === undefined ? this.#subscriptions.values() : [this.#subscriptions.get(id)]) {
      if (subscription?.settle(messageId, accepted)) return subscription;
    }
    throw new StompError(`The message ${messageId} does not await an acknowledgement`);
  }
}

function required(headers: Frame['headers'], name: string): string {
  const value = headers.get(name);
  if (value === undefined) throw new StompError(`The frame needs the header "${name}"`);
  return value;
}
