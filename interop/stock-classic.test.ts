import { describe, expect, it } from 'vitest';
import { watch } from '../src/messaging/admin/watch';
import { Destination } from '../src/messaging/destination';
import { connectTo, eventually } from '../src/testing/jms-contract';
import { lostRepliesContract } from './support/lost-replies';
import { freePort } from '../src/testing/process';
import { safetyContract } from './support/safety-contract';
import { runToEnd } from '../src/testing/signalbox';
import { stockClassic } from './support/stock';
import { using } from './support/using';

describe('stock ActiveMQ Classic', () => {
  const broker = using(stockClassic);
  safetyContract(broker, { deadLetters: 'ActiveMQ.DLQ' });
  lostRepliesContract(broker, () => broker.openWireUrl, { showsBytes: true });

  it("a subscription's dead letter is not replayed to every subscriber", async () => {
    const { witness } = broker;
    for (const name of ['failing', 'sound']) await witness.drain(`topic:events/${name}`);
    await witness.fill('topic:events', 0, 1);
    await witness.drain('topic:events/sound');
    await witness.refuseAll('topic:events/failing');
    const replay = await broker.run('queue', 'replay', 'ActiveMQ.DLQ', '--yes');
    expect(replay).toMatchObject({ code: 1, stdout: expect.stringContaining('would reach every subscriber') });
    expect([await witness.numbersIn('topic:events/sound'), await witness.numbersIn('ActiveMQ.DLQ')]).toEqual([[], [0]]);
  });

  it('messages that a consumer holds are not moved from under it', async () => {
    await broker.witness.fill('busy', 0, 2);
    const consumer = await connectTo(broker.url);
    let held = 0;
    await consumer.subscribe({ destination: new Destination('queue', 'busy'), prefetch: 10, onMessage: () => held++ });
    await eventually(() => held).toBe(2);
    expect((await broker.run('queue', 'move', 'busy', '--to', 'idle', '--yes')).stderr).toContain(
      'Stop the consumers first',
    );
    await consumer.close();
  });

  it('a topic is watched once it is there, and an object does not end that', async () => {
    const connection = await connectTo(broker.url);
    const seen = [];
    const watching = await watch(connection, new Destination('topic', 'later'), (message) => seen.push(message));
    expect(watching.advice.text).toContain('no topic "later" yet');
    await eventually(async () => (await broker.witness.fill('topic:later', 0, 1), seen.length)).toBeGreaterThan(0);
    await broker.witness.storeEveryKind('topic:later');
    await eventually(() => seen.filter(({ type }) => type === 'order').map(({ lacks }) => lacks !== undefined)).toEqual(
      [false, false, true, true, true, true, false],
    );
    await watching.stop().then(() => connection.close());
  });

  it('a failover pair is tried in turn, and an OpenWire port gets a hint', async () => {
    const send = (url) => runToEnd(['send', 'jms:paired', '--body', '7', '--broker', url]);
    const dead = `stomp://127.0.0.1:${await freePort()}`;
    expect(await send(`failover:(${dead},${broker.url})?randomize=false`)).toMatchObject({ code: 0 });
    expect(await broker.witness.numbersIn('paired')).toEqual([7]);
    expect((await send(broker.openWireUrl)).stderr).toContain(
      "Name the broker's STOMP port, such as stomp://127.0.0.1:61613",
    );
  });
});

const DENYING = `<restrict><http><method>post</method></http><cors><strict-checking/></cors><deny><mbean>
  <name>org.apache.activemq:type=Broker,brokerName=*,destinationType=*,destinationName=*</name>
  <operation>moveMatchingMessagesTo</operation><operation>removeMatchingMessages</operation>
</mbean></deny></restrict>`;

const RIGHTS = `<authorizationEntry queue=">" read="admin" write="admin" admin="admin"/>
  <authorizationEntry queue="app.>" read="app" write="app" admin="app"/>
  <authorizationEntry topic=">" read="admin" write="admin" admin="admin"/>
  <authorizationEntry topic="ActiveMQ.Advisory.>" write="app" admin="app"/>`;

describe('ActiveMQ Classic with authorization, and a Jolokia that denies changes', () => {
  const broker = using(() =>
    stockClassic({ jolokia: { policy: DENYING }, users: { admin: 'admin', app: 'app' }, authorization: RIGHTS }),
  );
  const asApp = (...args: string[]) =>
    runToEnd([...args, '--broker', broker.url], undefined, { SIGNALBOX_LOGIN: 'app', SIGNALBOX_PASSCODE: 'app' });

  it('a denied move says what to allow, and moves nothing', async () => {
    await broker.witness.fill('denied', 0, 2);
    const { stderr } = await broker.run('queue', 'move', 'denied', '--to', 'other', '--yes');
    expect(stderr).toContain("Allow the operation moveMatchingMessagesTo in the broker's jolokia-access.xml");
    expect(await broker.witness.numbersIn('denied')).toEqual([0, 1]);
  });

  it('a login with no right to advisories gets the reason, and its own queue after it is asked', async () => {
    await broker.witness.fill('app.orders', 0, 2);
    expect(await asApp('queue', 'list')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('may not read the advisories'),
    });
    expect((await asApp('queue', 'browse', 'app.orders')).stderr).toContain('looking makes an empty one');
    expect(JSON.parse((await asApp('queue', 'browse', 'app.orders', '--yes', '--json')).stdout)).toMatchObject([
      { body: '0' },
      { body: '1' },
    ]);
    expect((await asApp('queue', 'browse', 'denied', '--yes')).stderr).toContain('not authorized');
  });

  it("a management login that is not the broker's is refused in words, or given apart", async () => {
    const list = ['queue', 'list', '--management', broker.management, '--broker', broker.url];
    const env = { SIGNALBOX_LOGIN: 'app', SIGNALBOX_PASSCODE: 'app' };
    expect((await runToEnd(list, undefined, env)).stderr).toContain('refused the login');
    const own = { ...env, SIGNALBOX_MANAGEMENT_LOGIN: 'admin', SIGNALBOX_MANAGEMENT_PASSCODE: 'admin' };
    expect((await runToEnd(list, undefined, own)).stdout).toContain('app.orders');
  });
});
