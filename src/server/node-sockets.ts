import { connect, isIP, type Socket } from 'node:net';
import { StompSocketState, type IStompSocket } from '@stomp/stompjs';
import { isSecureUrl, isWebSocketUrl, STOMP_SUBPROTOCOLS, type SocketFactory } from '../messaging/broker-settings';
import { writeBatched } from './batched-write';
import { ws } from './ws';

/** Opens a broker's URL that is no WebSocket's. */
export function connectTcp(url: URL, onOpen: () => void): Socket {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port);
  // TLS takes 2 MB, so it is loaded only where it is used.
  const socket = isSecureUrl(url)
    ? process.getBuiltinModule('node:tls').connect({ host, port, servername: isIP(host) ? undefined : host }, onOpen)
    : connect({ host, port }, onOpen);
  return socket.setNoDelay(true);
}

/** A TCP socket in the shape of the WebSocket that stompjs expects. */
class TcpStompSocket implements IStompSocket {
  readonly url: string;
  readyState: number = StompSocketState.CONNECTING;
  onopen: IStompSocket['onopen'];
  onmessage: IStompSocket['onmessage'];
  onerror: IStompSocket['onerror'];
  onclose: IStompSocket['onclose'];
  readonly #socket: Socket;

  constructor(url: URL) {
    this.url = url.href;
    this.#socket = connectTcp(url, () => {
      this.readyState = StompSocketState.OPEN;
      this.onopen?.();
    });
    this.#socket.on('data', (bytes: Buffer) => void this.onmessage?.({ data: new Uint8Array(bytes).buffer }));
    this.#socket.on('error', (error) => void this.onerror?.({ error }));
    this.#socket.on('close', () => {
      this.readyState = StompSocketState.CLOSED;
      this.onclose?.();
    });
  }

  send(data: string | ArrayBuffer): void {
    writeBatched(this.#socket, typeof data === 'string' ? data : new Uint8Array(data));
  }

  close(): void {
    this.#socket.destroySoon();
  }

  terminate(): void {
    this.#socket.destroy();
  }
}

// ActiveMQ 6 now and then drops a connection whose frames are compressed.
export const openNodeSocket: SocketFactory = (url) =>
  isWebSocketUrl(url)
    ? new (ws().WebSocket)(url, STOMP_SUBPROTOCOLS, { perMessageDeflate: false })
    : new TcpStompSocket(url);
