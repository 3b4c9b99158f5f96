import type { IStompSocket } from '@stomp/stompjs';
import type { Broker } from './broker';

const [CONNECTING, OPEN, CLOSED] = [0, 1, 3];

/** Joins a client to a broker in the same thread. Each side hears of the other later, as over a network. */
export function memorySocket(broker: Broker): IStompSocket {
  const queue: (() => void)[] = [];
  const channel = new MessageChannel();
  channel.port1.onmessage = () => {
    for (const call of queue.splice(0)) call();
  };
  const later = (call: () => void): void => void (queue.push(call) === 1 && channel.port2.postMessage(0));
  const connection = broker.accept({
    writable: true,
    write: (bytes) => later(() => void socket.onmessage?.({ data: new Uint8Array(bytes).buffer })),
    close: () => socket.close(),
  });
  const socket = {
    url: 'memory:',
    readyState: CONNECTING,
    send: (data: string | ArrayBuffer) =>
      later(() => connection.receive(typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data))),
    close() {
      if (socket.readyState === CLOSED) return;
      socket.readyState = CLOSED;
      later(() => {
        connection.close();
        socket.onclose?.();
        channel.port1.close();
      });
    },
  } as IStompSocket & { readyState: number };
  later(() => void (socket.readyState === CONNECTING && ((socket.readyState = OPEN), socket.onopen?.())));
  return socket;
}
