import { randomBytes } from 'node:crypto';
import { afterEach, expect, it } from 'vitest';
import { systemClock } from '../engine/running/clock';
import { from, setUp } from '../engine/testing/set-up';
import { BrokerConnection } from '../messaging/broker-connection';
import { nodeManagement } from '../server/node-management';
import { openNodeSocket } from '../server/node-sockets';

let names = 0;
export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 40_000, interval: 20 });
export const connectTo = (url: string, settings = {}) =>
  BrokerConnection.open({ url, ...settings }, openNodeSocket, { state() {}, warning() {} }, nodeManagement);

/** What routes must do alike on every broker, unless its dialect says that it cannot. */
export function jmsContract(urlOf: () => string, { isTextOnly = false } = {}) {
  let stops = [];
  afterEach(async () => {
    for (const stop of stops.reverse()) await stop();
    stops = [];
  });
  /** Waits between redeliveries are a tenth as long. */
  const clock = { now: systemClock.now, after: (time, call) => systemClock.after(time === 1000 ? 100 : time, call) };
  async function start(...routes) {
    const connection = await connectTo(urlOf());
    const said: string[] = [];
    const made = await setUp(routes, {
      clock,
      connectionTo: () => Promise.resolve(connection),
      onLog: (level, _, text) => level === 'INFO' && said.push(text),
    });
    const stop = () => made.engine.stop(0).then(() => connection.close());
    stops.push(stop);
    await made.engine.start();
    const tell = async (uri, body = 'x', headers = {}) =>
      expect((await made.send(uri, body, headers, 'InOnly')).failure).toBeUndefined();
    return { ...made, said, tell, stop, dialect: connection.dialect };
  }
  const test = (title: string, run: (name: string, context) => Promise<void>, feature?: string) =>
    it(title, async () => {
      const { dialect } = await start();
      const running = run(`contract.${++names}`, dialect);
      const [outcome, reason] = dialect.shortfalls[feature] ?? [];
      await (outcome === 'refused' ? expect(running).rejects.toThrow(reason) : running);
    });
  const say = (message = '${body}') => ({ log: message });
  const echo = { setHeader: { name: 'echoed', constant: 'yes' } };

  const styles = [
    ['a temporary queue', ''],
    ['a shared queue', 'replyTo=NAME.r', 'sharedReplies'],
    ['an exclusive queue', 'replyTo=NAME.r&replyToType=Exclusive'],
    ['message ids', 'useMessageIDAsCorrelationID=true', 'ownMessageId'],
  ];
  for (const [style, options, feature] of styles)
    test(
      `requests get their own replies over ${style}`,
      async (name) => {
        const { send } = await start(
          from(`jms:${name}`, { setBody: { simple: 're ${body}' } }),
          from('direct:ask', { to: `jms:${name}?${options.replace('NAME', name)}` }),
        );
        const bodies = Array.from({ length: 20 }, (_, index) => `Zoë 😀 ${index}`);
        const replies = await Promise.all(bodies.map((body) => send('direct:ask', body)));
        expect(replies.map(({ body, failure }) => failure ?? body)).toEqual(bodies.map((body) => `re ${body}`));
      },
      feature,
    );

  test('awkward headers and bodies arrive intact', async (name) => {
    const { send } = await start(from(`jms:${name}`, echo));
    const headers = { path: 'C:\\new\\config', ['__proto__']: 'p', 'a.b-c': 'é\n:', destination: 'd' };
    const binary = isTextOnly ? [] : [new Uint8Array(randomBytes(4_000_000)), Uint8Array.of(0, 255, 0)];
    for (const body of [
      'é'.repeat(2_000_000),
      '',
      'a\0b',
      new Uint8Array(),
      Uint8Array.of(0, 65, 0),
      new Map([
        ['n', 1],
        ['s', 'x'],
      ]),
      ...binary,
    ]) {
      const reply = await send(`jms:${name}`, body, headers);
      expect(reply.failure).toBeUndefined();
      if (body instanceof Uint8Array)
        expect(reply.body instanceof Uint8Array && Buffer.compare(reply.body, body)).toBe(0);
      else expect(reply.body).toEqual(body);
      expect([...Object.keys(headers), 'echoed'].map((header) => reply.headers.get(header))).toEqual([
        ...Object.values(headers),
        'yes',
      ]);
    }
    if (isTextOnly)
      expect((await send(`jms:${name}`, Uint8Array.of(255))).failure.message).toContain('carries only text');
  });

  test('JMS headers travel', async (name) => {
    const { tell, said } = await start(
      from(
        `jms:${name}`,
        say(
          '${header.JMSCorrelationID} ${header.JMSType} ${header.JMSPriority} ${header.JMSDeliveryMode} ${header.JMSDestination}',
        ),
      ),
    );
    await tell(`jms:${name}?priority=7&deliveryPersistent=false`, 'x', { JMSCorrelationID: 'c', JMSType: 't' });
    await eventually(() => said).toEqual([`c t 7 1 queue://${name}`]);
  });

  test('a queue keeps its backlog in order, without what has expired', async (name) => {
    const { tell } = await start();
    await tell(`jms:${name}?timeToLive=1`, 'expired');
    for (const body of '123') await tell(`jms:${name}`, body);
    await new Promise((resolve) => setTimeout(resolve, 50));
    const { said } = await start(from(`jms:${name}`, say()));
    await eventually(() => said).toEqual(['1', '2', '3']);
  });

  for (const [type, feature] of [['queue', 'queueSelectors'], ['topic']])
    test(
      `a selector on a ${type} compares numbers`,
      async (name) => {
        const { tell, said } = await start(from(`jms:${type}:${name}?selector=amount > 100`, say('${header.amount}')));
        for (const amount of [20, 150]) await tell(`jms:${type}:${name}`, 'x', { amount });
        await eventually(() => said).toEqual(['150']);
      },
      feature,
    );

  test('a topic reaches each subscriber, by wildcard too', async (name) => {
    const { tell, said } = await start(
      ...['a.b', '*.b', '>'].map((end) => from(`jms:topic:${name}.${end}`, say(`${end} \${body}`))),
    );
    await tell(`jms:topic:${name}.a.b`, '1');
    await tell(`jms:topic:${name}.c`, '2');
    await eventually(() => said.toSorted()).toEqual(['*.b 1', '> 1', '> 2', 'a.b 1']);
  });

  test(
    'a wildcard queue takes from each',
    async (name) => {
      const { tell, said } = await start(from(`jms:${name}.*`, say()));
      await tell(`jms:${name}.a`);
      await eventually(() => said).toEqual(['x']);
    },
    'wildcardQueues',
  );

  for (const [kind, uri, topic] of [
    ['a durable subscription', 'jms:topic:NAME?clientId=NAME&durableSubscriptionName=s', 'NAME'],
    ['a virtual topic', 'jms:Consumer.A.VirtualTopic.NAME', 'VirtualTopic.NAME'],
  ])
    test(`${kind} keeps messages while its route is away`, async (name) => {
      const route = from(uri.replaceAll('NAME', name), say());
      await (await start(route)).stop();
      await (await start()).tell(`jms:topic:${topic.replace('NAME', name)}`, 'kept');
      const { said } = await start(route);
      await eventually(() => said).toEqual(['kept']);
    });

  test(
    "pubSubNoLocal leaves out this run's own messages",
    async (name) => {
      const { tell, said } = await start(from(`jms:topic:${name}?pubSubNoLocal=true`, say()));
      await tell(`jms:topic:${name}`, 'own');
      await (await start()).tell(`jms:topic:${name}`, 'foreign');
      await eventually(() => said).toEqual(['foreign']);
    },
    'noLocal',
  );

  test('a rollback takes back the sends, and redelivers', async (name) => {
    const { tell, said } = await start(
      from(
        `jms:${name}?transacted=true`,
        { setBody: { simple: 'again: ${header.JMSRedelivered}' } },
        { to: `jms:${name}.out` },
        { validate: { header: 'JMSRedelivered' } },
      ),
      from(`jms:${name}.out`, say()),
    );
    await tell(`jms:${name}`);
    await eventually(() => said).toEqual(['again: true']);
  });

  test('what always fails becomes a dead letter', async (name, { redelivery: { deliveries, deadLetters } }) => {
    const ours = { filter: { simple: `\${body} == '${name}'`, steps: [say('dead')] } };
    const { tell, said } = await start(
      from(`jms:${name}?transacted=true`, say('tried'), { rollback: {} }),
      from(`jms:${deadLetters.name}`, ours),
    );
    await tell(`jms:${name}`, name);
    await eventually(() => said).toEqual([...Array(deliveries).fill('tried'), 'dead']);
  });

  test('a message that is not acknowledged stays on the broker', async (name) => {
    const first = await start(
      from(`jms:${name}?acknowledgementModeName=CLIENT_ACKNOWLEDGE`, say(), { delay: { constant: '600000' } }),
    );
    await first.tell(`jms:${name}`, 'held');
    await eventually(() => first.said).toEqual(['held']);
    await first.stop();
    const { said } = await start(from(`jms:${name}`, say()));
    await eventually(() => said).toEqual(['held']);
  });

  test('consumers grow to their maximum', async (name) => {
    const { tell, said } = await start(
      from(`jms:${name}?maxConcurrentConsumers=3&acknowledgementModeName=CLIENT_ACKNOWLEDGE`, say(), {
        delay: { constant: '600000' },
      }),
    );
    for (const body of 'aaaa') await tell(`jms:${name}`, body);
    await eventually(() => said).toEqual(['a', 'a', 'a']);
  });

  test('pollEnrich takes one message and leaves the rest', async (name) => {
    const { tell, send } = await start(
      from('direct:poll', { pollEnrich: { constant: `jms:${name}`, timeout: 20_000 } }),
    );
    for (const body of '12') await tell(`jms:${name}`, body);
    expect([(await send('direct:poll')).body, (await send('direct:poll')).body]).toEqual(['1', '2']);
  });

  test(
    'AMQP exchanges route by their bindings',
    async (name) => {
      const bound = (exchange, key, queue = '') =>
        from(
          `spring-rabbitmq:amq.${exchange}?exchangeType=${exchange}&routingKey=RAW(${key})${queue && `&queues=${queue}`}`,
          say(`${exchange} ${key.replace(name, '')} \${body}`),
        );
      const { tell, said } = await start(
        bound('topic', `${name}.*`),
        bound('topic', `${name}.#`),
        bound('direct', name, name),
        bound('direct', name, name),
        bound('fanout', ''),
      );
      await tell(`spring-rabbitmq:amq.topic?routingKey=${name}.a`, '1');
      await tell('spring-rabbitmq:amq.topic', '2', { CamelSpringRabbitmqRoutingOverrideKey: `${name}.a.b` });
      await tell(`rabbitmq://localhost/amq.direct?routingKey=${name}`, '3');
      await tell('spring-rabbitmq:amq.fanout?routingKey=any', '4');
      await eventually(() => said.toSorted()).toEqual([
        'direct  3',
        'fanout  4',
        'topic .# 1',
        'topic .# 2',
        'topic .* 1',
      ]);
    },
    'exchanges',
  );

  test(
    'an AMQP request gets its reply',
    async (name) => {
      const { send } = await start(
        from(`spring-rabbitmq:amq.direct?queues=${name}&routingKey=${name}`, {
          setBody: { simple: '${body} ${header.CamelSpringRabbitmqRoutingKey}' },
        }),
      );
      expect((await send(`spring-rabbitmq:amq.direct?routingKey=${name}`)).body).toBe(`x ${name}`);
    },
    'exchanges',
  );
}
