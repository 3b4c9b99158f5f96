import { expect } from '@playwright/test';
import { freePort } from '../src/testing/process';
import { runToEnd, startSandbox } from '../src/testing/signalbox';
import { corpusFiles, corpusFolder } from '../src/formats/testing/corpus';
import { routeText, test } from './support/designer';

const route = (...steps: string[]) => routeText('jms:in', ...steps);

test('a step that cannot run is marked before Run, and the exchange fails there', async ({ open }) => {
  const designer = await open({ 'a.yaml': route('to: kafka:orders', 'log: never') });
  await expect(designer.step('To: kafka:orders').getByRole('img', { name: 'Cannot run here' })).toBeVisible();
  await designer.send({ body: 'x', oneWay: true });
  await expect(designer.step('To: kafka:orders')).toHaveAttribute('data-passage', 'failed');
  await designer.row('kafka:orders').click();
  await expect(designer.pane('Details')).toContainText('Signalbox cannot run the kafka component');
  await expect(designer.count('Log: never')).toBeHidden();
});

test('a placeholder needs a value before Run, and takes it from application.properties', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': route('setBody: {constant: "{{word}}"}'), 'application.properties': '' });
  await designer.button('Run').click();
  await page.getByRole('dialog', { name: 'Values for this run' }).getByRole('button', { name: 'Run' }).click();
  await expect(page.getByRole('alert').filter({ hasText: 'Cannot run a.yaml, line 4' })).toContainText(
    '{{word}} has no value',
  );
  await designer.openFile('application.properties');
  await expect(designer.sourceLine('from')).toBeHidden();
  await designer.pane('Source').locator('.view-lines').click();
  await page.keyboard.type('word=bird');
  await designer.openFile('a.yaml');
  await expect(designer.step(/^Set body/)).toBeVisible();
  await designer.send({ body: 'x' });
  await expect(designer.row('x → bird').first()).toContainText('Reply in');
});

test("another program's request is shown as a pair, and its markup as text", async ({ open }) => {
  const designer = await open({ 'a.yaml': route('transform: {simple: "${body}!"}') });
  await designer.run();
  const markup = '<img src=x onerror=alert(1)>';
  const sent = await runToEnd([
    'send',
    'jms:in',
    '--body',
    markup,
    '--request',
    '--broker',
    designer.server.sandboxUrl,
  ]);
  expect(sent.stdout).toBe(`${markup}!\n`);
  await designer.row('Request received').click();
  await expect(designer.pane('Details').getByRole('region', { name: 'Reply' })).toContainText(`${markup}!`);
  await designer.button('Stop').click();
  await expect(designer.button('Run')).toBeVisible();
});

test('a broker that cannot be reached says what to check, and one that can is used', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': route('transform: {constant: pong}') });
  const problem = page.getByRole('dialog').getByRole('alert');
  const port = await freePort();
  await designer.connectTo(`stomp://127.0.0.1:${port}`);
  await expect(problem).toContainText(`Nothing listens on 127.0.0.1:${port}. Check that the broker is running`);
  await designer.connectTo(`ws://127.0.0.1:${port}`);
  await expect(problem).toContainText('takes WebSocket connections');
  await designer.connectTo('localhost');
  await expect(problem).toContainText('is not a broker URL');

  const broker = await startSandbox();
  await designer.connectTo(broker.webSocketUrl);
  await expect(designer.button(/^Broker: 127.*Connected$/)).toBeVisible();
  await designer.run();
  expect((await runToEnd(['send', 'jms:in', '--body', 'ping', '--request', '--broker', broker.url])).stdout).toBe(
    'pong\n',
  );
  await broker.stop();
  await expect(designer.button(/Reconnecting/)).toBeVisible();
});

test("Camel's artemis example opens, runs and exchanges messages, unedited", async ({ open }) => {
  test.skip(!corpusFolder, 'SIGNALBOX_CORPUS is not set');
  const files = corpusFiles(/artemis--(producer|consumer)/).map(({ name, bytes }) => [name.replace(/.*--/, ''), bytes]);
  const designer = await open(Object.fromEntries(files));
  await designer.run();
  await designer.openFile('producer');
  await expect(designer.step('From: timer:start')).toBeVisible();
  await designer.run();
  await expect(designer.count('To: jms:numbers')).toBeVisible();
  await expect(designer.row(/INFO.*"orderId": \d+, "item": "widget", "quantity": \d/).first()).toBeVisible();
});

test('heart-beats go on while the page’s own timers stand still, as in a background tab', async ({ open, page }) => {
  let beats = 0;
  page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => String(payload) === '\n' && beats++));
  await open({});
  const session = await page.context().newCDPSession(page);
  await session.send('Debugger.enable');
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  await session.send('Runtime.evaluate', { expression: 'setTimeout(() => { debugger; })' });
  await paused;
  const before = beats;
  await expect.poll(() => beats, { timeout: 40_000 }).toBeGreaterThan(before);
  await session.send('Debugger.resume');
});

test('jq, the validators, mustache and cron run in the page', async ({ open }) => {
  const designer = await open({
    'a.yaml':
      routeText(
        'jms:order',
        'to: json-validator:order.json',
        'setBody: {jq: .sku}',
        'to: mustache:order.mustache',
        'to: validator:order.xsd',
        'setBody: {xpath: {expression: "concat(/order, 9 > 10)", resultType: String}}',
        'log: "made ${body}"',
      ) + routeText('"cron:tick?schedule=* * * * * ?"', `setBody: {constant: '{"sku": "pen"}'}`, 'to: jms:order'),
    'order.json': '{"required": ["sku"]}',
    'order.mustache': '<order>{{body}}</order>',
    'order.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="order" type="string"/></schema>',
  });
  await designer.button('Fold the panel').click();
  await designer.run();
  await expect(designer.step(/^Log: made/)).toHaveAttribute('data-passage', 'passed');
});
