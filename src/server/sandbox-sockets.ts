import { isUtf8 } from 'node:buffer';
import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import type { Broker } from '../broker/broker';
import { writeBatched } from './batched-write';

/** With more than this unsent to a client, its messages stay in their queues. */
const HIGH_WATER_BYTES = 1_000_000;
/** How long a client has to read the last frames. `ws` waits as long by itself. */
const CLOSE_GRACE_MS = 30_000;

export function serveTcpSocket(broker: Broker, socket: Socket): void {
  socket.setNoDelay(true);
  const connection = broker.accept({
    get writable() {
      return socket.writable && socket.writableLength < HIGH_WATER_BYTES;
    },
    write: (bytes) => writeBatched(socket, bytes),
    close() {
      if (socket.destroyed) return;
      // Destroying a socket with unread input resets it, and the client would lose the ERROR that says why.
      socket.end();
      const timer = setTimeout(() => socket.destroy(), CLOSE_GRACE_MS).unref();
      socket.once('close', () => clearTimeout(timer));
    },
  });
  socket.on('data', (bytes: Buffer) => connection.receive(bytes));
  socket.on('drain', () => connection.drained());
  socket.on('error', () => socket.destroy());
  socket.on('end', () => connection.close());
  socket.on('close', () => connection.close());
}

export function serveWebSocket(broker: Broker, socket: WebSocket): void {
  let behind = false;
  const connection = broker.accept({
    get writable() {
      behind ||= socket.bufferedAmount >= HIGH_WATER_BYTES;
      return !behind && socket.readyState === socket.OPEN;
    },
    write(bytes) {
      // Simple clients expect text, but a browser drops the socket on text that is not UTF-8.
      socket.send(bytes, { binary: !isUtf8(bytes) }, () => {
        if (!behind || socket.bufferedAmount >= HIGH_WATER_BYTES) return;
        behind = false;
        connection.drained();
      });
    },
    close: () => socket.close(),
  });
  socket.on('message', (bytes: Buffer) => connection.receive(bytes));
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}
