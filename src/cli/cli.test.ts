import { parseXml } from '@rgrove/parse-xml';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { expectOwnReplies } from '../testing/many-requests';
import { freePort, temporaryFolder } from '../testing/process';
import { runToEnd, signalbox, startRoutes, startSandbox } from '../testing/signalbox';
import { stompClient } from '../testing/stomp-client';
import { corpusFolder } from '../formats/testing/corpus';

let sandbox;
beforeAll(async () => void (sandbox = await startSandbox()));
afterAll(() => sandbox.stop());

const route = (from, ...steps) =>
  `- from:\n    uri: ${from}\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`;
const request = (uri, url = sandbox.url, ...more) =>
  runToEnd(['send', uri, '--body', 'Ada', '--request', '--broker', url, ...more]);

it.each(['url', 'webSocketUrl'])("200 requests in flight each get their own reply, on the sandbox's %s", (url) =>
  expectOwnReplies(sandbox[url]),
);

it('run takes placeholders from beside the file, and send prints the reply', async () => {
  const folder = temporaryFolder({
    'routes/a.yaml': route('jms:{{queue}}', 'transform: {simple: "{{greeting}}, ${header.title} ${body}"}'),
    'routes/application.properties': Buffer.from('queue=hello\r\ngreeting=Gr\xfc\xdfe \x80', 'latin1'),
  });
  const routes = await startRoutes(sandbox.url, folder, ['routes/a.yaml']);
  expect(await request('jms:queue:hello', sandbox.url, '--header', 'title=C:\\new=')).toEqual({
    code: 0,
    stdout: 'Grüße €, C:\\new= Ada\n',
    stderr: '',
  });
  await routes.stop();
  expect(routes.output.stderr).toMatch(/application\.properties: .* read as Windows-1252/);
});

it('convert prints the routes, and says on standard error what it left out', async () => {
  const java = 'class A extends RouteBuilder { public void configure() {\n from("direct:a")\n  .process(e -> {}); } }';
  const result = await runToEnd(['convert', 'A.JAVA', '--to', 'xml'], temporaryFolder({ 'A.JAVA': java }));
  expect(result).toMatchObject({ code: 0, stderr: expect.stringMatching(/^A\.JAVA:3:4: This Java cannot be carried/) });
  expect(result.stdout).toMatch(/e -> \{\}\s+-->\s+<process ref="processor1"\/>/);
});

it('run names a step that cannot run before it starts, and again when an exchange fails there', async () => {
  const routes = await startRoutes(sandbox.url, temporaryFolder({ 'a.yaml': route('jms:beans', 'bean: greeter') }), [
    'a.yaml',
  ]);
  await routes.waitFor(/^a\.yaml:4:9: Signalbox cannot run a Java bean\. Give it a stand-in\.\n/);
  expect(await request('jms:beans?requestTimeout=300')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No reply within 300 ms'),
  });
  await routes.waitFor(/a\.yaml:4:9: An exchange failed with UnsupportedOperationException/);
  await routes.stop();
});

it('run lets an exchange in flight finish when it is told to stop', async () => {
  const routes = await startRoutes(sandbox.url, temporaryFolder({ 'a.yaml': route('jms:front', 'to: jms:slow') }), [
    'a.yaml',
  ]);
  const responder = await stompClient(sandbox.url);
  await responder.subscribe('/queue/slow');
  const answered = request('jms:front');
  const { headers } = await responder.receive('/queue/slow');
  const stopped = routes.stop('SIGTERM');
  await responder.send(headers['reply-to'], 'at last', { 'correlation-id': headers['correlation-id'] });
  expect([(await answered).stdout, await stopped]).toEqual(['at last\n', 0]);
  await responder.close();
});

it('run consumes again after the broker has come back', async () => {
  const port = await freePort();
  const first = await startSandbox(port);
  const routes = await startRoutes(
    first.url,
    temporaryFolder({ 'a.yaml': route('jms:in', 'setBody: {constant: back}') }),
    ['a.yaml'],
  );
  await first.stop();
  await routes.waitFor(/was lost/);
  const second = await startSandbox(port);
  expect((await request('jms:in', second.url)).stdout).toBe('back\n');
  await Promise.all([routes.stop(), second.stop()]);
});

it.skipIf(!corpusFolder)("Camel's artemis example runs unedited", async () => {
  const files = ['producer', 'consumer'].map(
    (name) => `${corpusFolder}/camel-jbang-examples/artemis--${name}.camel.yaml`,
  );
  const routes = signalbox(['run', ...files, '--broker', sandbox.url]);
  await routes.waitFor(/\{"orderId": \d+, "item": "widget", "quantity": \d\}/);
  await routes.stop();
  expect(routes.output.stderr).toBe('');
});

describe('a failure is one clear line, with no stack trace', () => {
  const fails = async (args, code, pattern, files = {}) => {
    const result = await runToEnd(args, temporaryFolder(files));
    expect(result).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(pattern) });
    expect(result.stderr).not.toMatch(/\n\s+at /);
  };

  it.each(['stomp', 'ws'])('an unreachable %s:// broker', async (scheme) => {
    await fails(
      ['send', 'jms:a', '--body', 'x', '--broker', `${scheme}://127.0.0.1:${await freePort()}`],
      1,
      /^signalbox: Cannot reach .* Nothing listens on/,
    );
  });
  it.each(
    [
      ['broker', '--port'],
      ['broker', '--port', '0', '--ws-port'],
      ['.', '--no-open', '--broker-port', '0', '--port'],
    ].map((args) => [args]),
  )('a port in use: %j', async (args) => {
    const { port } = new URL(sandbox.url);
    await fails([...args, port], 1, new RegExp(`^signalbox: Port ${port} is already in use.* ${args.at(-1)}\\.\n$`));
  });
  it('broken YAML', () =>
    fails(['run', 'a.yaml'], 1, /^a\.yaml:4:14: Invalid YAML: .*quotes\.\n$/, {
      'a.yaml': route('jms:a', 'log: a: b'),
    }));
  it('a placeholder with no value', () =>
    fails(['run', 'a.yaml'], 1, /^a\.yaml:4:9: \{\{x\}\} has no value/, { 'a.yaml': route('jms:a', 'log: "{{x}}"') }));
  it('a missing file', () => fails(['run', 'a.yaml'], 1, /^a\.yaml: There is no such file/));
  it('a mistyped command', () => fails(['rnu'], 1, /neither a folder nor a command/));
  it('wrong usage', () => fails(['send', 'jms:a'], 2, /--body/));
  it('a broker URL that is none', () => fails(['run', 'a.yaml', '--broker', 'amqp://localhost:5672'], 2, /STOMP port/));
});

it('check names each finding with its place, and exits with 1 only on an error', async () => {
  const folder = temporaryFolder({
    'bad.yaml': route('jms:a?priorty=1', 'log: x'),
    'odd.yaml': route('jms:topic:a?concurrentConsumers=2', 'log: x'),
    'cut.xml': '<routes><route>',
  });
  expect(await runToEnd(['check', 'odd.yaml'], folder)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^odd\.yaml:1:3: warning: .*\[topic-consumers\]\n$/),
  });
  const { code, stdout } = await runToEnd(['check', '.', '--json'], folder);
  expect([code, ...JSON.parse(stdout).map(({ file, severity, rule }) => `${file} ${severity} ${rule}`)]).toEqual([
    1,
    'bad.yaml error unknown-option',
    'cut.xml error syntax',
    'odd.yaml warning topic-consumers',
  ]);
});

it('test shows what differs, and writes JUnit XML', async () => {
  const scenario = (body) =>
    `version: 1\nroutes: [a.yaml]\nstandIns: { 'bean:b': { reply: '<ok>' } }\nsend: { to: 'jms:a', body: x }\nexpect: { sent: [{ to: 'jms:out', body: '${body}' }] }\n`;
  const folder = temporaryFolder({
    'a.yaml': route('jms:a', 'bean: b', 'to: jms:out'),
    'good.scenario.yaml': scenario('<ok>'),
    'bad.scenario.yaml': scenario('other'),
    'new.scenario.yaml': 'version: 2',
  });
  const { code, stdout } = await runToEnd(['test', '.', '--junit', 'out.xml'], folder);
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(
      /^FAIL bad.*\n +Sent to jms:out: body\n +- other\n +\+ <ok>\nok +good.*\nFAIL new.*\n.*has version 2/,
    ),
  ]);
  const { root } = parseXml(readFileSync(join(folder, 'out.xml'), 'utf8'));
  expect([root.attributes, root.text]).toEqual([
    { name: 'signalbox', tests: '3', failures: '2' },
    expect.stringContaining('+ <ok>'),
  ]);
});

it('watch prints what a queue gets, and leaves it there', async () => {
  const watcher = signalbox(['watch', 'jms:queue:seen.>', '--json', '--broker', sandbox.url]);
  await watcher.waitFor(/Watching/);
  const client = await stompClient(sandbox.url);
  await client.send('/queue/seen.a', 'two\nlines', { colour: 'red' });
  const [line] = await watcher.waitFor(/\{.*\n/);
  expect(JSON.parse(line)).toMatchObject({
    destination: 'queue://seen.a',
    bodyType: 'text',
    body: 'two\nlines',
    headers: { colour: 'red' },
  });
  await client.subscribe('/queue/seen.a');
  expect((await client.receive('/queue/seen.a')).text).toBe('two\nlines');
  expect(await watcher.stop('SIGTERM')).toBe(0);
});

it('export writes a JBI service unit, and refuses a password or a folder in use', async () => {
  const folder = temporaryFolder({
    'a.yaml': route('jbi:name:cheese', 'setHeader: { name: a, constant: b }'),
    'secret.yaml': route('jms:a?password=hunter2', 'log: x'),
  });
  const exported = (name, out) => runToEnd(['export', name, '--out', out, '--target', 'jbi'], folder);
  expect((await exported('a.yaml', 'unit')).code).toBe(0);
  expect(readFileSync(join(folder, 'unit/src/main/resources/META-INF/jbi.xml'), 'utf8')).toContain('<services ');
  const context = readFileSync(join(folder, 'unit/src/main/resources/camel-context.xml'), 'utf8');
  expect([parseXml(context).root.name, context]).toEqual([
    'beans',
    expect.stringMatching(/<camelContext[^]*<from uri="jbi:name:cheese"\/>\s*<setHeader headerName="a">/),
  ]);
  expect(await exported('a.yaml', 'unit')).toMatchObject({ code: 1, stderr: expect.stringContaining('not empty') });
  expect(await exported('secret.yaml', 'other')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"password" is written in the file'),
  });
});

it('a password shows in no output of run', async () => {
  const routes = await startRoutes(
    sandbox.url,
    temporaryFolder({
      'a.yaml': route(
        'timer:t?delay=0',
        'to: jms:a?username=ada&password=hunter2',
        'to: log:all?showAll=true',
        'to: kafka:a?saslPassword=hunter2',
      ),
    }),
    ['a.yaml'],
  );
  await routes.waitFor(/An exchange failed/);
  await routes.stop();
  expect(routes.output.stdout).toContain('CamelToEndpoint');
  expect(JSON.stringify(routes.output)).not.toContain('hunter2');
});
