import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Broker } from './broker';

function setUp(capacityBytes?: number) {
  let now = 1_000_000;
  const timers = new Set<{ at: number; period: number; call: () => void }>();
  const every = (period, call) => {
    const timer = { at: now + period, period, call };
    timers.add(timer);
    return () => timers.delete(timer);
  };
  const advance = (time: number) => {
    for (const end = now + time; now < end;) {
      now += 100;
      for (const timer of timers) for (; timer.at <= now; timer.at += timer.period) timer.call();
    }
  };
  const broker = new Broker({ capacityBytes, clock: { now: () => now, every } });
  const connect = (greeting = 'CONNECT\naccept-version:1.2\n\n\0') => {
    const transport = {
      writable: true,
      output: '',
      closed: false,
      write: (bytes) => (transport.output += Buffer.from(bytes).toString()),
      close: () => (transport.closed = true),
    };
    const connection = broker.accept(transport);
    const say = (frames: string) => {
      transport.output = '';
      connection.receive(Buffer.from(frames));
      return transport.output;
    };
    return { transport, connection, say, greeting: say(greeting) };
  };
  return { connect, advance, timers };
}

const frame = (command: string, ...headers: string[]) => `${[command, ...headers].join('\n')}\n\n\0`;
const subscribe = (destination: string, ...headers: string[]) =>
  frame('SUBSCRIBE', `id:${destination}`, `destination:${destination}`, ...headers);
const send = (destination: string, ...headers: string[]) =>
  frame('SEND', `destination:${destination}`, 'receipt:r', ...headers).replace('\0', `${'x'.repeat(10_000)}\0`);
const ROOM_FOR_TWO = 25_000;
const answersToThree = ({ say }, destination, ...headers) =>
  [1, 2, 3].map(() => say(send(destination, ...headers)).split('\n')[0]).join();

describe('connecting', () => {
  it('any login is accepted, by a server that names itself', () => {
    const { greeting } = setUp().connect(frame('STOMP', 'accept-version:1.2', 'login:a', 'passcode:b'));
    expect(greeting).toMatch(/^CONNECTED\nserver:Signalbox\//);
  });

  it('a frame before CONNECT is an ERROR', () => {
    expect(setUp().connect(send('a')).greeting).toMatch(/^ERROR.*Not connected/s);
  });

  it('a client id is free again once its client has gone', () => {
    const [{ connect }, greeting] = [setUp(), frame('CONNECT', 'client-id:a')];
    connect(greeting).connection.close();
    expect(connect(greeting).greeting).toMatch(/^CONNECTED/);
  });

  it('heart-beats go out, keep a client alive, and leave no timer once they stop', () => {
    const { connect, advance, timers } = setUp();
    const { say, transport } = connect(frame('CONNECT', 'accept-version:1.2', 'heart-beat:1000,1000'));
    for (let second = 0; second < 10; second++) {
      say('\n');
      advance(1000);
      expect(transport).toMatchObject({ output: expect.stringMatching(/^\n+$/), closed: false });
    }
    advance(3000);
    expect(transport).toMatchObject({ output: expect.stringContaining('heart-beats have stopped'), closed: true });
    expect(timers.size).toBe(0);
  });
});

describe('expiry', () => {
  it('is found within 30 s in a queue that nobody consumes, and spares the rest', () => {
    const { connect, advance } = setUp();
    const { say, transport } = connect();
    say(send('a', 'n:1') + send('a', 'n:2', 'persistent:true', 'expires:1001000') + send('a', 'n:3'));
    expect(say(subscribe('ActiveMQ.DLQ'))).toBe('');
    advance(30_000);
    expect(transport.output.match(/^n:\d/gm)).toEqual(['n:2']);
    expect(say(subscribe('a')).match(/^n:\d/gm)).toEqual(['n:1', 'n:3']);
  });

  it('makes room in a full broker', () => {
    const { connect, advance } = setUp(ROOM_FOR_TWO);
    const client = connect();
    expect(answersToThree(client, 'a', 'expires:1001000')).toBe('RECEIPT,RECEIPT,ERROR');
    advance(2000);
    expect(answersToThree(client, 'a')).toBe('RECEIPT,RECEIPT,ERROR');
  });
});

describe('limits', () => {
  it.each(['/queue/a', '/topic/a'])('a client of %s that stops reading fills the broker, which recovers', (address) => {
    const { connect } = setUp(ROOM_FOR_TWO);
    const [reader, sender] = [connect(), connect()];
    reader.say(subscribe(address));
    reader.transport.writable = false;
    expect(answersToThree(sender, address)).toBe('RECEIPT,RECEIPT,ERROR');
    reader.transport.writable = true;
    reader.connection.drained();
    expect(reader.transport.output.match(/MESSAGE/g)).toHaveLength(2);
    expect(sender.say(send(address))).toMatch(/^RECEIPT/);
  });

  it.each(['/topic/a', '/temp-queue/a', '/temp-topic/a'])('what waits in %s is freed with its client', (address) => {
    const { connect } = setUp(ROOM_FOR_TWO);
    const leaving = connect();
    leaving.say(subscribe(address, 'ack:client', 'activemq.prefetchSize:1') + send(address) + send(address));
    expect(leaving.say(send(address))).toContain('is full');
    leaving.connection.close();
    expect(answersToThree(connect(), 'b')).toBe('RECEIPT,RECEIPT,ERROR');
  });

  it('a client that asks for receipts and never reads them is closed', () => {
    const { say, transport } = setUp().connect();
    transport.writable = false;
    const output = say(frame('SEND', 'destination:/topic/a', `receipt:${'r'.repeat(10_000)}`).repeat(900));
    expect(output.slice(-11_000)).toContain('does not read the answers');
    expect(transport.closed).toBe(true);
  });

  it.each([
    ['subscriptions', (index) => subscribe(`q${index}`)],
    ['temporary destinations', (index) => frame('SEND', 'destination:/topic/a', `reply-to:/temp-queue/${index}`)],
  ])('a connection has at most 10,000 %s', (what, frameFor) => {
    const { say } = setUp().connect();
    expect(say(Array.from({ length: 10_000 }, (_, index) => frameFor(index)).join(''))).toBe('');
    expect(say(frameFor(10_000))).toContain(`limited to 10000 ${what}`);
  });

  it('frames that are nonsense get an answer or a close, never an exception', () => {
    const commands = ['SEND\n', 'ACK\n', 'NACK\n', 'SUBSCRIBE\n', 'UNSUBSCRIBE\n'];
    const pieces = [...commands, 'destination:/temp-queue/a\n', 'id:1\n', 'content-length:1\n', '\n', '\n\0', 'x', ':'];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }), (parts) => {
        expect(setUp().connect().say(parts.join(''))).toMatch(/^($|ERROR|MESSAGE)/);
      }),
      { seed: 3, numRuns: 1000 },
    );
  });
});

it.each([
  ['this consumer option', subscribe('a', 'activemq.priority:1')],
  ['transformations', subscribe('a', 'transformation:jms-xml')],
  ['destination options', subscribe('a?consumer.exclusive=true')],
  ['advisories', subscribe('/topic/ActiveMQ.Advisory.Queue')],
  ['composite destinations', send('/queue/a,/topic/b')],
  ['scheduled delivery', send('a', 'AMQ_SCHEDULED_DELAY:5')],
  ['this JMS field', send('a', 'JMSReplyTo:b')],
])('the sandbox says that it does not do %s', (feature, asking) => {
  const { say, transport } = setUp().connect();
  expect(say(asking)).toMatch(new RegExp(`^ERROR\n.*\nmessage:The sandbox does not do ${feature}`));
  expect(transport.closed).toBe(false);
});
