import { beforeAll, describe, expect, it } from 'vitest';
import { eventually } from '../src/testing/jms-contract';
import { temporaryFolder } from '../src/testing/process';
import { failing, range, routesOn, safetyContract, untouched, withoutMark } from './support/safety-contract';
import { runToEnd } from '../src/testing/signalbox';
import { stockRabbit } from './support/stock';
import { using } from './support/using';

const relay = (from: string, to: string) => ({ from: { uri: from, steps: [{ to }] } });

describe('stock RabbitMQ', () => {
  const broker = using(stockRabbit);
  const declare = (name: string, settings = {}) =>
    broker.api('PUT', `queues/%2F/${name}`, { durable: true, arguments: settings });
  const exchange = (name: string, type: string, settings = {}) =>
    broker.api('PUT', `exchanges/%2F/${name}`, { type, arguments: settings });
  const bind = (source: string, key: string, queue: string) =>
    broker.api('POST', `bindings/%2F/e/${source}/q/${queue}`, { routing_key: key });
  const publish = (to: string, key: string, payload: string) =>
    broker.api('POST', `exchanges/%2F/${to}/publish`, {
      routing_key: key,
      payload,
      payload_encoding: 'string',
      properties: {},
    });
  const FULL = { 'x-max-length': 1, 'x-overflow': 'reject-publish' };

  beforeAll(async () => {
    await declare('dead');
    await declare('dying', { 'x-dead-letter-exchange': '', 'x-dead-letter-routing-key': 'dead' });
  });
  safetyContract(broker, { deadLetters: 'dead', hasSubscriptions: false });

  it.each(['direct', 'topic'])(
    'watching a %s exchange shows its messages, and starves no alternate exchange',
    async (type) => {
      const [name, rest] = [`shop.${type}`, `rest.${type}`];
      await exchange(rest, 'fanout');
      await exchange(name, type, { 'alternate-exchange': rest });
      await declare(name).then(() => declare(rest));
      await bind(name, 'k', name).then(() => bind(rest, '', rest));
      const unasked = await runToEnd(['watch', `spring-rabbitmq:${name}`, '--broker', broker.url]);
      expect(unasked).toMatchObject({ code: 1, stderr: expect.stringContaining('alternate exchange') });
      const watcher = broker.start('watch', `spring-rabbitmq:${name}`);
      await watcher.waitFor(/Watching/);
      await publish(name, 'other', '2').then(() => publish(name, 'k', '1'));
      await watcher.waitFor(/\/k 1\n/);
      await watcher.stop('SIGTERM');
      expect([await broker.witness.numbersIn(name), await broker.witness.numbersIn(rest)]).toEqual([[1], [2]]);
    },
  );

  it('the firehose is turned on after asking, shows a queue, and is turned off again', async () => {
    await declare('traced');
    const before = await broker.inventory();
    expect(await broker.run('watch', 'jms:traced')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('firehose'),
    });
    const watcher = broker.start('watch', 'jms:traced', '--yes', '--json');
    await watcher.waitFor(/Watching/);
    await broker.witness.storeEveryKind('traced');
    const [line] = await watcher.waitFor(/^\{.*\n/);
    expect(JSON.parse(line)).toMatchObject({
      destination: 'queue://traced',
      body: 'Zoë',
      correlationId: 'c-1',
      headers: { amount: '150' },
    });
    await watcher.stop('SIGTERM');
    await eventually(() => broker.inventory()).toEqual(before);
    expect(await broker.witness.drain('traced')).toEqual(await untouched(broker));
  });

  it('a transacted route into a full queue loses nothing', async () => {
    await declare('full', FULL);
    await broker.witness.fill('feeding', 0, 5);
    const routes = await routesOn(broker, [relay('jms:feeding?transacted=true', 'jms:full')]);
    await routes.waitFor(/stays on the broker/);
    await routes.stop('SIGTERM');
    const all = [...(await broker.witness.numbersIn('full')), ...(await broker.witness.numbersIn('feeding'))];
    expect(all.sort()).toEqual(range(0, 5));
  });

  it('a move into a queue with a limit loses nothing of either', async () => {
    await declare('narrow', FULL).then(() => declare('dropping', { 'x-max-length': 2 }));
    await broker.witness.fill('wide', 0, 4);
    expect((await broker.run('queue', 'move', 'wide', '--to', 'dropping', '--yes')).stderr).toContain(
      'Nothing is moved',
    );
    expect((await broker.run('queue', 'move', 'wide', '--to', 'narrow', '--yes')).stderr).toMatch(/is full.*1 of 4/);
    expect([await broker.witness.numbersIn('narrow'), await broker.witness.numbersIn('wide')]).toEqual([
      [0],
      [1, 2, 3],
    ]);
  });

  it.each(['url', 'webSocketUrl'])('routes send to and take from quorum queues (%s)', async (url) => {
    for (const name of ['quorum.in', 'quorum.out']) await declare(name, { 'x-queue-type': 'quorum' });
    await broker.witness.fill('quorum.in', 0, 5);
    const routes = await routesOn({ ...broker, url: broker[url] }, [relay('jms:quorum.in', 'jms:quorum.out')]);
    const arrived = [];
    await eventually(async () => (arrived.push(...(await broker.witness.numbersIn('quorum.out'))), arrived)).toEqual(
      range(0, 5),
    );
    await routes.stop('SIGTERM');
  });

  it('a quorum queue is moved from, unless looking would use up its deliveries', async () => {
    await declare('limited', { 'x-queue-type': 'quorum', 'x-delivery-limit': 1 });
    await broker.witness.fill('limited', 0, 1).then(() => broker.witness.fill('quorum.in', 0, 3));
    expect((await broker.run('queue', 'browse', 'limited', '--yes')).stderr).toContain('left alone');
    await broker.run('queue', 'move', 'quorum.in', '--to', 'quorum.out', '--selector', 'number = 1', '--yes');
    expect([
      await broker.witness.numbersIn('quorum.out'),
      (await broker.witness.numbersIn('quorum.in')).sort(),
    ]).toEqual([[1], [0, 2]]);
  });

  it('a consumer whose queue has other arguments does not start', async () => {
    const folder = temporaryFolder({
      'a.yaml': JSON.stringify([relay('spring-rabbitmq:amq.direct?queues=quorum.in', 'log:a')]),
    });
    const result = await runToEnd(['run', 'a.yaml', '--broker', broker.url], folder);
    expect(result).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('inequivalent') });
  });

  it('a named queue is shared, and outlives its route', async () => {
    const routes = await routesOn(broker, [relay('spring-rabbitmq:amq.direct?queues=named&routingKey=k', 'log:a')]);
    expect(await broker.api('GET', 'queues/%2F/named')).toMatchObject({ exclusive: false, auto_delete: false });
    await routes.stop('SIGTERM');
    expect(await broker.api('GET', 'queues/%2F/named')).toMatchObject({ name: 'named' });
  });

  it('the path of the URL is the virtual host', async () => {
    await broker.api('PUT', 'vhosts/staging', {});
    const on = (...args: string[]) => runToEnd([...args, '--broker', `${broker.url}/staging`]);
    await on('send', 'jms:staged', '--body', 'x');
    const names = async (host) => (await broker.api('GET', `queues/${host}`)).map(({ name }) => name);
    expect([await names('staging'), (await names('%2F')).includes('staged')]).toEqual([['staged'], false]);
    const { stdout } = await on('queue', 'browse', 'staged', '--yes', '--json', '--management', broker.management);
    expect(JSON.parse(stdout)).toMatchObject([{ body: 'x' }]);
  });

  it.each([
    ['jms:typed', 'jms:typed.out'],
    ['spring-rabbitmq:default?queues=typed&autoDeclare=false', 'spring-rabbitmq:default?routingKey=typed.out'],
  ])('a content type passes %s', async (from, to) => {
    await declare('typed').then(() => declare('typed.out'));
    const routes = await routesOn(broker, [relay(from, to)]);
    const message = {
      routing_key: 'typed',
      payload: '{}',
      payload_encoding: 'string',
      properties: { content_type: 'application/json' },
    };
    await broker.api('POST', 'exchanges/%2F/amq.default/publish', message);
    await eventually(() => broker.witness.drain('typed.out')).toEqual([
      expect.stringContaining('content-type=application/json'),
    ]);
    await routes.stop('SIGTERM');
  });

  it("the engine's dead letter is the broker's, and stays where the broker has no place for one", async () => {
    await broker.witness.storeEveryKind('dying').then(() => broker.witness.fill('homeless', 0, 1));
    const routes = await routesOn(broker, [
      failing('jms:dying?transacted=true&concurrentConsumers=4'),
      failing('jms:homeless?transacted=true'),
    ]);
    await routes.waitFor(/stays on the broker.*dead letter exchange/);
    const whole = withoutMark(await untouched(broker));
    await eventually(() => routes.output.stdout.match(/given up as a dead letter/g)?.length).toBe(whole.length);
    await routes.stop('SIGTERM');
    expect(withoutMark(await broker.witness.drain('dead')).sort()).toEqual(whole.sort());
    expect(await broker.witness.numbersIn('homeless')).toEqual([0]);
  });
});
