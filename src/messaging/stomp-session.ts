import { Client, type IFrame, type IStompSocket } from '@stomp/stompjs';
import { BrokerError, virtualHostOf, type BrokerSettings, type SocketFactory } from './broker-settings';
import { lost, refused, unreachable } from './failures';
import type { FrameHeaders, IncomingFrame, OutgoingFrame } from './frame';
import type { FrameAct } from './read-only';
import { fixHeaderDecoding } from './stompjs-fixes';
import { takeBodiesWhole } from './stompjs-shortcuts';

fixHeaderDecoding();
takeBodiesWhole();

const CONNECT_TIMEOUT_MS = 10_000;
const RECEIPT_TIMEOUT_MS = 30_000;
const CLOSE_TIMEOUT_MS = 2_000;
const HEARTBEAT_MS = 10_000;

interface AwaitedReceipt {
  resolve(): void;
  reject(error: BrokerError): void;
  /** It was already awaited at the last check. */
  isOld?: true;
}

export interface SessionEvents {
  /** The socket closed, and not because we closed it. */
  lost(error: BrokerError): void;
  /** An ERROR frame that answers nothing of ours. */
  error(message: string): void;
}

/** The first line only: ActiveMQ sends a Java stack trace as the body. RabbitMQ's message is a mere code. */
function reasonOf({ headers: { message }, body }: IFrame): string {
  const [reason = ''] = (
    message === undefined || (/^[a-z_]+$|^Bad CONNECT$/.test(message) && body) ? body : message
  ).split('\n');
  return reason.trim() || 'no reason given';
}

/** One STOMP connection, from CONNECT until its socket closes. Every frame that it sends is confirmed or fails. */
export class StompSession {
  /** The headers of the broker's greeting. */
  greeting: FrameHeaders = {};
  /** How many SEND frames have gone out. */
  sent = 0;
  /** Changes each frame on its way into the socket. */
  outgoing: ((data: string | ArrayBuffer) => readonly (string | ArrayBuffer)[]) | undefined;
  /** The broker holds a frame back until TCP has confirmed the last, which takes 40 ms unless we send something. */
  needsNudges = false;
  /** Throws for a frame that may not go out. An ACK follows from its subscription, and needs no leave of its own. */
  guard: ((act: FrameAct) => void) | undefined;
  /** The broker names no frame in an ERROR, and may still confirm the one that failed. */
  errorsAreFatal = false;
  #isNudgeDue = false;
  #hasAnswered = true;
  readonly #client = new Client({ reconnectDelay: 0, discardWebsocketOnCommFailure: true });
  readonly #receipts = new Map<string, AwaitedReceipt>();
  /** One timer for all receipts: one each would cost more than the send. */
  #receiptCheck: ReturnType<typeof setInterval> | undefined;
  #nextId = 0;
  #ended: BrokerError | undefined;

  constructor(
    private readonly url: URL,
    private readonly events: SessionEvents,
  ) {}

  get isOpen(): boolean {
    return !this.#ended;
  }

  open({ login, passcode, clientId }: BrokerSettings, openSocket: SocketFactory, beats: boolean): Promise<void> {
    const host = virtualHostOf(this.url);
    if (/[\r\n\0]/.test([login, passcode, clientId, host].join())) {
      return Promise.reject(
        new BrokerError('STOMP cannot carry a line break in a login, password, client id or virtual host.'),
      );
    }
    return new Promise((resolve, reject) => {
      const attempt = { code: undefined as string | undefined, opened: false, timedOut: false };
      let connected = false;
      let lastError: string | undefined;
      const fail = (error: BrokerError): void => {
        clearTimeout(timer);
        reject(error);
        void this.#client.deactivate({ force: true });
      };
      const timer = setTimeout(() => {
        fail(unreachable(this.url, { ...attempt, timedOut: true }));
      }, CONNECT_TIMEOUT_MS);

      this.#client.configure({
        connectHeaders: {
          ...((login || passcode) && { login: login ?? '', passcode: passcode ?? '' }),
          ...(host && { host }),
          ...(clientId && { 'client-id': clientId }),
        },
        heartbeatIncoming: beats ? HEARTBEAT_MS : 0,
        heartbeatOutgoing: beats ? HEARTBEAT_MS : 0,
        webSocketFactory: () => this.#watched(openSocket(this.url), () => (attempt.opened = true)),
        onConnect: ({ headers }) => {
          clearTimeout(timer);
          connected = true;
          this.greeting = headers;
          this.#receiptCheck = setInterval(() => this.#failOldReceipts(), RECEIPT_TIMEOUT_MS);
          resolve();
        },
        onStompError: (frame) => {
          lastError = reasonOf(frame);
          const awaited = this.#takeReceipt(frame);
          if (!connected) fail(refused(this.url, lastError));
          else if (awaited) awaited.reject(new BrokerError(`The broker refused: ${lastError}`));
          else if (this.errorsAreFatal && this.#receipts.size > 0)
            this.#failReceipts(new BrokerError(`The broker refused: ${lastError}`));
          else this.events.error(lastError);
        },
        onUnhandledReceipt: (frame) => {
          const awaited = this.#takeReceipt(frame);
          if (awaited) lastError = undefined;
          this.#heard();
          awaited?.resolve();
        },
        onWebSocketError: (event: { error?: { code?: string } }) => (attempt.code = event.error?.code),
        onWebSocketClose: (event: { reason?: string } | undefined) => {
          // The bridge passes on the code of its own failure as the reason for closing.
          if (!connected) fail(unreachable(this.url, { ...attempt, code: attempt.code ?? event?.reason }));
          else if (!this.#ended) this.events.lost(this.#end(lost(this.url, lastError)));
        },
      });
      this.#client.activate();
    });
  }

  send(frame: OutgoingFrame): Promise<void> {
    return this.#confirmed((receipt) => {
      this.guard?.({ ...frame, command: 'SEND' });
      this.#publish(frame, 'receipt', receipt);
    });
  }

  /** Sends the frames, and acknowledges the message with that `ack` header, all or nothing. */
  commit(frames: readonly OutgoingFrame[], acknowledged?: string): Promise<void> {
    return this.#confirmed((receipt) => {
      if (frames.length > 0) this.guard?.({ command: 'COMMIT', destination: '', headers: {} });
      const transaction = `t${receipt}`;
      this.#client.begin(transaction);
      for (const frame of frames) this.#publish(frame, 'transaction', transaction);
      if (acknowledged !== undefined) this.#client.ack(acknowledged, '', { transaction });
      // stompjs's own commit takes no headers, so it cannot ask for a receipt.
      this.#client.webSocket?.send(`COMMIT\ntransaction:${transaction}\nreceipt:${receipt}\n\n\0`);
    });
  }

  /** False where the connection has gone, and the broker has taken the message back. */
  acknowledge(id: string): boolean {
    if (!this.#ended) this.#client.ack(id, '');
    return !this.#ended;
  }

  refuse(id: string, headers: FrameHeaders): Promise<void> {
    return this.#confirmed((receipt) => {
      this.guard?.({ command: 'NACK', destination: '', headers });
      this.#client.nack(id, '', { ...headers, receipt });
    });
  }

  /** Resolves to a function that unsubscribes. */
  async subscribe(
    frame: Omit<OutgoingFrame, 'body'>,
    onFrame: (frame: IncomingFrame) => void,
  ): Promise<() => Promise<void>> {
    this.guard?.({ ...frame, command: 'SUBSCRIBE' });
    const { destination, headers } = frame;
    const id = `s${String(++this.#nextId)}`;
    await this.#confirmed((receipt) => {
      this.#client.subscribe(
        destination,
        (message) => {
          this.#heard();
          onFrame({ headers: message.headers, body: message.binaryBody });
        },
        { ...headers, id, receipt },
      );
    });
    return () => this.#confirmed((receipt) => this.#client.unsubscribe(id, { receipt }));
  }

  async close(): Promise<void> {
    this.#end(new BrokerError('The connection to the broker was closed.'));
    const timer = setTimeout(() => void this.#client.deactivate({ force: true }), CLOSE_TIMEOUT_MS);
    await this.#client.deactivate();
    clearTimeout(timer);
  }

  #publish({ destination, headers, body }: OutgoingFrame, name: string, value: string): void {
    const content = typeof body === 'string' ? { body, skipContentLengthHeader: true } : { binaryBody: body };
    const all: Record<string, string> = { ...headers, [name]: value };
    // stompjs leaves out the length of an empty body, which would make text of it.
    if (typeof body !== 'string' && body.length === 0) all['content-length'] = '0';
    this.sent++;
    this.#client.publish({ destination, headers: protectedNames(all), ...content });
  }

  /** stompjs does not tell when its socket opens, but sends CONNECT as soon as it does. */
  #watched(socket: IStompSocket, onSend: () => void): IStompSocket {
    const send = socket.send.bind(socket);
    socket.send = (data) => {
      onSend();
      this.#hasAnswered = true;
      if (this.outgoing) for (const piece of this.outgoing(data as string | ArrayBuffer)) send(piece);
      else send(data);
    };
    return socket;
  }

  /** Where nothing else goes out at once, a heart-beat does. */
  #heard(): void {
    if (!this.needsNudges) return;
    this.#hasAnswered = false;
    if (this.#isNudgeDue) return;
    this.#isNudgeDue = true;
    setTimeout(() => {
      this.#isNudgeDue = false;
      if (!this.#hasAnswered && !this.#ended) this.#client.webSocket?.send('\n');
    });
  }

  #takeReceipt({ headers: { 'receipt-id': id = '' } }: IFrame): AwaitedReceipt | undefined {
    const awaited = this.#receipts.get(id);
    this.#receipts.delete(id);
    return awaited;
  }

  #failOldReceipts(): void {
    for (const [id, awaited] of this.#receipts) {
      if (awaited.isOld && this.#receipts.delete(id))
        awaited.reject(
          new BrokerError(
            'The broker has not confirmed for over 30 s. It may be full: check its memory and disk limits.',
          ),
        );
      awaited.isOld = true;
    }
  }

  #end(error: BrokerError): BrokerError {
    this.#ended ??= error;
    clearInterval(this.#receiptCheck);
    this.#failReceipts(error);
    return error;
  }

  #failReceipts(error: BrokerError): void {
    for (const awaited of this.#receipts.values()) awaited.reject(error);
    this.#receipts.clear();
  }

  #confirmed(transmit: (receipt: string) => void): Promise<void> {
    if (this.#ended) return Promise.reject(this.#ended);
    const receipt = `r${String(++this.#nextId)}`;
    return new Promise<void>((resolve, reject) => {
      transmit(receipt);
      this.#receipts.set(receipt, { resolve, reject });
    });
  }
}

/** stompjs copies headers by assignment, which loses one named `__proto__`. It escapes no names, so this one rides on another. */
function protectedNames(headers: Record<string, string>): Record<string, string> {
  if (!Object.hasOwn(headers, '__proto__')) return headers;
  const entries = Object.entries(headers).filter(([name]) => name !== '__proto__' && name !== 'priority');
  return Object.fromEntries([...entries, [`priority:${headers.priority ?? '4'}\n__proto__`, headers.__proto__ ?? '']]);
}
