import { Addresses } from './addresses';
import type { Destinations } from './destinations';
import { encodeFrame, NO_BODY, StompError, type Frame, type StompVersion } from './frame';
import { FrameParser } from './frame-parser';
import { Heartbeat } from './heartbeat';
import type { Message } from './queue';
import { ACK_MODES, Subscription } from './subscription';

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
  now(): number;
}

const VERSIONS: readonly StompVersion[] = ['1.2', '1.1', '1.0'];
const DEFAULT_PREFETCH = 1000;
const MESSAGE_OVERHEAD = 300;
const NOT_FORWARDED = ['destination', 'receipt', 'message-id', 'subscription', 'ack', 'redelivered', 'expires'];
/** ActiveMQ acts on these. Passing over them would make a route behave differently here than there. */
const UNSUPPORTED =
  /^(transaction|selector|browser|transformation|JMSXGroupID|AMQ_SCHEDULED_\w+|activemq\.(?!prefetchSize$).*)$/;

/** One client: turns its frames into acts on the broker. */
export class Connection {
  readonly #parser = new FrameParser();
  readonly #subscriptions = new Map<string, Subscription>();
  readonly #addresses: Addresses;
  #heartbeat: Heartbeat | undefined;
  #clientId: string | undefined;
  #sent = 0;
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
    this.transport.close();
  }

  #write(command: string, headers: Iterable<readonly [string, string]>, body: Uint8Array = NO_BODY): void {
    this.transport.write(encodeFrame(command, headers, body, this.#parser.version));
  }

  /** Returns whether the connection is still open. */
  #answer(frame: Frame): boolean {
    const receipt = frame.headers.get('receipt');
    try {
      this.#act(frame);
      if (receipt !== undefined) this.#write('RECEIPT', [['receipt-id', receipt]]);
      if (frame.command === 'DISCONNECT') this.close();
    } catch (error) {
      this.#fail(error, receipt);
    }
    return !this.#closed;
  }

  #fail(error: unknown, receipt: string | undefined): void {
    if (!(error instanceof StompError)) throw error;
    this.#write('ERROR', [
      ['message', error.message],
      ...(receipt === undefined ? [] : [['receipt-id', receipt] as const]),
    ]);
    if (error.fatal) this.close();
  }

  #act({ command, headers, body }: Frame): void {
    const connecting = command === 'CONNECT' || command === 'STOMP';
    if (connecting === (this.#heartbeat !== undefined))
      throw new StompError(connecting ? 'Already connected' : 'Not connected', true);
    for (const name of headers.keys()) {
      if (UNSUPPORTED.test(name)) throw new StompError(`The sandbox does not do what the header "${name}" asks for`);
    }
    if (connecting) this.#connect(headers);
    else if (command === 'SEND') this.#send(headers, body);
    else if (command === 'SUBSCRIBE') this.#subscribe(headers);
    else if (command === 'UNSUBSCRIBE') this.#unsubscribe(headers);
    else if (command === 'ACK' || command === 'NACK') this.#settle(headers, command === 'ACK');
    else if (command !== 'DISCONNECT') throw new StompError(`Unknown STOMP command: ${command.slice(0, 40)}`, true);
  }

  #connect(headers: Frame['headers']): void {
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
      this.transport.write(Uint8Array.of(10));
    };
    this.#heartbeat = new Heartbeat(headers.get('heart-beat') ?? '0,0', beat, this.close.bind(this));
    this.#write(
      'CONNECTED',
      Object.entries({ server: 'Signalbox/sandbox', version, session: this.id, 'heart-beat': this.#heartbeat.agreed }),
    );
    this.#parser.version = version;
  }

  #send(sent: Frame['headers'], body: Uint8Array): void {
    const address = this.#addresses.toShared(required(sent, 'destination'));
    const headers = new Map(sent);
    for (const name of NOT_FORWARDED) headers.delete(name);

    if (sent.get('persistent') !== 'true') headers.delete('persistent');
    headers.set('priority', String(numberIn(sent, 'priority', 4)));
    headers.set('timestamp', String(numberIn(sent, 'timestamp', this.shared.now())));
    const replyTo = sent.get('reply-to');
    if (replyTo) headers.set('reply-to', this.#addresses.toShared(replyTo));
    let size = body.length + MESSAGE_OVERHEAD;
    for (const [name, value] of headers) size += name.length + value.length;
    const id = `${this.id}:-1:1:${String(++this.#sent)}`;
    this.shared.destinations.send(address, {
      id,
      headers,
      body,
      size,
      expires: numberIn(sent, 'expires', 0),
      redelivered: false,
    });
  }

  #subscribe(headers: Frame['headers']): void {
    const written = required(headers, 'destination');
    const id = this.#parser.version === '1.0' ? (headers.get('id') ?? written) : required(headers, 'id');
    if (this.#subscriptions.has(id)) throw new StompError(`The subscription id ${id} is already in use`);
    const ack = ACK_MODES.find((mode) => mode === (headers.get('ack') ?? 'auto'));
    if (!ack) throw new StompError(`ack must be one of ${ACK_MODES.join(', ')}`);
    const address = this.#addresses.toShared(written);
    if (this.#addresses.isForeignTemporary(address))
      throw new StompError('Only its owner can consume a temporary destination');

    const write = (message: Message): void => {
      const outgoing = new Map(message.headers)
        .set('destination', this.#addresses.toLocal(address))
        .set('message-id', message.id)
        .set('subscription', id)
        .set('expires', String(message.expires));
      const replyTo = outgoing.get('reply-to');
      if (replyTo) outgoing.set('reply-to', this.#addresses.toLocal(replyTo));
      if (message.redelivered) outgoing.set('redelivered', 'true');
      if (ack !== 'auto' && this.#parser.version === '1.2') outgoing.set('ack', `${message.id} ${id}`);
      this.#write('MESSAGE', outgoing, message.body);
    };
    const prefetch = numberIn(headers, 'activemq.prefetchSize', DEFAULT_PREFETCH);
    const writable = (): boolean => !this.#closed && this.transport.writable;
    const subscription = new Subscription({ address, ack, prefetch, writable, write }, this.shared.destinations);
    this.#subscriptions.set(id, subscription);
    subscription.resume();
  }

  #unsubscribe(headers: Frame['headers']): void {
    const id = headers.get('id') ?? required(headers, 'destination');
    const subscription = this.#subscriptions.get(id);
    if (!subscription) throw new StompError(`There is no subscription ${id}`);
    this.#subscriptions.delete(id);
    subscription.end();
  }

  #settle(headers: Frame['headers'], accepted: boolean): void {
    const [messageId = '', ...rest] = required(headers, this.#parser.version === '1.2' ? 'id' : 'message-id').split(
      ' ',
    );
    const id = rest.length > 0 ? rest.join(' ') : headers.get('subscription');
    const candidates = id === undefined ? [...this.#subscriptions.values()] : [this.#subscriptions.get(id)];
    if (!candidates.some((subscription) => subscription?.settle(messageId, accepted))) {
      throw new StompError(`The message ${messageId} does not await an acknowledgement`);
    }
  }
}

function required(headers: Frame['headers'], name: string): string {
  const value = headers.get(name);
  if (value === undefined) throw new StompError(`The frame needs a "${name}" header`);
  return value;
}

function numberIn(headers: Frame['headers'], name: string, fallback: number): number {
  const value = headers.get(name);
  if (value !== undefined && !/^\d+$/.test(value)) throw new StompError(`"${name}" must be a number`, true);
  return value === undefined ? fallback : Number(value);
}
