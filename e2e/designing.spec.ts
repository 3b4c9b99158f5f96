import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { parse } from 'yaml';
import { expect } from '@playwright/test';
import { startSandbox } from '../src/testing/signalbox';
import { Designer, downloaded, examples, routeText, test } from './support/designer';

const ROUTE = routeText(
  'direct:a',
  'log: one',
  'log: two',
  'filter:\n          simple: "${body}"\n          steps:\n            - log: inner',
);
const cards = (designer: Designer) => designer.pane('Canvas').locator('.card .code');
const shows = (designer: Designer, ...labels: string[]) => expect(cards(designer)).toHaveText(['direct:a', ...labels]);
const tall = { width: 1400, height: 1100 };

test('the form guides a JMS endpoint, and takes placeholders anywhere', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': routeText('direct:a', 'to: { uri: "jms:q?password=secret", pattern: InOut }'),
    'application.properties': 'keep=false',
  });
  await designer.step(/^To/).click();
  const sentence = page.getByRole('note', { name: 'On the wire' });
  await expect(sentence).toHaveText(
    'Sends a request to the queue q (persistent, to expire after 20 s), and waits 20 s for a reply with its correlation id on a temporary queue.',
  );
  await expect(designer.field('Password')).toHaveAttribute('type', 'password');
  await designer.pane('Properties').getByText('Reply style').click();
  await designer.type('Reply To', 'answers');
  await expect(designer.pane('Properties').locator('.option-help')).toContainText('ReplyTo');
  await designer.field('Reply To Type').selectOption('Exclusive');
  await expect(sentence).toContainText('on answers, which it has to itself');
  await designer.pane('Properties').getByText('Quality of service', { exact: true }).click();
  await designer.button('A placeholder for Delivery Persistent').click();
  await designer.type('Delivery Persistent', '{{keep}}');
  await expect(designer.pane('Properties').getByText('= false')).toBeVisible();
  await designer
    .pane('Properties')
    .getByText(/^More options/)
    .click();
  await designer.field('Search options').fill('connectionFactory');
  await expect(designer.pane('Properties').getByText('Export only').first()).toBeVisible();
});

test('an expression is completed, and shows its result on the sample', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': routeText('direct:a', 'setBody: { simple: x }'),
    'signalbox.yaml': 'messages:\n  a.yaml: { to: "direct:a", body: b, headers: { colour: red } }',
  });
  await designer.step(/^Set body/).click();
  await designer.type('Expression', '${hea');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('listbox', { name: 'Completions' })).toContainText('header.colour');
  await page.keyboard.press('Enter');
  await expect(designer.field('Expression')).toHaveValue('${header.colour}');
  await expect(designer.pane('Properties').locator('output')).toHaveText('red');
});

test('steps are dragged, duplicated, disabled, wrapped and extracted, each as one undo', async ({ open, page }) => {
  await page.setViewportSize(tall);
  const designer = await open({ 'a.yaml': ROUTE });
  const undone = async () => {
    await page.keyboard.press('ControlOrMeta+Z');
    await shows(designer, 'one', 'two', '${body}', 'inner');
    await expect(designer.button('Save')).toBeDisabled();
  };
  await designer.step('Log: one').dragTo(designer.step('Add a step in Filter'));
  await shows(designer, 'two', '${body}', 'one', 'inner');
  await undone();
  await designer.step('Log: inner').dragTo(designer.step('Add a step after From'));
  await shows(designer, 'inner', 'one', 'two', '${body}');
  await undone();

  const selectBoth = async () => {
    await designer.pane('Canvas').click({ position: { x: 5, y: 5 } });
    await designer.step('Log: one').click();
    await designer.step('Log: two').click({ modifiers: ['Shift'] });
  };
  await selectBoth();
  await page.keyboard.press('ControlOrMeta+D');
  await shows(designer, 'one', 'two', 'one', 'two', '${body}', 'inner');
  await undone();
  await selectBoth();
  await page.keyboard.press('d');
  await expect(designer.pane('Canvas').locator('[data-disabled=true]')).toHaveCount(2);
  await undone();
  await selectBoth();
  await designer.command('wrap in dotry');
  await shows(designer, 'one', 'two', 'Exception', '${body}', 'inner');
  await undone();
  await selectBoth();
  await designer.command('extract');
  await designer.answer('both');
  await shows(designer, 'direct:both', '${body}', 'inner', 'direct:both', 'one', 'two');
  await undone();
});

test('steps are copied as text, and pasted into a file of another format', async ({ open, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const designer = await open({
    'a.yaml': ROUTE,
    'b.xml': '<routes>\n  <route>\n    <from uri="direct:b"/>\n  </route>\n</routes>\n',
  });
  await designer.step(/^Filter/).click();
  await page.keyboard.press('ControlOrMeta+C');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    '- filter:\n    simple: "${body}"\n    steps:\n      - log: inner\n',
  );
  await designer.openFile('b.xml');
  await designer.step('From: direct:b').click();
  await page.keyboard.press('ControlOrMeta+V');
  await expect(designer.step('Log: inner')).toBeVisible();
  await designer.save();
  expect(designer.onDisk('b.xml')).toMatch(
    /<filter>\s+<simple>\$\{body\}<\/simple>\s+<log message="inner"\/>\s+<\/filter>/,
  );
});

test('a route is edited by keyboard alone, and the sheet lists the keys', async ({ open, page }) => {
  await page.setViewportSize(tall);
  const designer = await open({ 'a.yaml': ROUTE });
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Alt+ArrowDown']) await page.keyboard.press(key);
  await shows(designer, 'two', 'one', '${body}', 'inner');
  await page.keyboard.press('a');
  await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
  await page.keyboard.type('log\n');
  await expect(designer.field('Message')).toHaveValue('${body}');
  await page.keyboard.press('Escape');
  await page.keyboard.press('e');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('typed');
  await shows(designer, 'two', 'one', 'typed', '${body}', 'inner');
  await designer.command('keyboard shortcuts');
  await expect(page.getByRole('dialog')).toContainText(/Step into\s*F11/);
});

test('search, jumps and a rename reach across files, which can be renamed and deleted', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': routeText('direct:a', 'to: jms:queue:orders'),
    'b.yaml': routeText('jms:orders', 'log: needle'),
  });
  await designer.step('To: jms:queue:orders').click();
  await page.keyboard.press('g');
  await expect(designer.step('From: jms:orders')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('g');
  await expect(designer.step('To: jms:queue:orders')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('F2');
  await designer.answer('sales');
  await page.keyboard.press('ControlOrMeta+Shift+S');
  await expect
    .poll(() => designer.onDisk('a.yaml') + designer.onDisk('b.yaml'))
    .toMatch(/jms:queue:sales[^]*jms:sales/);
  await designer.command('needle');
  await expect(designer.step('Log: needle')).toHaveAttribute('aria-pressed', 'true');
  await designer.command('rename the file');
  await designer.answer('c.yaml');
  await expect(designer.pane('Files').getByRole('listitem')).toHaveText(['a.yaml', 'c.yaml']);
  await designer.command('delete the file');
  await designer.button('Delete it').click();
  await expect(designer.pane('Files').getByRole('listitem')).toHaveText(['a.yaml']);
  expect(['b.yaml', 'c.yaml'].filter((name) => existsSync(join(designer.folder, name)))).toEqual([]);
});

test('a draft, the zoom, the selection and what is collapsed survive a reload', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  await designer.step('Collapse Filter').click();
  await designer.button('Show the minimap').click();
  await designer.button('Zoom out').click();
  await designer.step('Log: two').click();
  await designer.type('Message', 'draft');
  const before = await designer.step('Log: one').boundingBox();
  await page.reload();
  await shows(designer, 'one', 'draft', '${body}');
  await expect(designer.step('Log: draft')).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(() => designer.step('Log: one').boundingBox()).toEqual(before);
  await expect(page.getByRole('img', { name: 'Minimap' })).toBeVisible();
  expect(designer.onDisk('a.yaml')).toBe(ROUTE);

  await designer.button('Lay out sideways').click();
  await expect
    .poll(
      async () =>
        (await designer.step('Log: one').boundingBox()).y - (await designer.step('From: direct:a').boundingBox()).y,
    )
    .toBe(0);
  await designer.field('Message').fill('password=hunter2');
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).not.toMatch(/hunter2|draft/);
});

test('a change on disk is loaded live, and compared where both sides changed', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  writeFileSync(join(designer.folder, 'a.yaml'), ROUTE.replace('one', 'outside'));
  await designer.step('Log: outside').click();
  await designer.type('Message', 'mine');
  writeFileSync(join(designer.folder, 'a.yaml'), ROUTE.replace('one', 'theirs'));
  await designer.button('Compare').click();
  await expect(page.getByRole('region', { name: 'Differences' }).locator('del, ins')).toHaveText([
    /log: theirs/,
    /log: mine/,
  ]);
  await designer.button('Take the one on disk').click();
  await expect(designer.step('Log: theirs')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(designer.step('Log: mine')).toBeVisible();
});

test('a finding is fixed from the form and from the source, which completes and explains', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': routeText('direct:a', 'to: jms:a?priorty=1', 'to: jms:b?timeToLiv=1'),
    'b.xml': '<routes><route>\n<from uri="direct:b"/>\n\n</route></routes>',
  });
  await designer.showSource();
  await designer.step('To: jms:a').click();
  await designer.button('Rename to priority').click();
  await expect(designer.pane('Source').locator('.squiggly-error')).toHaveCount(1);
  await designer.sourceLine('timeToLiv').click();
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.getByText('Rename to timeToLive').last()).toBeVisible();
  await expect(page.locator('.action-widget .focused')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(designer.sourceLine('timeToLive=1')).toBeVisible();

  const suggested = (text: string) => expect(page.locator('.suggest-widget .focused')).toContainText(text);
  await designer.sourceLine('timeToLive').click();
  await page.keyboard.press('End');
  await page.keyboard.type('&requestTimeo');
  await suggested('requestTimeout');
  await page.keyboard.press('Tab');
  await expect(designer.sourceLine('&requestTimeout=')).toBeVisible();
  await designer.sourceLine('priority').getByText('to', { exact: true }).hover();
  await expect(page.locator('.monaco-hover').first()).toContainText('Sends the message to a');

  await designer.openFile('b.xml');
  await designer.sourceLine('direct:b').click();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.type('<wireT');
  await suggested('wireTap');
});

test('the topology joins all routes, counts, matches routing keys, and is downloaded', async ({ open, page }) => {
  const designer = await open(examples());
  await designer.button('Run and send the sample').click();
  await expect(designer.row('Hello, Ada').first()).toBeVisible();
  const picture = await downloaded(page, () => designer.command('canvas as svg'));
  expect(picture.text).toMatch(/^<svg[^]*>Bonjour, \$\{body\} !</);
  await designer.radio('Topology').click();
  const topology = designer.pane('Topology');
  await expect(topology.locator('.tally')).toHaveText(['1']);
  await expect(topology.locator('.reply').filter({ hasText: 'reply via replies.mine' })).toBeAttached();
  await expect(topology.getByRole('button', { name: 'JBI bus Tax {http://shop.example}' })).toBeAttached();
  await topology.getByLabel('Routing key').fill('us.error');
  await expect(topology.locator('[data-matches=true]')).toHaveText(['✓ *.error']);
  await designer.button('Download the topology').click();
  expect(
    (await downloaded(page, () => page.getByRole('menuitem', { name: 'As PNG' }).click())).bytes
      .subarray(1, 4)
      .toString(),
  ).toBe('PNG');
  await topology.getByRole('button', { name: 'Route pricing' }).click();
  await expect(designer.step('From: jms:queue:prices')).toHaveAttribute('aria-pressed', 'true');
});

test('the page works from a static host, with its own sandbox and with a broker over WebSocket', async ({ page }) => {
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
  const host = createServer(({ url }, response) => {
    const file = join('dist/ui', url.replace(/^\/any\/where\//, '') || 'index.html');
    if (existsSync(file))
      response.setHeader('content-type', types[extname(file)] ?? 'application/octet-stream').end(readFileSync(file));
    else response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await new Promise((resolve) => host.once('listening', resolve));
  await page.goto(`http://127.0.0.1:${host.address().port}/any/where/`);
  const designer = new Designer(page, '', undefined);
  await designer.button('Run and send the sample').click();
  await expect(designer.row('Ada → Hello, Ada!').first()).toBeVisible();

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), designer.command('open files from')]);
  await chooser.setFiles({
    name: 'mine.yaml',
    mimeType: 'text/yaml',
    buffer: Buffer.from(routeText('jms:mine?priorty=1', 'setBody: { constant: pong }')),
  });
  await designer.step('From: jms:mine').click();
  await designer.button('Rename to priority').click();
  await designer.save();
  await page.reload();
  await expect(designer.step('From: jms:mine')).toBeVisible();
  expect((await downloaded(page, () => designer.button('Download').click())).text).toContain('priority=1');
  const broker = await startSandbox();
  await designer.connectTo(broker.url);
  await expect(page.getByRole('dialog')).toContainText('only at a ws:// or wss:// URL');
  await designer.connectTo(broker.webSocketUrl);
  await designer.send({ body: 'ping' });
  await expect(designer.row('ping → pong').first()).toBeVisible();
  await broker.stop();
  host.close();
});

for (const colorScheme of ['light', 'dark'] as const)
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ open, page }) => {
    await page.emulateMedia({ colorScheme });
    const designer = await open(examples());
    await designer.showSource();
    const check = async (where: string) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.flatMap(({ id, nodes }) => nodes.slice(0, 3).map(({ html }) => `${id}: ${html.slice(0, 160)}`)),
          where,
        )
        .toEqual([]);
    };
    await designer.radio('Broker').click();
    await designer.watch();
    await designer.radio('Routes').click();
    await designer.breakAt(/^From/);
    await designer.sourceLine('greeter').waitFor();
    await designer.button('Run and send the sample').click();
    await designer.button('Continue').waitFor();
    await check('debugger');
    await designer.button('Continue').click();
    for (const panel of ['Traffic', 'Statistics', 'Scenarios', 'Topology', 'Broker'])
      await designer
        .radio(panel)
        .click()
        .then(() => check(panel));
    await page.getByRole('listbox').getByRole('option').first().click();
    await check('message');
    for (const tab of ['Conversations', 'Diagnoses', 'Queues'])
      await designer
        .radio(tab)
        .click()
        .then(() => check(tab));
    for (const dialog of ['search and commands', 'keyboard shortcuts', 'export a maven']) {
      await designer.command(dialog);
      await page.getByRole('dialog').waitFor();
      await check(dialog);
      await page.keyboard.press('Escape');
    }
  });

test('exceptions, handling and data formats are set in forms, and then run', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': `- onException:\n    steps:\n      - marshal: {}\n${routeText('jms:in', 'throwException: { exceptionType: java.io.IOException }')}`,
  });
  const section = (title) =>
    designer.pane('Properties').locator('details', { has: page.getByText(title, { exact: true }) });
  await designer.step(/^On exception/).click();
  await designer.type('Exception', 'java.io.IOException');
  await section('Handled').getByText('Handled').click();
  await section('Handled').getByLabel('Expression').pressSequentially('true');
  await designer.step(/^Marshal/).click();
  await designer.field('Data Format').selectOption('json');
  await designer.field('Data Format').selectOption('base64');
  await designer.type('Line Length', '0');
  await designer.save();
  expect(parse(designer.onDisk('a.yaml'), { schema: 'failsafe' })[0].onException).toEqual({
    exception: ['java.io.IOException'],
    handled: { constant: { expression: 'true' } },
    steps: [{ marshal: { base64: { lineLength: '0' } } }],
  });
  await designer.send({ body: 'Ada' });
  await expect(designer.row('QWRh').first()).toBeVisible();
});

for (const [file, text] of Object.entries({
  'a.yaml': routeText('jms:in', 'setHeaders: {}', "setBody: { simple: '${header.who} and ${header.what}' }"),
  'a.xml': `<route>\n  <from uri="jms:in"/>\n  <setHeaders/>\n  <setBody><simple>\${header.who} and \${header.what}</simple></setBody>\n</route>\n`,
}))
  test(`a list of headers is filled in a form, and then runs, in ${file}`, async ({ open }) => {
    const designer = await open({ [file]: text });
    const item = (number) => designer.pane('Properties').getByRole('group', { name: `Headers ${number}` });
    await designer.step(/^Set headers/).click();
    for (const [at, [name, value]] of [
      ['who', 'nobody'],
      ['who', '${body}'],
      ['what', 'tea'],
    ].entries()) {
      await designer.button('Add to Headers').click();
      await item(at + 1)
        .getByLabel('Name', { exact: true })
        .pressSequentially(name);
      await item(at + 1)
        .getByLabel('Expression')
        .fill(value);
    }
    await item(3).getByLabel('Language').selectOption('constant');
    await item(1).getByRole('button', { name: 'Remove' }).click();
    await expect(item(2).getByLabel('Expression')).toHaveValue('tea');
    await designer.send({ body: 'Ada' });
    await expect(designer.row('Ada and tea').first()).toBeVisible();
  });

test("a REST verb's parameters and responses, and a route's error handler are set in forms", async ({ open, page }) => {
  const designer = await open({
    'a.yaml':
      '- rest:\n    get:\n      - to: direct:a\n- route:\n    id: mine\n    from: { uri: direct:a, steps: [{ log: a }] }\n',
  });
  const form = designer.pane('Properties');
  await designer.step(/^Get/).click();
  await form.getByText('Param', { exact: true }).click();
  await designer.button('Add to Param').click();
  await designer.type('Name', 'size');
  await designer.field('Type').selectOption('query');
  await designer.field('Allowable Values').click();
  await page.keyboard.type('very small\nlarge');
  await form.getByText('Response Message', { exact: true }).click();
  await designer.button('Add to Response Message').click();
  await designer.type('Code', '404');
  await designer.type('Message', 'No such size');
  await designer.step(/mine/).click();
  await form.locator('summary', { hasText: 'Error Handler' }).click();
  await designer.field('Error Handler').selectOption('deadLetterChannel');
  await designer.type('Dead Letter Uri', 'jms:dead');
  await designer.save();
  const [{ rest }, { route }] = parse(designer.onDisk('a.yaml'));
  expect(rest.get[0].param).toEqual([{ name: 'size', type: 'query', allowableValues: ['very small', 'large'] }]);
  expect(rest.get[0].responseMessage).toEqual([{ code: 404, message: 'No such size' }]);
  expect(route.errorHandler).toEqual({ deadLetterChannel: { deadLetterUri: 'jms:dead' } });
  await designer.button('Remove the error handler').click();
  await designer.save();
  expect(designer.onDisk('a.yaml')).not.toContain('errorHandler');
});

test('panels keep the sizes that they were given, and commands that begin with the words come first', async ({
  open,
  page,
}) => {
  const designer = await open({ 'a.yaml': routeText('jms:in', 'log: a') });
  await designer.step('Log: a').click();
  const box = () => designer.pane('Properties').boundingBox();
  const before = await box();
  await page.mouse.move(before.x, before.y + 100);
  await page.mouse.down();
  await page.mouse.move(before.x - 120, before.y + 100, { steps: 3 });
  await page.mouse.up();
  const isWider = async () => Math.abs((await box()).width - before.width - 120) < 3;
  await expect.poll(isWider).toBe(true);
  await page.reload();
  await expect(designer.button('Broker: Sandbox, Connected')).toBeVisible();
  await expect.poll(isWider).toBe(true);

  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('dialog').getByRole('combobox').fill('re');
  await expect(page.getByRole('dialog').getByRole('option').first()).toHaveText(/^Re/);
});

test("a Spring error handler's redelivery is set in a form", async ({ open }) => {
  const context = (tries) =>
    `<camelContext>\n  <errorHandler id="h" type="DefaultErrorHandler">\n    <redeliveryPolicy maximumRedeliveries="${tries}"/>\n  </errorHandler>\n</camelContext>\n`;
  const designer = await open({ 'a.xml': context(2) });
  await designer.step(/^Error handler/).click();
  await designer.type('Maximum Redeliveries', '5');
  await designer.save();
  expect(designer.onDisk('a.xml')).toBe(context(5));
});
