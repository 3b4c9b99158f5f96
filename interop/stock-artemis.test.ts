import { describe, expect, it } from 'vitest';
import { eventually } from '../src/testing/jms-contract';
import { lostRepliesContract } from './support/lost-replies';
import { failing, range, routesOn, safetyContract, untouched, withoutMark } from './support/safety-contract';
import { runToEnd, signalbox } from '../src/testing/signalbox';
import { stockArtemis } from './support/stock';
import { using } from './support/using';

const APP = { SIGNALBOX_LOGIN: 'app', SIGNALBOX_PASSCODE: 'app' };

describe('stock Artemis', () => {
  const broker = using(stockArtemis);
  const overStomp = (args: string[], env = broker.env) => runToEnd([...args, '--broker', broker.url], undefined, env);
  safetyContract(broker, { deadLetters: 'DLQ' });

  it("a subscription's dead letter goes back to that subscription alone", async () => {
    const { witness } = broker;
    for (const name of ['failing', 'sound']) await witness.drain(`topic:events/${name}`);
    await witness.fill('topic:events', 0, 1);
    await witness.drain('topic:events/sound');
    await witness.refuseAll('topic:events/failing');
    const before = await broker.inventory();
    expect(await broker.run('queue', 'replay', 'DLQ', '--yes')).toMatchObject({ code: 0 });
    expect([await witness.numbersIn('topic:events/sound'), await witness.numbersIn('topic:events/failing')]).toEqual([
      [],
      [0],
    ]);
    await eventually(() => broker.inventory()).toEqual(before);
  });

  it('with no management address, the first page is moved from whole, and the rest is told of', async () => {
    await broker.witness.storeEveryKind('paged');
    await broker.witness.fill('paged', 0, 700);
    const move = await overStomp(['queue', 'move', 'paged', '--to', 'orders', '--selector', 'amount > 100', '--yes']);
    expect(move).toMatchObject({
      stdout: 'Move: 7 of 7 done.\n',
      stderr: expect.stringContaining('Looked at 200 of 707'),
    });
    expect(await broker.witness.drain('orders')).toEqual(await untouched(broker));
    expect(await broker.witness.numbersIn('paged')).toEqual(range(0, 700));
  });

  it("the engine's dead letters are the broker's, and so whole", async () => {
    await broker.witness.storeEveryKind('poison');
    const routes = await routesOn(broker, [failing('jms:poison?transacted=true')], []);
    const whole = withoutMark(await untouched(broker));
    // Artemis gives a STOMP consumer no StreamMessage that it cannot read as text.
    const isStream = (line: string) => line.startsWith('stream');
    await eventually(() => routes.output.stdout.match(/given up as a dead letter/g)?.length).toBe(whole.length - 1);
    await routes.stop('SIGTERM');
    expect(withoutMark(await broker.witness.drain('DLQ')).sort()).toEqual(
      whole.filter((line) => !isStream(line)).sort(),
    );
    expect(withoutMark(await broker.witness.drain('poison'))).toEqual(whole.filter(isStream));
  });

  it('several consumers of a route do not pass a failing message between them for ever', async () => {
    await broker.witness.fill('shared', 0, 6);
    const routes = await routesOn(broker, [failing('jms:shared?transacted=true&concurrentConsumers=3')]);
    await eventually(() => routes.output.stdout.match(/given up as a dead letter/g)?.length).toBe(6);
    await routes.stop('SIGTERM');
    expect((await broker.witness.numbersIn('DLQ')).sort()).toEqual(range(0, 6));
  });

  it('without the right to manage, a login gets the reason, and its dead letter stays where it is', async () => {
    const before = await broker.inventory();
    for (const args of [
      ['queue', 'list'],
      ['queue', 'purge', 'orders', '--yes'],
      ['watch', 'jms:orders'],
      ['watch', 'jms:topic:orders'],
    ])
      expect(await overStomp(args, APP)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('"manage" permission'),
      });
    expect(await broker.inventory()).toEqual(before);
    await broker.witness.fill('orders', 0, 1);
    const routes = await routesOn(broker, [failing('jms:orders?transacted=true')], [], APP);
    await routes.waitFor(/stays on the broker.*"manage"/);
    await routes.stop('SIGTERM');
    expect(await broker.witness.numbersIn('orders')).toEqual([0]);
  });

  it('a topic that is watched by a wildcard, once allowed, is never taken from a queue', async () => {
    await broker.witness.fill('orders', 0, 3);
    const watchers = ['orders', 'events'].map((name) =>
      signalbox(['watch', `jms:topic:${name}`, '--yes', '--broker', broker.url], undefined, APP),
    );
    await Promise.all(watchers.map((watcher) => watcher.waitFor(/Watching/)));
    await broker.witness.fill('orders', 3, 5);
    await broker.witness.fill('topic:events', 7, 8);
    await watchers[1].waitFor(/topic:\/\/events 7/);
    await Promise.all(watchers.map((watcher) => watcher.stop('SIGTERM')));
    expect(await broker.witness.numbersIn('orders')).toEqual(range(0, 5));
  });

  lostRepliesContract(broker, () => `${broker.nativeUrl}?jms.userName=admin&jms.password=admin`, { showsBytes: false });
});
