import { afterAll, beforeAll, expect, it } from 'vitest';
import { freePort, temporaryFolder } from '../testing/process';
import { signalbox, startSandbox } from '../testing/signalbox';
import { stompClient } from '../testing/stomp-client';
import cases from './testing/cases.json';

// Routes with what Camel 4.22.3 answered over ActiveMQ. Each message of `send` is a request to the queue `name`.

let sandbox;
beforeAll(async () => (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

it.concurrent.for(cases)(
  '$kind: $name',
  async ({ name, file, route, properties = '', files, httpPort, send, camel }) => {
    const port = String(await freePort());
    const values = properties.replace(String(httpPort), port);
    const folder = temporaryFolder({ ...files, [file]: route, 'application.properties': values });
    const routes = signalbox(['run', file, '--broker', sandbox.url, '--http-port', port], folder);
    await routes.waitFor(/started/);
    const client = await stompClient(sandbox.url);
    const outQueue = `/queue/${name}.out`;
    for (const queue of ['/temp-queue/r', outQueue]) await client.subscribe(queue);

    const replies = [];
    for (const { body, headers } of send) {
      await client.send(`/queue/${name}`, body, { ...headers, 'reply-to': '/temp-queue/r' });
      replies.push((await client.receive('/temp-queue/r')).text);
    }
    const out = [];
    while (out.length < camel.out.length) out.push((await client.receive(outQueue)).text);
    await routes.stop('SIGTERM');
    await client.close();

    expect({ replies, out }).toEqual(camel);
    expect(client.unread).toEqual([]);
  },
);
