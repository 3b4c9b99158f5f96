import type { WebSocket } from 'ws';
import { connectTcp } from './node-sockets';

const CLOSED_WITH_CAUSE = 4000;

/** Joins a page's WebSocket to a broker's TCP port. It relays bytes: text would cut characters in two. */
export function bridge(page: WebSocket, brokerUrl: URL): void {
  let opened = false;
  const broker = connectTcp(brokerUrl, () => (opened = true));
  page.on('message', (bytes: Buffer) => {
    if (!broker.write(bytes)) page.pause();
  });
  broker.on('drain', () => page.resume());
  broker.on('data', (bytes: Buffer) => {
    broker.pause();
    page.send(bytes, { binary: true }, () => broker.resume());
  });
  // The page cannot see why a TCP connection failed, so the reason for closing tells it.
  broker.on('error', (error: NodeJS.ErrnoException) =>
    page.close(CLOSED_WITH_CAUSE, opened ? '' : error.code?.slice(0, 100)),
  );
  broker.on('close', () => page.close());
  page.on('error', () => page.terminate());
  page.on('close', () => (opened ? broker.end() : broker.destroy()));
}
