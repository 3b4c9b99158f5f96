import { afterEach, expect, it } from 'vitest';
import { changeMessages } from '../messaging/admin/changes';
import { giveUp } from '../messaging/admin/dead-letters';
import { browse, listQueues } from '../messaging/admin/queues';
import { watch } from '../messaging/admin/watch';
import { Destination } from '../messaging/destination';
import { connectTo, eventually } from './jms-contract';

export const textMessage = (body: string, more = {}) => ({
  body,
  properties: new Map(),
  priority: 4,
  persistent: true,
  expiration: 0,
  ...more,
});
const queue = (name: string) => new Destination('queue', name);

export function connector(urlOf: () => string) {
  const opened = [];
  afterEach(async () => void (await Promise.all(opened.splice(0).map((connection) => connection.close()))));
  return async (settings = {}) => opened[opened.push(await connectTo(urlOf(), settings)) - 1];
}

async function bodiesIn(connection, name: string, count: number) {
  const bodies = [];
  const unsubscribe = await connection.subscribe({
    destination: queue(name),
    onMessage: ({ body }) => bodies.push(body),
  });
  await eventually(() => bodies.length).toBe(count);
  await unsubscribe();
  return bodies;
}

/** On a broker that is set up to copy what is sent to `destination`. */
export function liveWatchContract(urlOf: () => string, destination = queue('watched'), subscription = {}) {
  const connect = connector(urlOf);
  it('a consumer gets all of 5,000 messages, and so does a read-only watcher', async () => {
    const [client, seen, consumed] = [await connect(), new Set(), new Set()];
    await client.subscribe({ destination, ...subscription, onMessage: ({ body }) => consumed.add(body) });
    const { mode, stop } = await watch(await connect({ readOnly: true }), destination, (message) =>
      seen.add(`${message.destination.name} ${message.body}`),
    );
    expect(mode).toBe('live');
    for (let batch = 0; batch < 50; batch++)
      await Promise.all(
        Array.from({ length: 100 }, (_, index) =>
          client.send(destination, textMessage(`${batch}.${index}`, { persistent: false }), () => undefined),
        ),
      );
    await eventually(() => [consumed.size, seen.size]).toEqual([5000, 5000]);
    expect(seen).toContain('watched 49.99');
    await stop();
  });
}

const idsOf = (messages) => messages.map(({ messageId, origin }) => ({ messageId, origin: origin?.toString() }));

/** Looks into a queue, and changes those of its messages that `choose` picks. */
export async function change(connection, from: string, to, choose = (messages) => messages) {
  const { messages } = await browse(connection, from, 100_000, true);
  return changeMessages(connection, { from, messages: idsOf(choose(messages)), to }, () => undefined);
}

/** With no management address. `mode` is what a broker of this kind then allows, and `changes` whether it makes any. */
export function queuesContract(urlOf: () => string, mode: string, { counts = true, changes = true } = {}) {
  const connect = connector(urlOf);
  const filled = async (name: string, bodies: string) => {
    const client = await connect();
    for (const body of bodies)
      await client.send(queue(name), textMessage(body, { correlationId: body }), () => undefined);
    return client;
  };

  it('looking takes nothing', async () => {
    const [client, seen] = [await filled('looked', 'abc'), []];
    const looker = await connect({ readOnly: true });
    const watching = await watch(looker, queue('looked'), ({ correlationId }) => seen.push(correlationId));
    expect([watching.mode, watching.advice === undefined]).toEqual([mode, mode === 'live']);
    if (mode === 'polled') await eventually(() => seen).toEqual(['a', 'b', 'c']);
    if (mode === 'none') await expect(browse(looker, 'looked', 10)).rejects.toThrow('rabbitmq_management');
    else {
      const { messages } = await browse(looker, 'looked', 10);
      expect(messages.map(({ correlationId }) => correlationId)).toEqual(['a', 'b', 'c']);
      const totals = { depth: 3, inFlight: expect.any(Number), enqueued: 3, dequeued: 0 };
      await eventually(async () => (await listQueues(looker)).queues.find(({ name }) => name === 'looked')).toEqual({
        name: 'looked',
        consumers: expect.any(Number),
        ...(counts && totals),
      });
    }
    const purge = changeMessages(looker, { from: 'looked', to: 'nowhere', messages: [] }, () => undefined);
    await expect(purge).rejects.toThrow('read-only');
    await watching.stop();
    expect(await bodiesIn(client, 'looked', 3)).toEqual(['a', 'b', 'c']);
  });

  if (!changes) {
    it('a change is refused, with what to enable', async () => {
      const client = await filled('kept', 'a');
      const move = changeMessages(client, { from: 'kept', to: { queue: 'b' }, messages: [] }, () => undefined);
      await expect(move).rejects.toThrow('management address');
      expect(await bodiesIn(client, 'kept', 1)).toEqual(['a']);
    });
    return;
  }

  it('a move and a purge take those that they are told', async () => {
    const client = await filled('source', 'abcde');
    const moved = await change(client, 'source', { queue: 'jms:queue:target' }, (all) => [all[1], all[3]]);
    expect(moved).toEqual({ done: 2, left: [] });
    await change(client, 'source', 'nowhere', (all) => [all[1]]);
    expect(await bodiesIn(client, 'target', 2)).toEqual(['b', 'd']);
    expect(await bodiesIn(client, 'source', 2)).toEqual(['a', 'e']);
  });

  it('dead letters go back to their origin', async () => {
    const client = await filled('dying', 'ab');
    const { name } = client.dialect.redelivery.deadLetters;
    const killer = await connect();
    await killer.subscribe({
      destination: queue('dying'),
      prefetch: 1,
      onMessage: (message, delivery) => void giveUp(killer, message, delivery, 'test', 'dying'),
    });
    const ours = (messages) => messages.filter(({ origin }) => origin?.name === 'dying');
    await eventually(async () => ours((await browse(client, name, 1000)).messages).length).toBe(2);
    await killer.close();
    expect(await change(client, name, 'origin', ours)).toEqual({ done: 2, left: [] });
    expect((await bodiesIn(client, 'dying', 2)).sort()).toEqual(['a', 'b']);
  });
}
