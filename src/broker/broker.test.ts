import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { listen } from '../server/listen';
import { sandboxTcpServer, sandboxWebSocketServer } from '../server/sandbox';
import { Broker } from './broker';
import { encodeFrame } from './frame';
import { FrameParser } from './frame-parser';
import { brokerContract } from './testing/contract';

describe.each([
  ['stomp', sandboxTcpServer],
  ['ws', sandboxWebSocketServer],
])('the sandbox over %s://', (scheme, serverFor) => {
  let listener;
  beforeAll(async () => void (listener = await listen(serverFor(new Broker()), 0, '')));
  afterAll(() => listener.close());
  brokerContract(() => `${scheme}://127.0.0.1:${listener.port}`);
});

function connectTo(broker: Broker) {
  const transport = { writable: true, output: '', closed: false };
  const connection = broker.accept({
    get writable() {
      return transport.writable;
    },
    write: (bytes) => (transport.output += Buffer.from(bytes).toString()),
    close: () => (transport.closed = true),
  });
  const say = (frame: string | Uint8Array) => {
    transport.output = '';
    connection.receive(Buffer.from(frame));
    return transport.output;
  };
  say('CONNECT\naccept-version:1.2\n\n\0');
  return { transport, connection, say };
}

const send = (destination: string) => `SEND\ndestination:${destination}\nreceipt:r\n\n${'x'.repeat(4000)}\0`;

describe('limits', () => {
  it.each(['/queue/a', '/topic/a'])(
    'a client of %s that stops reading fills the broker, which says so and recovers',
    (destination) => {
      const broker = new Broker(10_000);
      const [reader, sender] = [connectTo(broker), connectTo(broker)];
      reader.say(`SUBSCRIBE\nid:1\ndestination:${destination}\n\n\0`);
      reader.transport.writable = false;
      expect([1, 2, 3].map(() => sender.say(send(destination)).split('\n')[0])).toEqual([
        'RECEIPT',
        'RECEIPT',
        'ERROR',
      ]);
      reader.transport.writable = true;
      reader.connection.drained();
      expect(reader.transport.output.match(/MESSAGE/g)).toHaveLength(2);
      expect(sender.say(send(destination))).toMatch(/^RECEIPT/);
    },
  );

  it.each([
    ['SEND\ndestination:a\ncontent-length:999999999\n\n', 'limited to 64 MB'],
    ['SEND\nno colon\n\n', 'has no name and colon'],
  ])('%j closes the connection before a body arrives', (head, reason) => {
    const { say, transport } = connectTo(new Broker());
    expect(say(head)).toContain(reason);
    expect(transport.closed).toBe(true);
  });

  it.each([
    'SUBSCRIBE\nid:1\ndestination:a\nselector:a=1',
    'SUBSCRIBE\nid:1\ndestination:/topic/a.>',
    'BEGIN\ntransaction:t',
  ])('%j is refused, not ignored', (frame) => {
    expect(connectTo(new Broker()).say(`${frame}\n\n\0`)).toMatch(/^ERROR\nmessage:The sandbox/);
  });
});

describe('frames', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab:\\\r\n é😀') });

  it('come out as they went in, however the bytes are cut', () => {
    const frames = fc.array(fc.record({ name: text, value: text, body: fc.uint8Array() }), { maxLength: 4 });
    fc.assert(
      fc.property(frames, fc.integer({ min: 1, max: 40 }), (sent, piece) => {
        const expected = sent.map(({ name, value, body }) => ({
          command: 'SEND',
          headers: new Map([
            [`h${name}`, value],
            ['content-length', String(body.length)],
          ]),
          body,
        }));
        const bytes = Buffer.concat(
          expected.flatMap(({ headers, body }) => [encodeFrame('SEND', headers, body, '1.2'), Buffer.from('\n')]),
        );
        const parser = Object.assign(new FrameParser(), { version: '1.2' });
        const read = [];
        for (let at = 0; at < bytes.length; at += piece) read.push(...parser.read(bytes.subarray(at, at + piece)));
        expect(read).toEqual(expected);
      }),
      { seed: 3 },
    );
  });

  it('that are nonsense get an answer or a close, never an exception', () => {
    const pieces = [
      'SEND\n',
      'ACK\n',
      'SUBSCRIBE\n',
      'UNSUBSCRIBE\n',
      'destination:/temp-queue/a\n',
      'id:1\n',
      'content-length:1\n',
      '\n',
      '\n\0',
      'x',
      ':',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }), (parts) => {
        expect(connectTo(new Broker()).say(parts.join(''))).toMatch(/^($|ERROR|MESSAGE)/);
      }),
      { seed: 3, numRuns: 1000 },
    );
  });
});
