import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { stompClient } from '../testing/stomp-client';
import { Broker } from '../broker/broker';
import { BrokerConnection } from '../messaging/broker-connection';
import { listen } from '../server/listen';
import { openNodeSocket } from '../server/node-sockets';
import { sandboxTcpServer } from '../server/sandbox';
import { changesBetween } from '../trace/changes';
import { latestPath } from '../trace/paths';
import { TraceStore } from '../trace/store';
import { from, log, setUp } from './testing/set-up';

describe('what cannot run is found before the start', () => {
  it.each([
    [from('direct:a', { split: { simple: 'x', steps: [{ to: 'kafka:a' }] } }), ['to unsupported']],
    [from('direct:a', { to: 'jms:a?selector=x>' }), ['to invalid']],
    [from('direct:a', { to: 'jms:a?connectionFactory=#pool' }), ['to note']],
    [from('direct:a', { to: 'jms:a?requestTimeout=soon' }), ['to invalid']],
    [from('direct:a', { setBody: { groovy: '1' } }), ['setBody unsupported']],
    [from('direct:a', { setBody: {} }), ['setBody invalid']],
    [from('direct:a', { log: { message: 'a', steps: [log] } }), ['log invalid']],
    [from('direct:a', { lgo: 'typo' }), ['lgo invalid']],
    [from('direct:a', { to: 'constructor:a' }), ['to unsupported']],
    [from('kafka:a', log), ['from unsupported']],
    [from('direct:a'), ['route invalid']],
  ])('%j', async (route, expected) => {
    const { engine, kindOf } = await setUp([route]);
    expect(engine.findings.map(({ node, kind }) => `${kindOf(node)} ${kind}`)).toEqual(expected);
  });

  it('a condition that cannot be tested fails the exchange, and does not count as false', async () => {
    const { engine, send, logs } = await setUp([
      from('direct:a', { choice: { when: [{ groovy: 'true', steps: [log] }], otherwise: { steps: [log] } } }),
    ]);
    await engine.start();
    expect((await send('direct:a')).failure.message).toContain('the language groovy');
    expect(logs).toEqual([]);
  });
});

it('routes that call each other without end fail', async () => {
  const { engine, send } = await setUp([from('direct:a', { to: 'direct:a' })]);
  await engine.start();
  expect((await send('direct:a')).failure.message).toContain('without end');
});

it('a timer fires after its delay and then each period, until stopped', async () => {
  const { engine, clock, logs } = await setUp([from('timer:t?delay=1m&period=5s', log)]);
  await engine.start();
  expect([59_999, 1, 4999, 1].map((time) => (clock.advance(time), logs.length))).toEqual([0, 1, 1, 2]);
  await engine.stop(0);
  clock.advance(5000);
  expect(logs).toHaveLength(2);
});

describe('the trace', () => {
  const routes = [
    from('direct:a', {
      filter: {
        header: 'go',
        steps: [{ setHeader: { name: 'k', constant: 'v' } }, { setBody: { simple: '${body.substring(9)}' } }],
      },
    }),
  ];

  it('has each hop with its changes, and blames only the step that failed', async () => {
    const { engine, send, store, kindOf } = await setUp(routes);
    await engine.start();
    await send('direct:a', 'x', { go: 'yes' });
    const hop = store.rows().find((row) => row.kind === 'setHeader');
    expect(changesBetween(hop.before, hop.after)).toEqual({
      body: false,
      headers: [{ name: 'k', after: { type: 'String', text: 'v' } }],
    });
    expect([...latestPath(store)].map(([id, passage]) => `${kindOf(id)} ${passage}`)).toEqual([
      'from passed',
      'filter passed',
      'setHeader passed',
      'setBody failed',
    ]);
  });

  it.each([
    ['records', { records: 9, characters: 1e9 }],
    ['text', { records: 1e9, characters: 3500 }],
  ])('drops the oldest exchanges past its limit of %s, and keeps counting', async (_, limits) => {
    const { engine, send, store } = await setUp(routes, {}, new TraceStore({ ...limits, entriesPerExchange: 100 }));
    await engine.start();
    for (const digit of '0123456789') await send('direct:a', digit.repeat(1000));
    expect([...store.exchanges()].map(({ message }) => message.body.text[0])).toEqual(['7', '8', '9']);
    expect([store.evicted, store.statistics.of(store.rows().at(-1).node).completed]).toEqual([7, 10]);
  });

  it.each(['setProperty', 'setVariable'])('counts the text of %s against that limit', async (step) => {
    const { engine, send, store } = await setUp(
      [from('direct:a', { [step]: { name: 'a', constant: 'x'.repeat(1000) } }, { log: 'a' })],
      {},
      new TraceStore({ records: 1e9, characters: 3500, entriesPerExchange: 100 }),
    );
    await engine.start();
    for (const digit of '01234') await send('direct:a', digit);
    expect([...store.exchanges()].map(({ message }) => message.body.text)).toEqual(['2', '3', '4']);
  });
});

describe('requests', () => {
  let listener, connection, responder;
  beforeAll(async () => {
    listener = await listen(sandboxTcpServer(new Broker()), 0, '');
    const url = `stomp://127.0.0.1:${listener.port}`;
    connection = await BrokerConnection.open({ url }, openNodeSocket, { state() {}, warning() {} });
    responder = await stompClient(url);
    await responder.subscribe('/queue/q');
  });
  const connectionTo = () => Promise.resolve(connection);
  afterAll(() => connection.close().then(listener.close));
  const answer = ({ headers, text }) =>
    responder.send(headers['reply-to'], `re ${text}`, { 'correlation-id': headers['correlation-id'] });

  it('find their replies in any order', async () => {
    const { engine, send } = await setUp([], { connectionTo });
    await engine.start();
    const exchanges = ['a', 'b', 'c'].map((body) => send('jms:q', body));
    const requests = await Promise.all(exchanges.map(() => responder.receive('/queue/q')));
    for (const request of requests.reverse()) await answer(request);
    expect((await Promise.all(exchanges)).map(({ body }) => body)).toEqual(['re a', 're b', 're c']);
  });

  it('wait 20 s, and a late reply is reported', async () => {
    const { engine, send, clock, store, logs } = await setUp([], { connectionTo });
    await engine.start();
    const exchange = send('jms:q');
    const request = await responder.receive('/queue/q');
    clock.advance(19_999);
    await responder.send('/queue/elsewhere', 'lets the engine run');
    expect(store.rows()[1].status).toBe('waiting');
    clock.advance(1);
    expect((await exchange).failure.javaType).toBe('org.apache.camel.ExchangeTimedOutException');
    expect(store.rows()[1].status).toBe('timed-out');
    await answer(request);
    await expect.poll(() => logs.join(), { timeout: 10_000 }).toContain('late');
  });

  it('carry awkward headers and bodies there and back', async () => {
    const { engine, send } = await setUp([from('jms:echo', log)], { connectionTo });
    await engine.start();
    const headers = {
      path: ' C:\\new\\config ',
      ['__proto__']: 'p',
      destination: 'd',
      priority: 'high',
      'a.b-c': 'é\n:',
    };
    const reply = await send('jms:echo', '\ufeffa\0b', headers);
    expect(reply.body).toBe('\ufeffa\0b');
    expect(Object.keys(headers).map((name) => reply.headers.get(name))).toEqual(Object.values(headers));
  });

  it('fail when the engine stops', async () => {
    const { engine, send } = await setUp([], { connectionTo });
    await engine.start();
    const exchange = send('jms:nobody');
    await engine.stop(0);
    expect((await exchange).failure.message).toContain('stopped before the reply');
  });
});
