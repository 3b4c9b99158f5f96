import { execFileSync } from 'node:child_process';
import { connect } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { attachTo } from '../src/server/jvm/attach';
import { reachAgent } from '../src/server/jvm/agent-socket';
import { JvmTarget } from '../src/targets/jvm/jvm-target';
import { freePort, isAlive, startProcess, temporaryFolder } from '../src/testing/process';
import { runToEnd, signalbox, startDesigner } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { driverOf, readApplication } from '../src/testing/target-contract';
import { obstacleTo, rerunOf } from '../src/trace/rerun';
import { Peer } from '../src/api/host-calls';
import { ws } from '../src/server/ws';
import { startActiveMq } from './support/activemq';
import { folderOf, startApplication } from './support/applications';

const ALLOWED = { isTracing: true, isAllowed: true, perSecond: 0 };
const TRACED = { ...ALLOWED, isAllowed: false };

let broker;
let client;
beforeAll(async () => {
  broker = await startActiveMq();
  client = await stompClient(broker.url);
  await client.subscribe('/temp-queue/r');
});
afterAll(() => broker.stop());

const ask = (id, body = id) =>
  client.write('SEND', { destination: '/queue/stock', 'reply-to': '/temp-queue/r', 'correlation-id': id }, body);
const reply = () => client.receive('/temp-queue/r');

describe('in a running application', () => {
  let application;
  let files;
  beforeAll(async () => {
    application = await startApplication('main4', broker.openWireUrl);
    ({ files } = await readApplication(folderOf('main4')));
    return () => application.stop();
  });

  /** Detaches once `use` is done. */
  async function attached(use, welcome = ALLOWED, open = () => attachTo(application.pid)) {
    const target = new JvmTarget(() => files);
    const d = driverOf(target, () => files);
    const jvm = target.add(await open(), welcome);
    await jvm.joined;
    try {
      await use(d, jvm, target);
    } finally {
      jvm.link.close();
      await jvm.left;
    }
  }

  it('traces beans, a lambda, SQL, Groovy and XSLT, and calls no getter or toString of an object', () =>
    attached(async (d, _, target) => {
      await d.breakAt('to xslt:label.xsl');
      await d.send('direct:kitchen', 'shoe');
      await d.debugging.resume((await d.nextStop()).id, 'continue');
      const { entries, result } = await d.ended('shoe');
      expect(entries.map(({ kind }) => kind)).toEqual(['from', 'bean', 'process', 'to', 'transform', 'to']);
      expect(JSON.parse(entries[1].after.body.text)).toEqual({ article: 'shoe', password: '***', sizes: [38, 40] });
      expect(result.body.text).toBe('Label for SHOE');

      await d.debugging.setBreakpoints([{ node: entries[2].node, condition: '', hitCount: 1 }], false);
      await d.send('direct:kitchen', 'boot');
      const { id } = await d.nextStop();
      const { partsOf } = target.abilities.inspecting;
      expect((await partsOf(id, 'body', '', ['sizes'])).map(([, { text }]) => text)).toEqual(['38', '40']);
      expect(JSON.stringify(await partsOf(id, 'body', '', []))).not.toContain('hunter2');
      await d.reset();
      await d.send('direct:looks', 'looks');
      expect((await d.ended('looks')).result.body.text).toBe('0');
    }));

  it("changes an object's field and an item of its fixed list, and the object stays what it is", () =>
    attached(async (d, _, target) => {
      const { partsOf, changePart } = target.abilities.inspecting;
      await d.send('direct:kitchen', 'cap');
      const { entries } = await d.ended('cap');
      expect(obstacleTo(rerunOf(entries[2]).rerun)).toContain('holds an Order, which cannot be made again');
      await d.debugging.setBreakpoints([{ node: entries[2].node, condition: '', hitCount: 1 }], false);
      await d.send('direct:kitchen', 'hat');
      const { id } = await d.nextStop();
      await changePart(id, 'body', '', ['article'], { type: 'String', text: 'clog' });
      await changePart(id, 'body', '', ['sizes', '1'], { type: 'Integer', text: '41' });
      expect((await partsOf(id, 'body', '', ['sizes'])).map(([, { text }]) => text)).toEqual(['38', '41']);
      await expect(changePart(id, 'body', '', ['article'], { type: 'Integer', text: '1' })).rejects.toThrow(
        'cannot be given',
      );
      await expect(changePart(id, 'body', '', ['password'], { type: 'String', text: '***x' })).rejects.toThrow(
        'masked',
      );
      await d.reset();
      expect((await d.ended('hat')).result.body.text).toBe('Label for CLOG');
    }));

  it('uses up no stream, and lets no secret out', () =>
    attached(async (d, jvm) => {
      await d.breakAt('convertBodyTo String');
      await d.send('direct:stream', 's');
      const { id, message } = await d.nextStop();
      expect(message.headers).toContainEqual(['password', { type: 'String', text: '***', isMasked: true }]);
      expect((await d.debugging.evaluate(id, '${header.password}')).text).toBe('***');
      await expect(d.debugging.evaluate(id, 'It is ${body}')).rejects.toThrow('use it up');
      await expect(d.debugging.change(id, 'headers', 'password', { type: 'String', text: '***1' })).rejects.toThrow(
        'masked',
      );
      await d.debugging.resume(id, 'continue');
      expect((await d.ended('s')).result.body.text).toBe('unread');
      expect(JSON.stringify(jvm.contexts)).not.toContain('hunter2');
    }));

  it.each([
    ['{"user":"ada","password":"a\\"b"}', '{"user":"ada","password":"***"}'],
    [JSON.stringify({ privateKey: 'line\n'.repeat(3000) }), '{"privateKey":"***"}'],
    ['{"passcode": 1234}', '{"passcode": "***"}'],
    ['<login><apiKey>abc</apiKey></login>', '<login><apiKey>***</apiKey></login>'],
    ['Bearer abc.def.123', 'Bearer ***'],
    ['ftp://ada:hunter2@host/in?passphrase=x1', 'ftp://ada:***@host/in?passphrase=***'],
  ])('masks the secret in body %#, and only in what it shows', (body, shown) =>
    attached(async (d) => {
      ask('secret', body);
      expect((await reply()).text).toBe(`${body} in stock`);
      await d.ended(shown);
      await d.until(() =>
        expect(d.state.seen[0]).toMatchObject({ body: shown, correlationId: 'secret', kind: 'TextMessage' }),
      );
    }, TRACED),
  );

  it('cuts a large body, which the route still gets whole', () =>
    attached(async (d) => {
      const body = `"${'x'.repeat(2_000_000)}`;
      ask('large', body);
      expect((await reply()).text).toHaveLength(body.length + ' in stock'.length);
      const { message } = await d.ended(body.slice(0, 65_536));
      expect(message.body.cut.length).toBe(body.length);
    }));

  it('follows an exchange from one thread to another', () =>
    attached(async (d) => {
      await d.send('direct:later', 'l');
      expect(d.pathOf(await d.ended('l'))).toEqual(['delay 20', 'setBody ${body} later']);
    }));

  it('holds a transacted message, and commits it as it was changed', () =>
    attached(async (d) => {
      await client.subscribe('/queue/shipped');
      await d.breakAt('to jms:queue:shipped');
      client.write('SEND', { destination: '/queue/paid' }, 'one');
      const { id } = await d.nextStop();
      await d.debugging.change(id, 'body', '', { type: 'String', text: 'two' });
      await d.debugging.resume(id, 'continue');
      expect((await client.receive('/queue/shipped')).text).toBe('two');
    }));

  it('shows each redelivery with its failure', () =>
    attached(async (d) => {
      await d.send('direct:again', 'again');
      const blamed = (await d.ended('again')).entries.filter(({ error }) => error);
      expect(blamed.map(({ kind }) => kind)).toEqual(['throwException', 'throwException']);
    }));

  it('refuses a message for an endpoint that cannot exist', () =>
    attached((d) => expect(d.send('nowhere:a', '')).rejects.toThrow('nowhere')));

  it('stops, sends and reloads nothing until that is allowed, and lets go when it no longer is', () =>
    attached(async (d, jvm) => {
      await d.breakAt('from jms:queue:stock');
      ask('traced');
      expect((await reply()).text).toBe('traced in stock');
      const context = jvm.contexts[0].key;
      await expect(
        jvm.link.call('send', { context, uri: 'direct:greet', pattern: 'InOut', body: '', headers: [] }),
      ).rejects.toThrow('only traced');
      await expect(jvm.link.call('reload', { context, name: 'a.yaml', text: '', routes: ['greet'] })).rejects.toThrow(
        'only traced',
      );
      await jvm.allow(true);
      ask('held');
      await d.nextStop();
      await jvm.allow(false);
      expect((await reply()).text).toBe('held in stock');
    }, TRACED));

  it('counts the exchanges that it does not trace', () =>
    attached(
      async (d, jvm) => {
        for (let count = 0; count < 50; count++) ask(`burst ${count}`);
        for (let count = 0; count < 50; count++) await reply();
        await d.until(() => expect([...d.store.exchanges()].length + jvm.dropped).toBe(50));
        expect(jvm.dropped).toBeGreaterThan(0);
      },
      { ...TRACED, perSecond: 1 },
    ));

  it('takes its listeners out with the tracing, and the last when it leaves', async () => {
    const listeners = async () => {
      client.write('SEND', { destination: '/queue/guests', 'reply-to': '/temp-queue/r' }, '');
      return (await reply()).text;
    };
    await attached(async (_, jvm) => {
      expect(await listeners()).toBe('Listeners: 3');
      await jvm.trace(false);
      expect(await listeners()).toBe('Listeners: 1');
    });
    await vi.waitFor(async () => expect(await listeners()).toBe('Listeners: 0'));
  });

  it('takes one Signalbox at a time', () =>
    attached(async () => {
      const second = new JvmTarget(() => []).add(await attachTo(application.pid), TRACED);
      await expect(second.joined).rejects.toThrow('Another Signalbox is attached');
    }));

  it('reloads a file with a renamed route, and keeps the old routes over any that fail', () =>
    attached(async (d, _, target) => {
      const { path, text } = files.find((file) => file.path.endsWith('shop.yaml'));
      const { reload } = target.abilities.reloading;
      const greeting = async (name) => {
        await d.send('direct:greet', name);
        return (await d.ended(name)).result.body.text;
      };
      await reload(path, text.replace('id: greet', 'id: welcome').replace('Hi $', 'Hello $'));
      expect(await greeting('a')).toBe('Hello a!');
      await expect(reload(path, text.replace('to: direct:sign', 'to: nowhere:sign'))).rejects.toThrow(
        /old routes run again.*nowhere/s,
      );
      expect(await greeting('b')).toBe('Hello b!');
      await expect(reload(path, text.replace('setBody', 'setBoddy'))).rejects.toThrow(
        /old routes run again.*setBoddy/s,
      );
      expect(await greeting('c')).toBe('Hello c!');
      await reload(path, text);
      expect(await greeting('d')).toBe('Hi d!');
      ask('after');
      expect((await reply()).text).toBe('after in stock');

      const xml = files.find((file) => file.path.endsWith('quotes.xml'));
      await reload(xml.path, xml.text.replace('quote-1', 'quote-2'));
      await d.until(() => expect(target.jvms[0].placement.drawing.text).toContain('quote-2'));
      await reload(xml.path, xml.text);
    }));

  it('loses no message and changes no reply when Signalbox is killed at a breakpoint', async () => {
    const designer = await startDesigner(temporaryFolder());
    const [, token] = /name="signalbox-token" content="(\w+)"/.exec(await (await fetch(designer.url)).text());
    const socket = new (ws().WebSocket)(`${designer.url.replace('http', 'ws')}jvms?token=${token}`);
    await new Promise((resolve) => socket.on('open', resolve).on('error', resolve));
    const listener = {};
    const server = new Peer((text) => socket.send(text), { lines: (_, lines) => void listener.onLines(lines) });
    socket.on('message', (bytes) => server.receive(bytes.toString())).on('close', () => listener.onClose());
    const channel = await server.call('attach', application.pid);
    const throughServer = {
      write: (line) => server.call('write', channel, line),
      close: () => undefined,
      listen(onLines, onClose) {
        Object.assign(listener, { onLines, onClose });
        server.call('listen', channel);
      },
    };
    await attached(
      async (d) => {
        await d.breakAt('setBody ${body} in stock');
        const ids = Array.from({ length: 20 }, (_, count) => `waiting ${count}`);
        ids.forEach((id) => ask(id));
        await d.nextStop();
        await designer.stop();
        for (const id of ids)
          expect(await reply()).toMatchObject({ text: `${id} in stock`, headers: { 'correlation-id': id } });
      },
      ALLOWED,
      async () => throughServer,
    );
  });

  it('loses no message and changes no reply through 100 attachments under load, and leaves no thread', async () => {
    let isLoaded = true;
    let answered = 0;
    const load = (async () => {
      for (let round = 0; isLoaded; round++) {
        const ids = Array.from({ length: 20 }, (_, count) => `load ${round} ${count}`);
        ids.forEach((id) => ask(id));
        for (const id of ids)
          expect(await reply()).toMatchObject({ text: `${id} in stock`, headers: { 'correlation-id': id } });
        answered += ids.length;
      }
    })();
    for (let count = 0; count < 100; count++) {
      // Every other one is left while it holds an exchange.
      const look = (d) =>
        count % 2
          ? d.breakAt('from jms:queue:stock').then(d.nextStop)
          : d.until(() => expect(d.store.rows().length).toBeGreaterThan(0));
      await Promise.race([attached(look), load]);
    }
    isLoaded = false;
    await load;
    expect(answered).toBeGreaterThan(1000);
    await vi.waitFor(
      () =>
        expect(execFileSync('jstack', [String(application.pid)], { encoding: 'utf8' })).not.toMatch(
          /signalbox[-.](?!.*shop)/,
        ),
      { timeout: 10_000 },
    );
  }, 400_000);

  it('is listed, and printed step by step, by the command line', async () => {
    const listed = JSON.parse((await runToEnd(['attach', '--json'])).stdout);
    expect(listed).toContainEqual({
      pid: application.pid,
      name: 'shop.Application',
      camel: '4.22.3',
      folder: folderOf('main4'),
    });
    const printing = signalbox(['attach', String(application.pid), '--json']);
    await printing.waitFor(/attached/);
    ask('cli', 'tea');
    await reply();
    await printing.waitFor(/setBody.*\n/);
    expect(await printing.stop('SIGINT')).toBe(0);
    expect(
      printing.output.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { event: 'attached', pid: application.pid, camel: '4.22.3' },
      { event: 'step', route: 'stock', step: 'from', body: 'tea' },
      { event: 'step', route: 'stock', step: 'setBody', body: 'tea in stock' },
    ]);
  });

  it('is reached through the jar for a JVM elsewhere, only with its token', async () => {
    const jar = join(temporaryFolder(), 'agent.jar');
    const port = await freePort();
    const [, token] = /Token: (\w+)/.exec((await runToEnd(['agent', '--out', jar, '--port', String(port)])).stdout);
    const other = await startApplication('main3', broker.openWireUrl);
    execFileSync('java', ['-jar', jar, String(other.pid)]);
    const stranger = connect(port, '127.0.0.1').on('error', () => undefined);
    let heard = '';
    stranger.on('data', (bytes) => (heard += bytes)).write(`${'0'.repeat(token.length)}\n{}\n`);
    await new Promise((resolve) => stranger.on('close', resolve));
    expect(heard).toBe('');
    await attached(
      (_, jvm) => expect([jvm.pid, jvm.contexts[0].camel]).toEqual([String(other.pid), '3.20.1']),
      TRACED,
      () => reachAgent(port, token),
    );
    await other.stop();

    const withAgent = await startApplication('main3', broker.openWireUrl, [`-javaagent:${jar}`]);
    const printing = signalbox(['attach', '--tunnel', String(port)], undefined, { SIGNALBOX_AGENT_TOKEN: token });
    await printing.waitFor(new RegExp(`attached to ${withAgent.pid}`));
    await withAgent.stop();
    expect(await printing.exited).toBe(0);
  });
});

it('refuses a Camel that it does not know, and leaves it untouched', async () => {
  const application = await startApplication('main4', '', [], 'shop.FutureCamel');
  expect(await runToEnd(['attach', String(application.pid)])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('this is "5.0.0"'),
  });
  application.output.stdout = '';
  expect((await application.waitFor(/Listeners added: (\d+)/))[1]).toBe('0');
  await application.stop();
});

it('sends no signal to a process that is no JVM', async () => {
  const sleeper = startProcess('sleep', ['60']);
  expect(await runToEnd(['attach', String(sleeper.pid)])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is not a JVM'),
  });
  expect(isAlive(sleeper.pid)).toBe(true);
  await sleeper.stop();
});

it.each(['SIGTERM', 'SIGKILL'])(
  'run --on jvm stops all that it started at %s',
  async (signal) => {
    const route =
      '- from:\n    uri: timer:t?period=200\n    steps:\n      - setBody: { simple: "{{word}}" }\n      - to: jms:out\n';
    const run = signalbox(
      ['run', '.', '--on', 'jvm', '--property', 'word=Zoë'],
      temporaryFolder({ 'a.camel.yaml': route }),
    );
    await run.waitFor(/1 route started[^]*to jms:out {2}body: Zoë/);
    const { stdout } = await runToEnd(['attach', '--json']);
    const [{ pid }] = JSON.parse(stdout).filter(
      ({ name }) => name.includes('app.Application') || name.includes('projects'),
    );
    const [, port] = /Embedded ActiveMQ: tcp:\S+:(\d+)/.exec(run.output.stdout);
    run.signal(signal);
    const isListening = () =>
      new Promise((resolve) =>
        connect(Number(port), '127.0.0.1', () => resolve(true))
          .on('error', () => resolve(false))
          .end(),
      );
    await vi.waitFor(async () => expect([isAlive(pid), await isListening()]).toEqual([false, false]), {
      timeout: 60_000,
      interval: 200,
    });
  },
  300_000,
);
