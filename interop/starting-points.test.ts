import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fragmentsIn } from '../src/formats/clipboard';
import { loadReader } from '../src/formats/read-routes';
import { Rewriter } from '../src/formats/restructure';
import { inMemory } from '../src/project/testing/in-memory';
import { freePort, temporaryFolder } from '../src/testing/process';
import { startRoutes } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { STARTING_POINTS } from '../src/ui/state/starting-points';
import { startActiveMq } from './support/activemq';
import { startCamel } from './support/camel';

const EMPTY = { yaml: '', xml: '<routes xmlns="http://camel.apache.org/schema/xml-io">\n</routes>\n' };
/** Lets a client of the broker ask a `direct` endpoint. */
const DOOR = '- from:\n    uri: jms:queue:door\n    steps:\n      - toD:\n          uri: ${header.ask}\n';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

let broker;
beforeAll(async () => void (broker = await startActiveMq()));
afterAll(() => broker.stop());

/** A file for each, as the page writes it. */
async function filesIn(format: 'yaml' | 'xml'): Promise<Record<string, string>> {
  const files = STARTING_POINTS.map(async ({ text }, index) => {
    const name = `start${index}.camel.${format}`;
    const file = new Rewriter(name, EMPTY[format]);
    file.insert([0], (await fragmentsIn(text, format)).fragments);
    return [name, file.text];
  });
  return Object.fromEntries(await Promise.all(files));
}

async function expectAnswers(runner) {
  const client = await stompClient(broker.url);
  await client.subscribe('/temp-queue/r');
  const ask = async (endpoint: string, body: string) => {
    await client.send('/queue/door', body, { ask: endpoint, 'reply-to': '/temp-queue/r' });
    return (await client.receive('/temp-queue/r')).text;
  };
  for (const style of ['temporary', 'shared', 'exclusive'])
    expect(await ask(`direct:ask-${style}`, 'you')).toBe('Reply to you');
  expect(await ask('direct:basket', 'tea,milk')).toBe('["tea is in stock","milk is in stock"]');
  expect(await ask('jms:queue:jobs', 'this')).toBe('Did this');
  await client.send('/queue/jobs', 'fail');
  await runner.waitFor(/Dead letter: fail/);
  await client.close();
}

async function expectBooking(server: string) {
  const response = await fetch(new URL('/api/bookings', server), { method: 'POST', body: 'a table' });
  expect(await response.text()).toBe('Booked a table');
}

describe.each(['yaml', 'xml'] as const)('the starting points in %s', async (format) => {
  const files = await filesIn(format);
  const folder = temporaryFolder({ ...files, 'door.camel.yaml': DOOR });
  const names = [...Object.keys(files), 'door.camel.yaml'];

  it('have nothing for check to say', async () => {
    expect(await (await inMemory(files)).findings()).toEqual([]);
  });

  it('answer on Camel', async ({ onTestFinished }) => {
    const port = await freePort();
    const camel = await startCamel(broker.openWireUrl, folder, names, port);
    onTestFinished(() => camel.stop());
    await expectAnswers(camel);
    await expectBooking(`http://127.0.0.1:${port}`);
  });

  it('answer the same on the engine', async ({ onTestFinished }) => {
    const engine = await startRoutes(broker.url, folder, names);
    onTestFinished(() => engine.stop());
    await expectAnswers(engine);
    const [server] = await engine.waitFor(/http:\/\/[\w.]+:\d+/);
    await expectBooking(server);
  });
});
