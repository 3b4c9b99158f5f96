import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { from } from '../src/engine/testing/set-up';
import { watch } from '../src/messaging/admin/watch';
import { BrokerConnection } from '../src/messaging/broker-connection';
import { Destination } from '../src/messaging/destination';
import { openNodeSocket } from '../src/server/node-sockets';
import { startActiveMq } from './support/activemq';
import { startArtemis } from './support/artemis';
import { startCamel } from './support/camel';
import { connectTo, jmsContract } from '../src/testing/jms-contract';
import { temporaryFolder } from '../src/testing/process';
import { startRabbitMq } from './support/rabbitmq';
import { runToEnd, signalbox, startRoutes, startSandbox } from '../src/testing/signalbox';
import { using } from './support/using';
import { liveWatchContract, queuesContract, textMessage } from '../src/testing/watch-contract';

/** What Signalbox tells the user of a stock broker to add, so that the very snippet is tried. */
const snippets = {};
function keepsSnippet(name, broker) {
  it('gets advice for a live copy', async () => {
    const connection = await connectTo(broker.url);
    const { advice, stop } = await watch(connection, new Destination('queue', 'watched'), () => undefined);
    await stop().then(() => connection.close());
    expect((snippets[name] = advice.snippet)).toMatch(/^</);
  });
}

describe('ActiveMQ 5', () => {
  const broker = using(startActiveMq);
  jmsContract(() => broker.url);
  queuesContract(() => broker.url, 'polled', { counts: false, changes: false });
  keepsSnippet('classic', broker);
});

describe('ActiveMQ 6 over WebSocket, set up as advised', () => {
  const broker = using(() =>
    startActiveMq({
      isVersion6: true,
      hasTls: true,
      additions: `${snippets.classic}<plugins><statisticsBrokerPlugin/></plugins>`,
    }),
  );
  jmsContract(() => broker.webSocketUrl, { isTextOnly: true });
  liveWatchContract(() => broker.webSocketUrl);
  queuesContract(() => broker.url, 'live', { changes: false });

  it('a watcher that has stalled does not block producers', async () => {
    const watcher = signalbox(['watch', 'jms:stalled', '--broker', broker.url]);
    await watcher.waitFor(/Watching/);
    watcher.signal('SIGSTOP');
    const [connection, destination] = [await connectTo(broker.url), new Destination('queue', 'stalled')];
    let consumed = 0;
    await connection.subscribe({ destination, onMessage: () => consumed++ });
    const message = { body: 'x'.repeat(2000), properties: new Map(), priority: 4, persistent: false, expiration: 0 };
    for (let batch = 0; batch < 150; batch++)
      await Promise.all(Array.from({ length: 100 }, () => connection.send(destination, message, () => undefined)));
    await expect.poll(() => consumed, { timeout: 30_000 }).toBe(15_000);
    await Promise.all([connection.close(), watcher.stop('SIGKILL')]);
  });

  it.each([0, 1])('TLS is checked, and works (%#)', async (index) => {
    const send = (env) => runToEnd(['send', 'jms:a', '--body', 'x', '--broker', broker.tlsUrls[index]], undefined, env);
    expect(await send({})).toMatchObject({ code: 1, stderr: expect.stringContaining('TLS failed') });
    expect(await send({ NODE_EXTRA_CA_CERTS: broker.certificate })).toMatchObject({ code: 0, stderr: '' });
  });
});

describe('Artemis', () => {
  const broker = using(startArtemis);
  describe('over TCP', () => jmsContract(() => broker.url));
  describe('over WebSocket', () => jmsContract(() => broker.webSocketUrl));
  queuesContract(() => broker.url, 'polled');
  keepsSnippet('artemis', broker);

  it('subscriptions that end as their message comes do not spoil the acknowledgements after them', async () => {
    const warnings = [];
    const connection = await BrokerConnection.open({ url: broker.url }, openNodeSocket, {
      state() {},
      warning: (text) => warnings.push(text),
    });
    const take = async (name, prefetch?) => {
      const destination = new Destination('queue', name);
      let onMessage;
      const arrival = new Promise(
        (resolve) => (onMessage = (_, delivery) => resolve(prefetch && delivery.acknowledge())),
      );
      const unsubscribe = await connection.subscribe({ destination, prefetch, onMessage });
      await Promise.all([connection.send(destination, textMessage('a'), () => undefined), arrival.then(unsubscribe)]);
    };
    for (let round = 0; round < 40 && warnings.length === 0; round++) {
      await Promise.all([...'abcdefghij'].map((name) => take(`brief.${name}`)));
      await take('brief.acknowledged', 1);
    }
    await connection.close();
    expect(warnings).toEqual([]);
  });
});

describe('Artemis, set up as advised', () => {
  const broker = using(() => startArtemis(snippets.artemis));
  liveWatchContract(() => broker.url);
});

describe('RabbitMQ', () => {
  const broker = using(startRabbitMq);
  describe('over TCP', () => jmsContract(() => broker.url));
  describe('over WebSocket', () => jmsContract(() => broker.webSocketUrl));
  queuesContract(() => broker.url, 'none', { changes: false });
  liveWatchContract(() => broker.url, Destination.exchange('amq.topic', 'watched'), {
    headers: { 'x-queue-name': 'watched' },
  });

  it('one route bridges two brokers', async () => {
    const sandbox = await startSandbox();
    const folder = temporaryFolder({
      'signalbox.yaml': stringify({ version: 1, brokers: { far: { url: broker.url } }, components: { wmq: 'far' } }),
      'bridge.yaml': stringify([from('jms:near', { to: 'wmq:far' })]),
      'far.yaml': stringify([from('jms:far', { setBody: { simple: '${body} and back' } })]),
    });
    const routes = await Promise.all([
      startRoutes(sandbox.url, folder, ['bridge.yaml']),
      startRoutes(broker.url, folder, ['far.yaml']),
    ]);
    expect((await runToEnd(['send', 'jms:near', '--body', 'there', '--request', '--broker', sandbox.url])).stdout).toBe(
      'there and back\n',
    );
    await Promise.all([...routes, sandbox].map((process) => process.stop()));
  });

  it("Camel's spring-rabbitmq and Signalbox's answer each other", async () => {
    const routesOf = (side, other) => [
      from(`spring-rabbitmq:shop?exchangeType=topic&queues=${side}&routingKey=${side}.*`, {
        setBody: {
          simple: `${side} got \${bodyAs(String)} \${header.colour} \${header.CamelSpringRabbitmqRoutingKey}`,
        },
      }),
      from(
        `spring-rabbitmq:shop?exchangeType=topic&queues=${side}-asks&routingKey=ask.${side}`,
        { to: `spring-rabbitmq:shop?routingKey=${other}.a` },
        { setBody: { simple: '${bodyAs(String)}' } },
      ),
    ];
    const factory = {
      name: 'rabbit',
      type: 'org.springframework.amqp.rabbit.connection.CachingConnectionFactory',
      properties: { host: '127.0.0.1', port: broker.amqpPort },
    };
    const folder = temporaryFolder({
      'camel.yaml': stringify([{ beans: [factory] }, ...routesOf('camel', 'signalbox')]),
      'signalbox.camel.yaml': stringify(routesOf('signalbox', 'camel')),
    });
    const runners = [
      await startCamel('tcp://127.0.0.1:1', folder, ['camel.yaml']),
      await startRoutes(broker.url, folder, ['signalbox.camel.yaml']),
    ];
    const ask = async (side) =>
      (
        await runToEnd([
          'send',
          `spring-rabbitmq:shop?routingKey=ask.${side}`,
          '--body',
          'Zoë',
          '--header',
          'colour=red',
          '--request',
          '--broker',
          broker.url,
        ])
      ).stdout;
    expect([await ask('camel'), await ask('signalbox')]).toEqual([
      'signalbox got Zoë red signalbox.a\n',
      'camel got Zoë red camel.a\n',
    ]);
    await Promise.all(runners.map((runner) => runner.stop()));
  });
});
