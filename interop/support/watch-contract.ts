import { afterEach, expect, it } from 'vitest';
import { moveMessages } from '../../src/messaging/admin/moves';
import { browse, listQueues } from '../../src/messaging/admin/queues';
import { watch } from '../../src/messaging/admin/watch';
import { Destination } from '../../src/messaging/destination';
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

function connector(urlOf: () => string) {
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

/** `mode` is what a stock broker of this kind allows. */
export function queuesContract(urlOf: () => string, mode: string, { counts = true } = {}) {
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
    if (mode === 'none') await expect(browse(looker, 'looked')).rejects.toThrow('without taking');
    else {
      expect((await browse(looker, 'looked')).map(({ correlationId }) => correlationId)).toEqual(['a', 'b', 'c']);
      await eventually(async () => (await listQueues(looker)).queues.find(({ name }) => name === 'looked')).toEqual(
        counts
          ? {
              name: 'looked',
              depth: 3,
              consumers: expect.any(Number),
              inFlight: expect.any(Number),
              enqueued: 3,
              dequeued: 0,
            }
          : { name: 'looked' },
      );
    }
    await expect(moveMessages(looker, { from: 'looked', to: 'nowhere', count: 3 }, () => undefined)).rejects.toThrow(
      'read-only',
    );
    await watching.stop();
    expect(await bodiesIn(client, 'looked', 3)).toEqual(['a', 'b', 'c']);
  });

  it('a move and a purge take as many as they are told', async () => {
    const client = await filled('source', 'abcde');
    expect(await moveMessages(client, { from: 'source', to: { queue: 'target' }, count: 2 }, () => undefined)).toEqual({
      moved: 2,
      skipped: 0,
    });
    await moveMessages(client, { from: 'source', to: 'nowhere', count: 1 }, () => undefined);
    expect(await bodiesIn(client, 'target', 2)).toEqual(['a', 'b']);
    // ActiveMQ does not keep the order of what a consumer fetched ahead and gave back.
    expect((await bodiesIn(client, 'source', 2)).sort()).toEqual(['d', 'e']);
  });

  it('dead letters go back to their origin', async () => {
    const client = await filled('dying', 'ab');
    const { name } = client.dialect.redelivery.deadLetters;
    await moveMessages(client, { from: name, to: 'nowhere', count: 1000 }, () => undefined);
    const [killer, deaths] = [await connect(), []];
    await killer.subscribe({
      destination: queue('dying'),
      prefetch: 10,
      onMessage: (_, delivery) => deaths.push(delivery.deadLetter('test')),
    });
    await eventually(() => deaths.length).toBe(2);
    await Promise.all(deaths).then(() => killer.close());
    expect(await moveMessages(client, { from: name, to: 'origin', count: 2 }, () => undefined)).toEqual({
      moved: 2,
      skipped: 0,
    });
    expect((await bodiesIn(client, 'dying', 2)).sort()).toEqual(['a', 'b']);
  });
}
