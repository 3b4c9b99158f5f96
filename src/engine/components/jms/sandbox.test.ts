import { afterAll, beforeAll, expect, it } from 'vitest';
import { connectTo, eventually, jmsContract } from '../../../testing/jms-contract';
import { Broker } from '../../../broker/broker';
import { listQueues } from '../../../messaging/admin/queues';
import { listen } from '../../../server/listen';
import { sandboxTcpServer } from '../../../server/sandbox';
import { stompClient } from '../../../testing/stomp-client';
import { from, setUp } from '../../testing/set-up';

let listener;
const url = () => `stomp://127.0.0.1:${listener.port}`;
beforeAll(async () => void (listener = await listen(sandboxTcpServer(new Broker()), 0, '')));
afterAll(() => listener.close());

jmsContract(url);

async function start(routes, host = {}) {
  const connection = await connectTo(url());
  const made = await setUp(routes, { connectionTo: () => Promise.resolve(connection), ...host });
  await made.engine.start();
  return { ...made, connection, stop: () => made.engine.stop(0).then(() => connection.close()) };
}

it('a headers exchange matches all or any', async () => {
  const bound = (match) =>
    from(`spring-rabbitmq:h?exchangeType=headers&arg.binding.x-match=${match}&arg.binding.a=1&arg.binding.b=2`, {
      log: `${match} \${body}`,
    });
  const { send, logs, stop } = await start([bound('all'), bound('any')]);
  for (const [body, headers] of Object.entries({ none: {}, one: { a: 1 }, both: { a: 1, b: 2 } }))
    await send('spring-rabbitmq:h', body, headers, 'InOnly');
  await eventually(() => logs.toSorted()).toEqual(['all both', 'any both', 'any one']);
  await stop();
});

it('spare consumers go when they have been idle', async () => {
  const { send, logs, clock, connection, stop } = await start([
    from(
      'jms:busy?maxConcurrentConsumers=3&transacted=true',
      { log: 'in' },
      { delay: { constant: '5' } },
      { to: 'jms:done' },
    ),
  ]);
  const queue = async () => (await listQueues(connection)).queues.find(({ name }) => name === 'busy');
  for (const body of 'abc') await send('jms:busy', body, {}, 'InOnly');
  await eventually(() => logs.length).toBe(3);
  expect((await queue()).consumers).toBe(3);
  await eventually(async () => (clock.advance(10_000), (await queue()).consumers)).toBe(1);
  await stop();
});

it('a second use of a client id is refused', async () => {
  const route = from('jms:topic:t?clientId=same&durableSubscriptionName=s', { log: 'in' });
  const { stop } = await start([route]);
  await expect(start([route])).rejects.toThrow(/refused the connection.*same/);
  await stop();
});

it('a message converter runs on its stand-in, both ways', async () => {
  const settings = { standIns: { 'bean:c': { script: 'return `${direction}(${body})`' } } };
  const { send, stop } = await start([from('jms:converted', { log: 'in' })], { settings });
  expect((await send('jms:converted?messageConverter=#c')).body).toBe('in(out(x))');
  await stop();
});

it("a provider's options in a destination's name survive a round trip", async () => {
  const name = 'queue:///Q?targetClient=1';
  const { send, stop } = await start([
    from(
      'direct:a',
      { setHeader: { name: 'CamelJmsDestinationName', constant: name } },
      { to: { uri: 'jms:x', pattern: 'InOnly' } },
    ),
  ]);
  expect((await send('direct:a')).headers.get('CamelJMSDestinationProduced')).toBe(name);
  await stop();
});

// JMS 2.0, 3.8.1.1: values of unlike types do not compare.
it('a selector knows the type that a route gave a header', async () => {
  const sending = (name, expression) =>
    from(
      `direct:${name}`,
      { setHeader: { name: 'n', ...expression } },
      { to: { uri: 'jms:typed', pattern: 'InOnly' } },
    );
  const { send, logs, stop } = await start([
    sending('text', { constant: '7' }),
    sending('number', { constant: { expression: '7', resultType: 'Integer' } }),
    from('jms:typed?selector=n > 5', { log: 'over 5: ${body}' }),
    from("jms:typed?selector=n = '7'", { log: 'quoted: ${body}' }),
  ]);
  for (const name of ['text', 'text', 'number', 'number']) await send(`direct:${name}`, name);
  await eventually(() =>
    expect(logs.toSorted()).toEqual(['over 5: number', 'over 5: number', 'quoted: text', 'quoted: text']),
  );
  await stop();
});

it('a selector that takes a STOMP client’s text for a number warns of it', async () => {
  const { logs, stop } = await start([from('jms:untyped?selector=n > 5', { log: 'taken' })]);
  const client = await stompClient(url());
  await client.send('/queue/untyped', 'x', { n: '7' });
  await eventually(() => expect(logs).toEqual([expect.stringContaining('STOMP hides the type of "n"'), 'taken']));
  await client.close();
  await stop();
});
