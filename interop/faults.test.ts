import { connect, createServer } from 'node:net';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { from } from '../src/engine/testing/set-up';
import { listQueues } from '../src/messaging/admin/queues';
import { Destination } from '../src/messaging/destination';
import { listen } from '../src/server/listen';
import { startActiveMq } from './support/activemq';
import { connectTo, eventually } from '../src/testing/jms-contract';
import { temporaryFolder } from '../src/testing/process';
import { runToEnd, startRoutes } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { textMessage } from '../src/testing/watch-contract';

let activeMq;
beforeAll(
  async () =>
    void (activeMq = await startActiveMq({
      hasDiskStore: true,
      // A killed process loses nothing that it has written, so the disk need not be waited for.
      additions:
        '<persistenceAdapter><kahaDB directory="data" journalDiskSyncStrategy="never"/></persistenceAdapter><plugins><statisticsBrokerPlugin/></plugins>',
    })),
);
afterAll(() => activeMq?.stop());

const running = (url, ...routes) => startRoutes(url, temporaryFolder({ 'a.yaml': stringify(routes) }), ['a.yaml']);
const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const queue = (name) => new Destination('queue', name);
const request = (name) =>
  runToEnd(['send', `jms:${name}?requestTimeout=30s`, '--body', 'x', '--request', '--broker', activeMq.url]);

async function fill(connection, name, count, more = {}) {
  for (let first = 0; first < count; first += 500)
    await connection.commit(
      numbers(Math.min(500, count - first)).map((index) =>
        connection.frameFor(queue(name), textMessage(String(first + index), more), () => undefined),
      ),
    );
}
const countsOf = async (connection, name) => (await listQueues(connection)).queues.find((one) => one.name === name);

it('killed five times during 3,000 transacted messages, it loses none and doubles none', async () => {
  const [connection, received] = [await connectTo(activeMq.url), []];
  await fill(connection, 'killed', 3000);
  await connection.subscribe({
    destination: queue('killed.out'),
    onMessage: ({ body }) => received.push(Number(body)),
  });
  const route = from('jms:killed?transacted=true', { to: 'jms:killed.out' });
  for (let kill = 1; kill <= 5; kill++) {
    const routes = await running(activeMq.url, route);
    await eventually(() => received.length).toBeGreaterThan(kill * 400);
    await routes.stop('SIGKILL');
  }
  const routes = await running(activeMq.url, route);
  await eventually(async () => (await countsOf(connection, 'killed')).depth === 0 && received.length >= 3000).toBe(
    true,
  );
  expect(received.sort((a, b) => a - b)).toEqual(numbers(3000));
  await Promise.all([routes.stop(), connection.close()]);
}, 240_000);

it('with the connection cut, a waiting request fails clearly, and the next gets a new reply queue', async () => {
  const sockets = new Set();
  const relay = await listen(
    createServer((near) => {
      const far = connect(Number(new URL(activeMq.url).port), '127.0.0.1');
      for (const socket of [near, far]) sockets.add(socket.on('error', () => socket.destroy()));
      near.pipe(far).pipe(near);
    }),
    0,
    '',
  );
  const routes = await running(
    `stomp://127.0.0.1:${relay.port}`,
    from('jms:cut', { to: { uri: 'jms:cut.far?requestTimeout=10m', pattern: 'InOut' } }),
  );
  const responder = await stompClient(activeMq.url);
  await responder.subscribe('/queue/cut.far');
  await responder.send('/queue/cut', 'first');
  const first = await responder.receive('/queue/cut.far');
  for (const socket of sockets) socket.destroy();
  await routes.waitFor(/exchange failed .*was lost.* The temporary reply queue went with it/);
  await routes.waitFor(/Connected again/);

  const answered = request('cut');
  const { headers } = await responder.receive('/queue/cut.far');
  expect(headers['reply-to']).not.toBe(first.headers['reply-to']);
  await responder.send(headers['reply-to'], 'back', { 'correlation-id': headers['correlation-id'] });
  expect((await answered).stdout).toBe('back\n');
  await Promise.all([routes.stop(), relay.close(), responder.close()]);
});

it('of a backlog of 100,000 behind a slow route, it holds only a few', async () => {
  const connection = await connectTo(activeMq.url);
  await fill(connection, 'backlog', 100_000, { persistent: false });
  const routes = await running(activeMq.url, from('jms:backlog', { delay: { constant: '20' } }));
  let counts;
  await eventually(async () => (counts = await countsOf(connection, 'backlog')).dequeued).toBeGreaterThan(50);
  expect(counts.inFlight).toBeLessThanOrEqual(200);
  expect(await routes.stop('SIGTERM')).toBe(0);
  await connection.close();
}, 240_000);

it('with the broker killed and restarted, it consumes again, and no confirmed message is lost', async () => {
  const before = await connectTo(activeMq.url);
  await fill(before, 'restarted', 600);
  const routes = await running(
    activeMq.url,
    from('jms:restarted?transacted=true', { delay: { constant: '5' } }, { to: 'jms:restarted.out' }),
  );
  await eventually(async () => (await countsOf(before, 'restarted')).dequeued).toBeGreaterThan(20);
  await before.close();
  await activeMq.stop();
  await routes.waitFor(/Retrying/);
  await activeMq.start();
  const [after, received] = [await connectTo(activeMq.url), new Set()];
  await after.subscribe({ destination: queue('restarted.out'), onMessage: ({ body }) => received.add(body) });
  await eventually(() => received.size).toBe(600);
  await Promise.all([routes.stop(), after.close()]);
}, 240_000);
