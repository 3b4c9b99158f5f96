import { ExpressionError } from '../expressions/expression';
import { compileSelector } from '../expressions/selector/index';
import { TYPES_HEADER, typesText, withTypes } from '../expressions/selector/types';
import { Addresses } from './addresses';
import type { Clock } from './clock';
import type { Destinations } from './destinations';
import { encodeFrame, NO_BODY, StompError, type Frame, type StompVersion } from './frame';
import { FrameParser } from './frame-parser';
import { Heartbeat } from './heartbeat';
import { fieldsOf, messageOf, type Message } from './message';
import { END_OF_BROWSE, STATISTICS, statisticsOf } from './statistics';
import { ACK_MODES, Subscription } from './subscription';
import { Transactions } from './transactions';
import { transfer, TRANSFERS } from './transfer';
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
  readonly #transactions: Transactions;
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
    this.#transactions = new Transactions(shared.destinations);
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
    this.#transactions.abortAll();
    for (const subscription of this.#subscriptions.values()) this.shared.destinations.unsubscribe(subscription);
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

  /** Returns what has gained room, if anything: its messages follow the receipt. */
  #act(frame: Frame): { resume(): void } | undefined {
    const { command, headers } = frame;
    if (command === 'DISCONNECT') return undefined;
    if (!this.#heartbeat) throw new StompError('Not connected');
    refuseUnsupportedFrame(frame);
    if (command === 'SUBSCRIBE') return this.#subscribe(headers);
    if (command === 'ACK' || command === 'NACK') return this.#settle(headers, command === 'ACK');
    if (command === 'SEND') this.#send(frame);
    else if (command === 'BEGIN') this.#transactions.begin(required(headers, 'transaction'));
    else if (command === 'COMMIT') this.#transactions.commit(required(headers, 'transaction'));
    else if (command === 'ABORT') this.#transactions.abort(required(headers, 'transaction'));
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
    answer
      .set('version', version)
      .set('session', clientId ?? this.id)
      .set('heart-beat', this.#heartbeat.agreed);
    const receipt = headers.get('receipt');
    if (receipt !== undefined) answer.set('receipt-id', receipt).set('response-id', receipt);
    this.#write('CONNECTED', answer);
    this.#parser.version = version;
  }

  #send(frame: Frame): void {
    const address = this.#addresses.toShared(required(frame.headers, 'destination'));
    const replyTo = this.#addresses.replyToShared(frame.headers.get('reply-to'));
    const message = this.#messageOf(frame, address, replyTo);
    const { destinations } = this.shared;
    const transaction = frame.headers.get('transaction');
    const answer = (content: Frame, subject: string): void => {
      const answersTo = this.#addresses.toShared(replyTo ?? '');
      destinations.send(messageOf(content, `${message.id}:${subject}`, answersTo, undefined, this.shared.clock.now()));
    };
    if (address === TRANSFERS && replyTo !== undefined) answer(transfer(destinations, frame), 'transfer');
    else if (address.startsWith(STATISTICS) && replyTo !== undefined) {
      for (const queue of destinations.queuesAt(`/queue/${address.slice(STATISTICS.length)}`))
        answer(statisticsOf(queue), queue.address);
    } else if (transaction === undefined) destinations.send(message);
    else this.#transactions.send(transaction, message);
  }

  #messageOf(frame: Frame, address: string, replyTo: string | undefined): Message {
    return messageOf(frame, `${this.id}:-1:1:${String(++this.#sent)}`, address, replyTo, this.shared.clock.now());
  }

  #filterFor(headers: Frame['headers']): (message: Message) => boolean {
    const source = headers.get('selector');
    const own = headers.get('activemq.noLocal') === 'true' ? `${this.id}:` : undefined;
    try {
      const selector = source === undefined ? undefined : compileSelector(source);
      return (message) =>
        !(own && message.id.startsWith(own)) && (!selector || selector(withTypes(fieldsOf(message), message.types)));
    } catch (error) {
      throw error instanceof ExpressionError
        ? new StompError(`The selector is invalid at character ${String(error.offset + 1)}: ${error.message}`)
        : error;
    }
  }

  #durableName(headers: Frame['headers']): string | undefined {
    const name = headers.get('activemq.subscriptionName') ?? headers.get('activemq.subcriptionName');
    return name === undefined ? undefined : `durable ${JSON.stringify([this.#clientId ?? this.id, name])}`;
  }

  #subscribe(headers: Frame['headers']): { resume(): void } {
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
    const { destinations } = this.shared;
    const wants = this.#filterFor(headers);
    const isBrowser = headers.get('browser') === 'true';
    const subscription = new Subscription({
      address,
      ack,
      prefetch: Number(prefetch),
      wants,
      writable: () => !this.#closed && this.transport.writable,
      write: (message) => this.#deliver(message, id, ack !== 'auto', headers.has(TYPES_HEADER)),
      settled: destinations.settled,
    });
    if (!isBrowser) destinations.subscribe(subscription, headers, this.#durableName(headers));
    this.#subscriptions.set(key, subscription);
    if (!isBrowser) return subscription;
    const messages = destinations.queuesAt(address).flatMap((queue) => queue.snapshot().filter(wants));
    messages.push(messageOf(END_OF_BROWSE, '0', address, undefined, 0));
    let next = 0;
    subscription.resume = () => {
      for (let message; subscription.settings.writable() && (message = messages[next]); next++)
        this.#deliver(message, id, false);
    };
    return subscription;
  }

  #deliver(message: Message, subscriptionId: string | undefined, awaitsAck: boolean, wantsTypes = false): void {
    const headers = new Map(message.headers).set('destination', message.address).set('message-id', message.id);
    for (const name of ADDRESS_HEADERS) {
      const shared = headers.get(name);
      if (shared !== undefined) headers.set(name, this.#addresses.toLocal(shared));
    }
    if (message.redelivered) headers.set('redelivered', 'true');
    if (wantsTypes && message.types) headers.set(TYPES_HEADER, typesText(message.types));
    if (subscriptionId !== undefined) {
      headers.set('subscription', subscriptionId);
      if (awaitsAck && this.#parser.version === '1.2') headers.set('ack', `${message.id} ${subscriptionId}`);
    }
    this.#write('MESSAGE', headers, message.body);
  }

  #unsubscribe(headers: Frame['headers']): void {
    const durable = this.#durableName(headers);
    if (durable !== undefined && !this.#subscriptions.has(headers.get('id') ?? '')) {
      if (this.shared.destinations.remove(durable)) return;
      throw new StompError('There is no such durable subscription');
    }
    const byAddress = this.#parser.version === '1.0' && !headers.has('id');
    const name = byAddress ? this.#addresses.toShared(required(headers, 'destination')) : required(headers, 'id');
    const key = byAddress ? [...this.#subscriptions].find(([, { settings }]) => settings.address === name)?.[0] : name;
    const subscription = key === undefined ? undefined : this.#subscriptions.get(key);
    if (key === undefined || !subscription) throw new StompError(`There is no subscription ${name}`);
    this.#subscriptions.delete(key);
    this.shared.destinations.unsubscribe(subscription);
  }

  #settle(headers: Frame['headers'], accepted: boolean): Subscription | undefined {
    const { version } = this.#parser;
    if (version === '1.0' && !accepted) throw new StompError('STOMP 1.0 has no NACK');
    const [messageId = '', ...rest] = required(headers, version === '1.2' ? 'id' : 'message-id').split(' ');
    const id = version === '1.1' ? required(headers, 'subscription') : rest.length > 0 ? rest.join(' ') : undefined;
    // ActiveMQ confirms an ACK that comes after its UNSUBSCRIBE, and still redelivers.
    if (id !== undefined && version === '1.2' && !this.#subscriptions.has(id)) return undefined;
    for (const subscription of id === undefined ? this.#subscriptions.values() : [this.#subscriptions.get(id)]) {
      if (!subscription?.awaits(messageId)) continue;
      const transaction = headers.get('transaction');
      if (transaction === undefined) subscription.settle(messageId, accepted);
      else
        this.#transactions.acknowledge(transaction, () => {
          subscription.settle(messageId, accepted);
          subscription.resume();
        });
      return subscription;
    }
    throw new StompError(`The message ${messageId} does not await an acknowledgement`);
  }
}

function required(headers: Frame['headers'], name: string): string {
  const value = headers.get(name);
  if (value === undefined) throw new StompError(`The frame needs the header "${name}"`);
  return value;
}
