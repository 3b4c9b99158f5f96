import { createServer } from 'node:http';
import { expect } from '@playwright/test';
import { startSandbox } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { routeText, test, type Designer } from './support/designer';

const stoppedAt = (designer: Designer, text: string) =>
  expect(designer.pane('Stopped exchange').getByRole('heading', { level: 3 })).toHaveText(text);
async function reply(designer: Designer, text: string) {
  await designer.radio('Traffic').click();
  await expect(designer.pane('Details').getByRole('region', { name: 'Reply' }).locator('pre')).toHaveText(text);
}

const SOURCES = {
  'a.yaml': routeText('jms:in', 'log: first', 'transform: { simple: "${body}!" }'),
  'a.xml':
    '<routes><route>\n<from uri="jms:in"/>\n<log message="first"/>\n<transform><simple>${body}!</simple></transform>\n</route></routes>',
  'A.java':
    'class A extends RouteBuilder { public void configure() {\nfrom("jms:in")\n.log("first")\n.transform().simple("${body}!");\n} }',
};

for (const [name, text] of Object.entries(SOURCES))
  test(`a breakpoint in the gutter of ${name} stops an exchange`, async ({ open, page }) => {
    const designer = await open({ [name]: text });
    await designer.showSource();
    // Monaco draws its lines anew when it has coloured them.
    let line;
    await expect.poll(async () => (line = await designer.sourceLine('transform').boundingBox())).not.toBeNull();
    const margin = await designer.pane('Source').boundingBox();
    await page.mouse.click(margin.x + 10, line.y + 8);
    await expect(designer.step('Breakpoint at Transform')).toHaveAttribute('data-on', 'true');
    await designer.send({ body: 'x' });
    await stoppedAt(designer, 'Before Transform ${body}!');
    await page.keyboard.press('F8');
    await reply(designer, 'x!');
  });

test('conditions, hit counts and exceptions stop only their exchanges, and breakpoints last', async ({
  open,
  page,
}) => {
  const designer = await open({
    'a.yaml': routeText('jms:in?asyncConsumer=true', 'log: first', 'validate: { simple: "${body} != \'bad\'" }'),
  });
  await designer.step('Breakpoint at Log').click();
  await designer.radio('Debugger').click();
  const item = designer.pane('Breakpoints').getByRole('listitem', { name: 'Log first' });
  await item.getByLabel('Condition').fill("${body} startsWith 'stop'");
  await item.getByLabel('From hit').fill('2');
  await designer.add('Add a step after From', 'set body');
  await page.reload();
  await designer.radio('Debugger').click();
  await expect(item.getByLabel('Condition')).toHaveValue("${body} startsWith 'stop'");

  for (const body of ['stop 1', 'go', 'stop 2', 'stop 3']) await designer.send({ body, oneWay: true });
  await expect(designer.pane('Stopped exchange').getByLabel('Stopped exchanges').locator('option')).toHaveText([
    /^stop 2/,
    /^stop 3/,
  ]);
  await expect(designer.count(/^Validate/)).toHaveText('2');
  await item.getByLabel('On', { exact: true }).uncheck();
  await designer.button('Continue').click();
  await expect(designer.pane('Stopped message').getByLabel('Body')).toHaveValue('stop 3');
  await designer.button('Continue').click();

  await page.getByLabel('Stop on any exception').check();
  for (const body of ['stop 4', 'bad']) await designer.send({ body, oneWay: true });
  await stoppedAt(designer, "Failed at Validate ${body} != 'bad'");
  await expect(designer.pane('Stopped exchange')).toContainText('PredicateValidationException');
});

test('steps go over, into a direct call and across a queue, and out', async ({ open, page }) => {
  const designer = await open({
    'a.yaml':
      routeText('jms:in', 'to: direct:over', 'to: direct:into', 'to: jms:far', 'log: back') +
      routeText('direct:over', 'log: unseen') +
      routeText('direct:into', 'log: inside', 'log: passed') +
      routeText('jms:far', 'log: remote'),
  });
  await designer.breakAt('To: direct:over');
  await designer.send({ body: 'x' });
  await stoppedAt(designer, 'Before To direct:over');
  const steps = [
    ['F10', 'To direct:into'],
    ['F11', 'From direct:into'],
    ['F11', 'Log inside'],
    ['Shift+F11', 'To jms:far'],
    ['F11', 'From jms:far'],
    ['F10', 'Log remote'],
  ];
  for (const [key, place] of steps) {
    await page.keyboard.press(key);
    await stoppedAt(designer, `Before ${place}`);
  }
  await expect(designer.step('Log: remote')).toHaveAttribute('data-stopped', 'true');
  await page.keyboard.press('F10');
  await stoppedAt(designer, 'Before Log back');
  await page.keyboard.press('F8');
  await reply(designer, 'x');
});

test('a step into a one-way message shows its consumer, and Continue lets its sender go too', async ({
  open,
  page,
}) => {
  const designer = await open({
    'a.yaml': routeText('jms:in', 'to: jms:far', 'log: back') + routeText('jms:far', 'log: remote'),
  });
  await designer.breakAt('To: jms:far');
  await designer.send({ body: 'x', oneWay: true });
  await stoppedAt(designer, 'Before To jms:far');
  await page.keyboard.press('F11');
  await stoppedAt(designer, 'Before From jms:far');
  await expect(designer.step('Log: back')).toContainText('1 stopped');
  await page.keyboard.press('F8');
  await expect(designer.count('Log: back')).toHaveText('1');
  await expect(designer.count('Log: remote')).toHaveText('1');
  await expect(designer.pane('Stopped exchange')).toBeHidden();
});

test('a stopped message is watched and changed, and its request does not time out', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': routeText('jms:in', 'transform: { simple: "${body} ${header.n} ${exchangeProperty.p} ${variable.v}" }'),
  });
  await designer.breakAt(/^Transform/);
  await designer.send({ body: 'old', headers: { n: '1' }, seconds: '2' });
  await page.getByLabel('Evaluate and watch').fill('${header.n} > 1');
  await page.keyboard.press('Enter');
  const [watched, message] = [
    page.getByRole('list', { name: 'Watches' }).locator('output'),
    designer.pane('Stopped message'),
  ];
  await expect(watched).toHaveText('false');
  await message.getByLabel('n', { exact: true }).fill('2');
  await message.getByLabel('Body').fill('new');
  await expect(watched).toHaveText('true');
  for (const [part, name] of [
    ['Properties', 'p'],
    ['Variables', 'v'],
  ]) {
    await message.getByRole('radio', { name: part }).click();
    await message.getByLabel('New name').fill(name);
    await page.keyboard.press('Enter');
    await message.getByLabel(name, { exact: true }).fill(name.toUpperCase());
  }
  await page.waitForTimeout(2500);
  await page.keyboard.press('F8');
  await reply(designer, 'new 2 P V');
});

test("a foreign requester's time-out is warned of, and closing the tab leaves its message on the broker", async ({
  open,
  page,
}) => {
  const designer = await open({ 'a.yaml': routeText('jms:in?transacted=true', 'log: first') });
  await designer.breakAt('Log: first');
  await designer.run();
  const client = await stompClient(designer.server.sandboxUrl);
  await client.send('/queue/in', 'held', { 'reply-to': '/queue/back' });
  await expect(designer.pane('Stopped exchange')).toContainText('its time-out keeps running');
  await page.close();
  await client.subscribe('/queue/in');
  expect(await client.receive('/queue/in')).toMatchObject({ text: 'held', headers: { redelivered: 'true' } });
});

test('a finished exchange is stepped back through and run again, on a real broker after a warning', async ({
  open,
  page,
}) => {
  const designer = await open({
    'a.yaml': routeText(
      'jms:in',
      'setBody: { simple: "${body} one" }',
      'setBody: { simple: "${body} two" }',
      'log: "end ${body}"',
    ),
  });
  const broker = await startSandbox();
  await designer.connectTo(broker.webSocketUrl);
  await designer.send({ body: 'x', oneWay: true });
  await designer.row(/^Log/).click();
  const changed = designer.pane('Details').locator('[data-state=after]');
  await designer.button('Step back').click();
  await expect(changed).toHaveText('x one two');
  await designer.button('Step back').click();
  await expect(changed).toHaveText('x one');
  await designer.button('Step forward').click();
  await designer.button('Run again from here').click();
  await expect(page.getByRole('dialog')).toContainText('is sent again, to the real broker');
  await page.getByRole('dialog').getByLabel('Body').fill('edited');
  await designer.button('Send again').click();
  await expect(designer.row('end edited two')).toBeVisible();
  await broker.stop();
});

test('an edit reloads a running route, and no message is lost or doubled', async ({ open }) => {
  const designer = await open({
    'a.yaml': routeText('jms:in', 'delay: { constant: 60 }', 'setHeader: { name: by, constant: old }', 'to: jms:out'),
  });
  await designer.run();
  const client = await stompClient(designer.server.sandboxUrl);
  await client.subscribe('/queue/out');
  await designer.step(/^Set header/).click();
  const received = [];
  let sent = 0;
  const feed = async () => {
    while (sent - received.length < 5) await client.send('/queue/in', String(sent++));
    received.push(await client.receive('/queue/out'));
  };
  await feed();
  const editing = designer.field('Expression').fill('new');
  while (received.at(-1).headers.by !== 'new') await feed();
  await editing;
  while (received.length < sent) received.push(await client.receive('/queue/out'));
  expect(received.map(({ text }) => Number(text)).sort((a, b) => a - b)).toEqual([...Array(sent).keys()]);
});

test('a stand-in is set in the properties panel, and what has no end ends in an error', async ({ open }) => {
  const designer = await open({
    'a.yaml': routeText('jms:in', 'bean: { ref: pricer }') + routeText('direct:loop', 'to: direct:loop'),
  });
  await designer.step('Bean: pricer').click();
  await designer.field('In its place').selectOption('script');
  await designer.field('JavaScript').fill("while (body === 'spin');\nreturn `${body * 3}`;");
  await designer.button('Save the stand-in').click();
  await expect(designer.step('Bean: pricer').getByRole('img', { name: 'Note' })).toBeVisible();
  expect(designer.onDisk('signalbox.yaml')).toMatch(/^version: 1\nstandIns:\n {2}bean:pricer:\n {4}script:/);
  await designer.send({ body: 'spin', oneWay: true });
  await designer.row(/Bean.*Failed/).click();
  await expect(designer.pane('Details')).toContainText('endless loop');
  await designer.send({ to: 'direct:loop', body: 'x' });
  await expect(designer.pane('Details')).toContainText('call each other without end');
  await designer.send({ to: 'jms:in', body: '22' });
  await reply(designer, '66');
});

test('a route reaches a host only once the user allows it', async ({ open, page }) => {
  const requests = [];
  const server = createServer((request, response) => (requests.push(request.url), response.end('hello'))).listen(
    0,
    '127.0.0.1',
  );
  await new Promise((resolve) => server.once('listening', resolve));
  const designer = await open({
    'a.yaml': routeText('direct:a', `to: http://127.0.0.1:${server.address().port}/path`),
  });
  const send = async (button: string) => {
    await page.keyboard.press('F7');
    await page.keyboard.press('ControlOrMeta+Enter');
    await page
      .getByRole('dialog', { name: /^Allow http/ })
      .getByRole('button', { name: button })
      .click();
  };
  await send('Cancel');
  await expect(designer.pane('Details')).toContainText('You did not allow');
  expect(requests).toEqual([]);
  await send('Allow');
  await reply(designer, 'hello');
  expect(requests).toEqual(['/path']);
  server.close();
});
