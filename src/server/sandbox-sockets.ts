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

/** Where it `joinsFrames`, all that is written in one turn of the event loop leaves as one message. */
export function serveWebSocket(broker: Broker, socket: WebSocket, joinsFrames = false): void {
  let behind = false;
  const joined: Uint8Array[] = [];
  let joinedBytes = 0;
  const isFull = (): boolean => socket.bufferedAmount + joinedBytes >= HIGH_WATER_BYTES;
  const send = (bytes: Uint8Array): void => {
    // Simple clients expect text, but a browser drops the socket on text that is not UTF-8.
    socket.send(bytes, { binary: joinsFrames || !isUtf8(bytes) }, () => {
      if (!behind || isFull()) return;
      behind = false;
      connection.drained();
    });
  };
  const sendJoined = (): void => {
    joinedBytes = 0;
    if (joined.length > 0) send(Buffer.concat(joined.splice(0)));
  };
  const connection = broker.accept({
    get writable() {
      behind ||= isFull();
      return !behind && socket.readyState === socket.OPEN;
    },
    write(bytes) {
      if (!joinsFrames) return send(bytes);
      joinedBytes += bytes.length;
      if (joined.push(bytes) === 1) setImmediate(sendJoined);
    },
    close() {
      sendJoined();
      socket.close();
    },
  });
  socket.on('message', (bytes: Buffer) => connection.receive(bytes));
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}
