import { Client, type IFrame, type IStompSocket } from '@stomp/stompjs';
import { BrokerError, type BrokerSettings, type SocketFactory } from './broker-settings';
import { lost, refused, unreachable } from './failures';
import type { FrameHeaders, IncomingFrame, OutgoingFrame } from './frame';
import { fixHeaderDecoding } from './stompjs-fixes';

fixHeaderDecoding();

const CONNECT_TIMEOUT_MS = 10_000;
const RECEIPT_TIMEOUT_MS = 30_000;
const CLOSE_TIMEOUT_MS = 2_000;
const HEARTBEAT_MS = 10_000;

interface AwaitedReceipt {
  resolve(): void;
  reject(error: BrokerError): void;
}

export interface SessionEvents {
  /** The socket closed, and not because we closed it. */
  lost(error: BrokerError): void;
  /** An ERROR frame that answers nothing of ours. */
  error(message: string): void;
}

/** The first line only: ActiveMQ sends a Java stack trace as the body. */
function reasonOf(frame: IFrame): string {
  const [reason = ''] = (frame.headers.message ?? frame.body).split('\n');
  return reason.trim() || 'no reason given';
}

/** One STOMP connection, from CONNECT until its socket closes. Every frame that it sends is confirmed or fails. */
export class StompSession {
  /** The `server` header of the broker's greeting. */
  server = '';
  readonly #client = new Client({ reconnectDelay: 0, discardWebsocketOnCommFailure: true });
  readonly #receipts = new Map<string, AwaitedReceipt>();
  #nextId = 0;
  #ended: BrokerError | undefined;

  constructor(
    private readonly url: URL,
    private readonly events: SessionEvents,
  ) {}

  open({ login, passcode }: BrokerSettings, openSocket: SocketFactory): Promise<void> {
    if (/[\r\n\0]/.test(`${login ?? ''}${passcode ?? ''}`)) {
      return Promise.reject(new BrokerError('STOMP cannot carry a line break in a login or password.'));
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
        connectHeaders: login || passcode ? { login: login ?? '', passcode: passcode ?? '' } : {},
        heartbeatIncoming: HEARTBEAT_MS,
        heartbeatOutgoing: HEARTBEAT_MS,
        webSocketFactory: () => watchFirstSend(openSocket(this.url), () => (attempt.opened = true)),
        onConnect: ({ headers }) => {
          clearTimeout(timer);
          connected = true;
          this.server = headers.server ?? '';
          resolve();
        },
        onStompError: (frame) => {
          lastError = reasonOf(frame);
          const awaited = this.#receipts.get(frame.headers['receipt-id'] ?? '');
          if (!connected) fail(refused(this.url, lastError));
          else if (awaited) awaited.reject(new BrokerError(`The broker refused: ${lastError}`));
          else this.events.error(lastError);
        },
        onUnhandledReceipt: ({ headers }) => {
          lastError = undefined;
          this.#receipts.get(headers['receipt-id'] ?? '')?.resolve();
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

  send({ destination, headers, body }: OutgoingFrame): Promise<void> {
    return this.#confirmed((receipt) => {
      const content = typeof body === 'string' ? { body, skipContentLengthHeader: true } : { binaryBody: body };
      this.#client.publish({ destination, headers: { ...headers, receipt }, ...content });
    });
  }

  /** Resolves to a function that unsubscribes. */
  async subscribe(
    destination: string,
    headers: FrameHeaders,
    onFrame: (frame: IncomingFrame, acknowledge: () => boolean) => void,
  ): Promise<() => Promise<void>> {
    const id = `s${String(++this.#nextId)}`;
    await this.#confirmed((receipt) => {
      this.#client.subscribe(
        destination,
        (message) => {
          onFrame({ headers: message.headers, body: message.binaryBody }, () => {
            if (!this.#ended) message.ack();
            return !this.#ended;
          });
        },
        { ...headers, id, receipt },
      );
    });
    return () =>
      this.#confirmed((receipt) => {
        this.#client.unsubscribe(id, { receipt });
      });
  }

  async close(): Promise<void> {
    this.#end(new BrokerError('The connection to the broker was closed.'));
    const timer = setTimeout(() => void this.#client.deactivate({ force: true }), CLOSE_TIMEOUT_MS);
    await this.#client.deactivate();
    clearTimeout(timer);
  }

  #end(error: BrokerError): BrokerError {
    this.#ended ??= error;
    for (const awaited of this.#receipts.values()) awaited.reject(error);
    return error;
  }

  #confirmed(transmit: (receipt: string) => void): Promise<void> {
    if (this.#ended) return Promise.reject(this.#ended);
    const receipt = `r${String(++this.#nextId)}`;
    let timer: ReturnType<typeof setTimeout>;
    return new Promise<void>((resolve, reject) => {
      this.#receipts.set(receipt, { resolve, reject });
      timer = setTimeout(() => {
        reject(
          new BrokerError('The broker did not confirm within 30 s. It may be full: check its memory and disk limits.'),
        );
      }, RECEIPT_TIMEOUT_MS);
      transmit(receipt);
    }).finally(() => {
      clearTimeout(timer);
      this.#receipts.delete(receipt);
    });
  }
}

/** stompjs does not tell when its socket opens, but sends CONNECT as soon as it does. */
function watchFirstSend(socket: IStompSocket, onOpen: () => void): IStompSocket {
  const send = socket.send.bind(socket);
  socket.send = (data) => {
    socket.send = send;
    onOpen();
    send(data);
  };
  return socket;
}
