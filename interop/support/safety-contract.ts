import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { watchedDestination } from '../../src/engine/watched';
import { changeMessages } from '../../src/messaging/admin/changes';
import { browse, listQueues } from '../../src/messaging/admin/queues';
import { watch } from '../../src/messaging/admin/watch';
import { connectTo, eventually } from '../../src/testing/jms-contract';
import { temporaryFolder } from '../../src/testing/process';
import { signalbox } from '../../src/testing/signalbox';

export const range = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at);

/** A change delivers nothing, but on RabbitMQ the look before it does. */
export const withoutMark = (lines: string[]) => lines.map((line) => line.replace(/ \| redelivered \w+$/, ''));

/** What the witness finds in a queue that nothing has touched. */
export async function untouched({ witness }) {
  await witness.storeEveryKind('untouched');
  return witness.drain('untouched');
}

const WATCHED = [
  'jms:queue:held',
  'jms:queue:>',
  'jms:topic:>',
  'jms:topic:held',
  'jms:queue:mistyped',
  'jms:topic:mistyped',
  'jms:topic:held::held',
  'jms:topic:news::witness.billing',
  'jms:topic:a,queue://held',
  'jms:topic:queue://held',
  'jms:temp:queue:held',
  'spring-rabbitmq:held',
  'spring-rabbitmq:amq.direct',
  'spring-rabbitmq:amq.topic?queues=held',
];

/** Refusals are as good as looks here: what counts is what the broker holds afterwards. */
async function lookInEveryWay(url: string, settings: object) {
  const connection = await connectTo(url, settings);
  const tries = await Promise.allSettled([
    ...WATCHED.map((uri) => watch(connection, watchedDestination(uri), () => undefined)),
    ...['held', 'mistyped', 'news'].map((queue) => browse(connection, queue, 1000)),
    listQueues(connection),
  ]);
  await sleep(2000);
  await Promise.all(tries.map(({ value }) => value?.stop?.()));
  await connection.close();
  expect(tries.at(-1).status).toBe('fulfilled');
}

/** `deadLetters` is the queue that those of `dying` go to. */
export function safetyContract(broker, { deadLetters, hasSubscriptions = true }) {
  const json = async (...args: string[]) => {
    const { stdout, stderr } = await broker.run('queue', ...args, '--json', '--yes');
    expect(stdout, stderr).not.toBe('');
    return JSON.parse(stdout);
  };

  it('no way of looking changes a message, or leaves a destination or a binding', async () => {
    const { witness, url, settings } = broker;
    const whole = await untouched(broker);
    await witness.storeEveryKind('held');
    if (hasSubscriptions) {
      await witness.drain('topic:news/billing');
      await witness.storeEveryKind('topic:news');
    }
    const before = await broker.inventory();
    for (const more of [{}, { readOnly: true }, { management: undefined }, { management: undefined, readOnly: true }])
      await lookInEveryWay(url, { ...settings, ...more });
    await eventually(() => broker.inventory()).toEqual(before);
    expect(await witness.drain('held')).toEqual(whole);
    if (hasSubscriptions) expect(await witness.drain('topic:news/billing')).toEqual(whole);
  });

  it('a read-only profile lets no route take a message', async () => {
    await broker.witness.fill('guarded', 0, 3);
    const uris = [
      'jms:queue:guarded',
      'jms:topic:guarded::guarded',
      'jms:topic:a,queue://guarded',
      'spring-rabbitmq:amq.direct?queues=guarded&routingKey=k&arg.queue.durable=true',
    ];
    const folder = temporaryFolder({
      'signalbox.yaml': JSON.stringify({
        brokers: { b: { url: broker.url, readOnly: true } },
        components: { jms: 'b', 'spring-rabbitmq': 'b' },
      }),
      'a.yaml': JSON.stringify(uris.map((uri) => ({ from: { uri, steps: [{ log: 'taken' }] } }))),
    });
    const login = { SIGNALBOX_LOGIN_B: broker.settings.login, SIGNALBOX_PASSCODE_B: broker.settings.login };
    const routes = signalbox(['run', '.', '--broker', broker.url], folder, login);
    await routes.waitFor(/read-only/);
    await routes.stop();
    expect(await broker.witness.numbersIn('guarded')).toEqual([0, 1, 2]);
  });

  it('a queue is shown with its depth, bodies and types', async () => {
    await broker.witness.storeEveryKind('shown');
    const messages = await json('browse', 'jms:queue:shown');
    expect(messages[0]).toMatchObject({
      body: 'Zoë',
      correlationId: 'c-1',
      type: 'order',
      replyTo: 'queue://replies',
      headers: { amount: '150', account: '9007199254740993', urgent: 'true' },
      headerTypes: { amount: 'Integer', account: 'Long', share: 'Float', urgent: 'Boolean' },
    });
    expect(messages[1]).toMatchObject({ bodyType: 'bytes', body: 'AP8H' });
    // A body that is not whole says so.
    expect(messages.at(-1).lacks ?? messages.at(-1).body.length >= 200_000).toBeTruthy();
    await eventually(() => json('list', 'shown')).toMatchObject([
      { name: 'shown', depth: messages.length, consumers: 0 },
    ]);
  });

  it('all of a long queue is shown, and a selector reaches its end', async () => {
    await broker.witness.fill('long', 0, 1250);
    const messages = await json('browse', 'long');
    expect(messages.map(({ body }) => Number(body))).toEqual(range(0, 1250));
    expect(messages.at(-1).headerTypes.number).toBe('Integer');
    expect(await json('move', 'long', '--to', 'tail', '--selector', 'number >= 1240 OR number = 3')).toEqual({
      done: 11,
      left: [],
    });
    expect(await broker.witness.numbersIn('tail')).toEqual([3, ...range(1240, 1250)]);
    expect(await broker.witness.numbersIn('long')).toEqual(range(0, 1240).filter((number) => number !== 3));
  });

  it('a move keeps every kind of body and property, there and back', async () => {
    await broker.witness.storeEveryKind('moved');
    await json('move', 'moved', '--to', 'jms:queue:parking');
    await json('move', 'parking', '--to', 'moved');
    expect(await broker.witness.drain('parking')).toEqual([]);
    expect(withoutMark(await broker.witness.drain('moved'))).toEqual(withoutMark(await untouched(broker)));
  });

  it('a change asks first', async () => {
    await broker.witness.fill('asked', 0, 2);
    expect(await broker.run('queue', 'purge', 'asked')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--yes'),
    });
    expect(await broker.witness.numbersIn('asked')).toEqual([0, 1]);
  });

  it('a purge deletes what was shown, and nothing that came later', async () => {
    await broker.witness.fill('purged', 0, 3);
    const connection = await connectTo(broker.url, broker.settings);
    const { messages } = await browse(connection, 'purged', 10, true);
    await broker.witness.drain('purged');
    await broker.witness.fill('purged', 0, 3);
    const ids = messages.map(({ messageId }) => ({ messageId }));
    const outcome = await changeMessages(connection, { from: 'purged', messages: ids, to: 'nowhere' }, () => undefined);
    await connection.close();
    expect(outcome).toEqual({ done: 0, left: [{ count: 3, reason: 'no longer waiting there' }] });
    const [, second] = await json('browse', 'purged');
    expect(await json('purge', 'purged', '--id', second.messageId)).toEqual({ done: 1, left: [] });
    expect(await broker.witness.numbersIn('purged')).toEqual([0, 2]);
  });

  it('dead letters go back whole', async () => {
    await broker.witness.storeEveryKind('dying');
    await broker.witness.refuseAll('dying');
    expect((await json('replay', deadLetters)).left).toEqual([]);
    expect(withoutMark(await broker.witness.drain('dying')).sort()).toEqual(
      withoutMark(await untouched(broker)).sort(),
    );
    expect(await broker.witness.drain(deadLetters)).toEqual([]);
  });

  it('each of 5,000 is in exactly one place when Signalbox is killed halfway', { timeout: 240_000 }, async () => {
    await broker.witness.fill('many', 0, 5000);
    const moving = broker.start('queue', 'move', 'many', '--to', 'far', '--yes');
    await moving.waitFor(/2000 done/);
    await moving.stop('SIGKILL');
    // The broker finishes the batch that it was given.
    await sleep(3000);
    const [left, moved] = [await broker.witness.numbersIn('many'), await broker.witness.numbersIn('far')];
    expect([left.length > 0, moved.length >= 2000]).toEqual([true, true]);
    expect([...left, ...moved].sort((a, b) => a - b)).toEqual(range(0, 5000));
  });
}

/** Runs the routes until the returned process is stopped. */
export async function routesOn(
  broker,
  routes: object[],
  more: string[] = ['--management', broker.management],
  env = broker.env,
) {
  const folder = temporaryFolder({ 'a.yaml': JSON.stringify(routes) });
  const running = signalbox(['run', 'a.yaml', '--broker', broker.url, ...more], folder, env);
  await running.waitFor(/started/);
  return running;
}

export const failing = (uri: string) => ({ from: { uri, steps: [{ rollback: {} }] } });
