// What goes through a broker: throughput, starting, and memory.
import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { startActiveMq } from '../interop/support/activemq';
import { startCachingCamel } from '../interop/support/camel';
import { cleanUp, startProcess, temporaryFolder } from '../src/testing/process';
import { startRoutes, startSandbox } from '../src/testing/signalbox';
import { BrokerConnection } from '../src/messaging/broker-connection';
import { Destination } from '../src/messaging/destination';
import { openNodeSocket } from '../src/server/node-sockets';
import { median, medians, megabytesOf, report, until } from './measure';

const BODY = 'x'.repeat(1000);
const [activeMq, sandbox] = [await startActiveMq(), await startSandbox()];
const queue = (name) => new Destination('queue', name);
const connect = (url) => BrokerConnection.open({ url }, openNodeSocket, { state() {}, warning() {} });
const message = (more = {}) => ({
  body: BODY,
  properties: new Map(),
  priority: 4,
  persistent: false,
  expiration: 0,
  ...more,
});
const folderOf = (...routes) =>
  temporaryFolder({ 'a.yaml': stringify(routes.map(([uri, ...steps]) => ({ from: { uri, steps } }))) });
const routesOf = (name) =>
  folderOf([`jms:${name}.in`, { to: `jms:${name}.out` }], [`jms:${name}.ask`, { setBody: { simple: '${body}' } }]);
const client = await connect(activeMq.url);

/** Messages a second that come to `to`, with 200 on their way at any time. */
async function throughput(connection, from, to, count, isRequest = false) {
  let [sent, received] = [0, 0];
  const send = () =>
    sent < count &&
    void connection.send(
      queue(from),
      message(isRequest ? { replyTo: queue(to), correlationId: String(sent++) } : (sent++, {})),
      () => undefined,
    );
  const unsubscribe = await connection.subscribe({ destination: queue(to), onMessage: () => (received++, send()) });
  const start = performance.now();
  for (let ahead = 0; ahead < 200; ahead++) send();
  await until(() => received === count);
  const rate = (count * 1000) / (performance.now() - start);
  await unsubscribe();
  return rate;
}

async function fill(name, count) {
  for (let sent = 0; sent < count; sent += 500)
    await Promise.all(Array.from({ length: 500 }, () => client.send(queue(name), message(), () => undefined)));
}

const relay = startProcess(process.execPath, ['--import', 'tsx', 'bench/relay.ts', activeMq.url]);
await relay.waitFor(/started/);
const runners = [
  relay,
  await startRoutes(activeMq.url, routesOf('ours'), ['a.yaml']),
  await startCachingCamel(activeMq.openWireUrl, routesOf('camel'), ['a.yaml']),
];
for (const [work, end, isRequest] of [
  ['`jms` to `jms`', 'in', false],
  ['Request/reply', 'ask', true],
]) {
  const job = (name, count) => () => throughput(client, `${name}.${end}`, `${name}.out`, count, isRequest);
  const [bare, ours, camel] = await medians(
    ['relay', 'ours', 'camel'].map((name) => job(name, 20_000)),
    7,
  );
  report(
    work,
    'a second',
    ours,
    'a bare stompjs relay',
    bare,
    `Camel: ${Math.round(camel).toLocaleString('en')} a second`,
  );
}
await Promise.all(runners.map((runner) => runner.stop()));

const toSandbox = await connect(sandbox.url);
const [real, own] = await medians(
  [client, toSandbox].map((connection) => () => throughput(connection, 'direct', 'direct', 30_000)),
  7,
);
report('Sandbox broker', 'a second', own, 'ActiveMQ', real);

const memory = { ours: [], camel: [] };
const firstReply = (name, start) => async () => {
  const began = performance.now();
  const answered = throughput(client, `${name}.ask`, `${name}.out`, 1, true).then(() => performance.now() - began);
  const [runner, took] = await Promise.all([start(), answered]);
  memory[name].push(megabytesOf(runner.pid));
  await runner.stop();
  return took;
};
const [ours, camel] = await medians(
  [
    firstReply('ours', () => startRoutes(activeMq.url, routesOf('ours'), ['a.yaml'])),
    firstReply('camel', () => startCachingCamel(activeMq.openWireUrl, routesOf('camel'), ['a.yaml'])),
  ],
  5,
);
report('`signalbox run`, from start to first reply', 'ms', ours, 'Camel Main', camel);
report('Its memory then', 'MB', median(memory.ours), 'Camel Main', median(memory.camel));

const waiter = await startRoutes(
  activeMq.url,
  folderOf(['jms:wait?asyncConsumer=true', { to: { uri: 'jms:silent?requestTimeout=10m', pattern: 'InOut' } }]),
  ['a.yaml'],
);
let asked = 0;
await client.subscribe({ destination: queue('silent'), onMessage: () => asked++ });
const idle = megabytesOf(waiter.pid);
await fill('wait', 10_000);
await until(() => asked === 10_000);
report('10,000 waiting requests of 1 kB, over an idle run', 'MB', megabytesOf(waiter.pid) - idle);
await waiter.stop();

const behind = async (name, count) => {
  await fill(name, count);
  const slow = await startRoutes(activeMq.url, folderOf([`jms:${name}`, { delay: { constant: '20' } }]), ['a.yaml']);
  await sleep(5000);
  return Promise.resolve(megabytesOf(slow.pid)).finally(() => slow.stop());
};
report(
  'A slow route behind 100,000 messages',
  'MB',
  await behind('large', 100_000),
  'behind 1,000',
  await behind('small', 1000),
);

// The shipped gateway. Its service answers only once all requests are there.
const gateway = await startRoutes(
  sandbox.url,
  temporaryFolder({
    'a.yaml': readFileSync('examples/gateway.camel.yaml', 'utf8').replace(/- route:\n +id: quote-service[^]*/, ''),
    'application.properties': 'quotes.timeout=2m',
  }),
  ['a.yaml'],
);
const [url] = await gateway.waitFor(/http:\S+/);
const held = [];
await toSandbox.subscribe({ destination: queue('quotes'), onMessage: (one) => held.push(one) });
const agent = new Agent({ maxSockets: Infinity });
const post = (body) =>
  new Promise((resolve, reject) =>
    request(url, { method: 'POST', agent }, async (response) => resolve((await response.toArray()).join('')))
      .on('error', reject)
      .end(body),
  );
const began = performance.now();
const answers = Array.from({ length: 2000 }, (_, index) => post(String(index)));
await until(() => held.length === 2000);
for (const { replyTo, correlationId, body } of held.reverse())
  void toSandbox.send(replyTo, message({ correlationId, body: `re ${body}` }), () => undefined);
const matched = (await Promise.all(answers)).filter((answer, index) => answer === `re ${index}`).length;
report(
  'The gateway, with 2,000 HTTP requests held at once',
  'ms',
  performance.now() - began,
  undefined,
  undefined,
  `${matched.toLocaleString('en')} replies matched`,
);
await cleanUp();
process.exit();
