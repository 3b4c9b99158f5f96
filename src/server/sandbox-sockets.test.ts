import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { stompClient } from '../testing/stomp-client';
import { Broker } from '../broker/broker';
import { brokerContract } from '../broker/testing/contract';
import { listen } from './listen';
import { sandboxTcpServer, sandboxWebSocketServer } from './sandbox';
import { serveWebSocket } from './sandbox-sockets';
import { acceptWebSockets } from './websockets';

function joiningServer(broker) {
  const server = createServer();
  acceptWebSockets(server, () => (socket) => serveWebSocket(broker, socket, true));
  return server;
}

describe.each([
  ['stomp', '', sandboxTcpServer],
  ['ws', '', sandboxWebSocketServer],
  ['ws', ', with frames joined', joiningServer],
])('the sandbox over %s://%s', (scheme, _, serverFor) => {
  let listener;
  beforeAll(async () => void (listener = await listen(serverFor(new Broker({ capacityBytes: 4_000_000 })), 0, '')));
  afterAll(() => listener.close());
  const url = () => `${scheme}://127.0.0.1:${listener.port}`;
  brokerContract(url);

  /** A bare socket that has subscribed, to misbehave with. */
  async function subscriber(destination: string, ack = 'auto') {
    const overWebSocket = scheme === 'ws';
    const socket = overWebSocket ? new WebSocket(url()) : connect(listener.port, '127.0.0.1');
    await once(socket, overWebSocket ? 'open' : 'connect');
    const seen = { frames: 0, binary: [] };
    socket.on(overWebSocket ? 'message' : 'data', (bytes, binary) => {
      for (let at = -1; (at = bytes.indexOf(0, at + 1)) >= 0;) seen.frames++;
      seen.binary.push(binary);
    });
    const write = (data) => (overWebSocket ? socket.send(data) : socket.write(data));
    write(`CONNECT\n\n\0SUBSCRIBE\ndestination:${destination}\nack:${ack}\nreceipt:r\n\n\0`);
    const received = (count) => expect.poll(() => seen.frames - 2, { timeout: 20_000 }).toBe(count);
    await received(0);
    return {
      socket,
      write,
      seen,
      received,
      drop: () => (overWebSocket ? socket.terminate() : socket.resetAndDestroy()),
    };
  }

  it('a subscriber that stops reading fills the broker, and gets every message when it reads again', async () => {
    const [stalled, sender] = [await subscriber('/topic/stalled'), await stompClient(url())];
    stalled.socket.pause();
    let accepted = 0;
    while (accepted < 500 && (await sender.send('/topic/stalled', 'x'.repeat(200_000))).command === 'RECEIPT')
      accepted++;
    expect(accepted).toBeLessThan(500);
    stalled.socket.resume();
    await stalled.received(accepted);
    expect((await sender.send('/topic/stalled', 'x'.repeat(200_000))).command).toBe('RECEIPT');
  });

  it('a socket that breaks gives back what it had not acknowledged', async () => {
    const [breaking, other] = [await subscriber('broken', 'client'), await stompClient(url())];
    await other.send('broken', 'x');
    await breaking.received(1);
    breaking.drop();
    await other.subscribe('broken');
    expect((await other.receive('broken')).headers.redelivered).toBe('true');
  });

  it('text is taken whole, or as bytes cut inside a character', async () => {
    const [sender, reader] = [await subscriber('idle'), await stompClient(url())];
    await reader.subscribe('cut');
    const frame = 'SEND\ndestination:cut\n\n😀é\0';
    sender.write(frame);
    for (const byte of Buffer.from(frame)) sender.write(Buffer.of(byte));
    expect([(await reader.receive('cut')).text, (await reader.receive('cut')).text]).toEqual(['😀é', '😀é']);
  });

  if (serverFor === joiningServer) {
    it('what waits in a queue leaves in fewer messages than it has frames', async () => {
      const sender = await stompClient(url());
      for (let count = 0; count < 50; count++) await sender.send('waiting', 'x');
      const reader = await subscriber('idle');
      reader.write('SUBSCRIBE\nid:2\ndestination:waiting\n\n\0');
      await reader.received(50);
      expect(reader.seen.binary.length).toBeLessThan(10);
    });
  }

  if (serverFor === sandboxWebSocketServer) {
    it('a frame leaves as text, unless it is not UTF-8', async () => {
      const [reader, sender] = [await subscriber('kinds'), await stompClient(url())];
      for (const body of ['é', Buffer.of(255)]) await sender.send('kinds', body);
      await reader.received(2);
      expect(reader.seen.binary.slice(2)).toEqual([false, true]);
    });
  }
});
