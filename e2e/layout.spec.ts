import AxeBuilder from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { stompClient } from '../src/testing/stomp-client';
import { routeText, test } from './support/designer';

const LAPTOP = { width: 1366, height: 768 };
test.use({ viewport: LAPTOP });

const ROUTE = routeText('jms:in', 'log: first', 'log: second');
const flatRoute = (id: string, settings = '') =>
  `- route: { id: ${id}, ${settings} from: { uri: "direct:${id}", steps: [{ log: in ${id} }] } }\n`;

async function shareOf(part: Locator) {
  const { width, height } = await part.boundingBox();
  return { width: width / LAPTOP.width, height: height / LAPTOP.height };
}
const areaOf = (part: Locator) => shareOf(part).then(({ width, height }) => width * height);
const heightOf = (part: Locator) => shareOf(part).then(({ height }) => height);

/** The canvas answers a change of its size within a frame. */
const settled = (page: Page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

test('panels take room when they have something to show, and nothing moves under the pointer', async ({
  open,
  page,
}) => {
  const designer = await open({ 'a.yaml': ROUTE });
  await expect(designer.pane('Properties')).toBeHidden();
  expect(await areaOf(designer.pane('Canvas'))).toBeGreaterThan(0.65);

  const step = designer.step('Log: first');
  const before = await step.boundingBox();
  const staysPut = async () => {
    await settled(page);
    expect(await step.boundingBox()).toEqual(before);
  };
  await designer.run();
  await step.click();
  await expect(designer.field('Message')).toHaveValue('first');
  await staysPut();

  const client = await stompClient(designer.server.sandboxUrl);
  await client.send('/queue/in', 'x');
  await expect.poll(() => heightOf(designer.pane('Traffic'))).toBeGreaterThan(0.4);
  expect((await shareOf(designer.pane('Traffic'))).width).toBe(1);
  await staysPut();
  await page.keyboard.press('ControlOrMeta+B');
  await expect(designer.pane('Files')).toBeHidden();
  await staysPut();
  await page.keyboard.press('Escape');
  await expect(designer.pane('Properties')).toBeHidden();
  await staysPut();
});

test('a step that a panel would cover stays in sight', async ({ open }) => {
  const designer = await open({ 'a.yaml': ['a', 'b', 'c', 'd'].map((id) => flatRoute(id)).join('') });
  await designer.step('Log: in d').click();
  await expect(designer.field('Message')).toHaveValue('in d');
  await expect(designer.step('Log: in d')).toBeInViewport({ ratio: 0.99 });
});

test('panels fold by button, key and command, and stay so until they are needed', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  await designer.step('Log: first').click();
  await designer.button('Show or fold the properties').click();
  await designer.command('fold the side bar');
  await page.keyboard.press('ControlOrMeta+J');
  await page.reload();
  await designer.step('Log: second').click();
  await designer.send({ body: 'x' });
  await expect(designer.count('Log: second')).toHaveText('1');
  for (const name of ['Files', 'Properties']) await expect(designer.pane(name)).toBeHidden();
  expect(await areaOf(designer.pane('Canvas'))).toBeGreaterThan(0.84);

  await designer.add('Add a step after From', 'set body');
  await expect(designer.field('Expression')).toBeVisible();
  await designer.radio('Traffic').click();
  await expect.poll(() => heightOf(designer.pane('Traffic'))).toBeGreaterThan(0.4);
  await designer.button('Maximise the panel').click();
  await expect(designer.pane('Canvas')).toBeHidden();
  expect(await areaOf(designer.pane('Traffic'))).toBeGreaterThan(0.9);
  await designer.command('second');
  await expect(designer.step('Log: second')).toHaveAttribute('aria-pressed', 'true');

  const { height } = await designer.pane('Traffic').boundingBox();
  await page.getByRole('separator', { name: 'Height of the panel' }).press('ArrowUp');
  await expect.poll(async () => (await designer.pane('Traffic').boundingBox()).height).toBeCloseTo(height + 24, -0.5);
});

test('the source stands beside the canvas or in its place, and none of a line is cut off', async ({ open, page }) => {
  const usual = 'x'.repeat(60);
  const designer = await open({
    'a.yaml': routeText('jms:in', `log: ${usual}`, `log: ${'word '.repeat(40)}end`),
    'b.yaml': `${ROUTE}      - log: [`,
  });
  await designer.showSource();
  await expect(designer.sourceLine(`- log: ${usual}`)).toHaveCount(1);
  await expect(designer.sourceLine('end').getByText('end')).toBeInViewport({ ratio: 1 });
  await designer.sourceLine(usual).click();
  await expect(designer.step(`Log: ${usual}`)).toHaveAttribute('aria-pressed', 'true');
  await expect(designer.pane('Properties')).toBeHidden();

  await page.keyboard.press('ControlOrMeta+U');
  await page.reload();
  await expect(designer.sourceLine(usual)).toBeVisible();
  await expect(designer.pane('Canvas')).toBeHidden();

  await designer.radio('Canvas').click();
  await expect(designer.pane('Source')).toBeHidden();
  await designer.openFile('b.yaml');
  await designer.button('Show the line').click();
  await expect(designer.sourceLine('log: [')).toBeVisible();
});

test('a stopped exchange brings the layout for debugging, and takes it away again', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  const layout = designer.button('Layout for debugging');
  await designer.breakAt('Log: first');
  await page.keyboard.press('ControlOrMeta+J');
  await designer.send({ body: 'x' });
  await expect(layout).toHaveAttribute('aria-pressed', 'true');
  expect((await shareOf(designer.pane('Canvas'))).width).toBe(1);
  expect(await heightOf(designer.pane('Debugger'))).toBeGreaterThan(0.4);

  await page.keyboard.press('F10');
  await expect(designer.step('Log: second')).toHaveAttribute('data-stopped', 'true');
  await expect(designer.pane('Files')).toBeHidden();
  await page.keyboard.press('F8');
  for (const name of ['Files', 'Properties']) await expect(designer.pane(name)).toBeVisible();
  expect(await heightOf(designer.pane('Debugger'))).toBeLessThan(0.05);

  await layout.click();
  await expect(designer.pane('Breakpoints')).toBeVisible();
  await expect(designer.pane('Files')).toBeHidden();
  await layout.click();
  await expect(designer.pane('Files')).toBeVisible();
});

const GUARDED = {
  'a.yaml': [
    '- errorHandler: { deadLetterChannel: { deadLetterUri: "jms:dead" } }\n',
    flatRoute('plain'),
    flatRoute('strict', 'routeConfigurationId: strict,'),
  ].join(''),
  'b.xml': `<routeConfiguration id="strict">
    <onException><exception>java.io.IOException</exception><log message="io"/></onException>
    <onException><exception>java.sql.SQLException</exception><log message="sql"/></onException>
  </routeConfiguration>`,
};

test('an error handler shows on the routes that it guards, and leads to its definition', async ({ open, page }) => {
  const designer = await open(GUARDED);
  const chips = designer.step(/^On failure/);
  await expect(chips).toHaveText(['Dead letters', 'Dead letters', 'IOException']);
  await chips.first().click();
  await expect(designer.step(/^Error handler/)).toHaveAttribute('aria-pressed', 'true');
  await designer.button('Delete').click();
  await expect(chips).toHaveText(['IOException', 'SQLException']);
  await page.keyboard.press('ControlOrMeta+Z');

  await designer.step('All 3 error handlers').click();
  await page.getByRole('menuitem', { name: 'On SQLException, from the route configuration strict in b.xml' }).click();
  await expect(designer.step('On exception: SQLException')).toHaveAttribute('aria-pressed', 'true');
});

test('the Broker view opens on the queues, and a click watches one', async ({ open, page }) => {
  const designer = await open({});
  const broker = designer.pane('Broker');
  await designer.radio('Broker').click();
  await expect(broker).toContainText('no queues yet');
  await designer.radio('Routes').click();
  const client = await stompClient(designer.server.sandboxUrl);
  for (const queue of ['orders', 'bills', 'other']) await client.send(`/queue/${queue}`, 'before');

  const firstWords = page.evaluate(async () => {
    const said = () => document.querySelector('.monitor .empty')?.textContent;
    while (!said()) await new Promise(requestAnimationFrame);
    return said();
  });
  await designer.radio('Broker').click();
  expect(await firstWords).toContain('Loading the queues');
  await expect(broker.getByRole('columnheader')).toContainText(['Queue', 'Depth', 'Consumers']);

  const watched = page.getByRole('list', { name: 'Watched' }).getByRole('listitem');
  await designer.button('Watch orders').click();
  await expect(broker).toContainText('Watching. Each message');
  await designer.radio('Queues').click();
  await designer.button('Watch bills').click();
  await expect(watched).toHaveText(['orders', 'bills']);
  const sendToAll = async (body: string) => {
    for (const queue of ['other', 'orders', 'bills']) await client.send(`/queue/${queue}`, body);
  };
  const rows = page.getByRole('listbox', { name: 'Messages' }).getByRole('option');
  await sendToAll('one');
  await expect(rows).toHaveText([/orders\s*one/, /bills\s*one/]);
  await expect(broker).toContainText(/Time\s*Destination\s*Body\s*Role/);
  await designer.button('Leave out orders').click();
  await designer.button('Watch by name…').click();
  await page.getByLabel('Destinations to watch').fill('jms:a,b');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('Name one queue or topic');
  await designer.button('Cancel').click();
  await expect(watched).toHaveText(['bills']);
  await sendToAll('two');
  await expect(rows).toHaveText([/orders\s*one/, /bills\s*one/, /bills\s*two/]);

  await designer.radio('Queues').click();
  await expect(
    page
      .getByRole('row', { name: /^orders/ })
      .getByRole('cell')
      .first(),
  ).toHaveText('3');
});

test('waiting messages are ticked with pointer and keyboard, and only those are purged', async ({ open, page }) => {
  const designer = await open({});
  const client = await stompClient(designer.server.sandboxUrl);
  for (const body of 'abc') await client.send('/queue/work', body);
  await designer.radio('Broker').click();
  await designer.button('work').click();
  const rows = page.getByRole('listbox', { name: 'Waiting' }).getByRole('option');
  await rows.first().getByTitle('Tick').click();
  await rows.nth(1).click();
  for (const key of ['ArrowDown', 'Space']) await page.keyboard.press(key);
  await designer.button('Purge').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Purge' }).click();
  await expect(rows).toHaveText([/b$/]);
});

test('a reply that was not watched for is not called lost', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  await designer.run();
  const client = await stompClient(designer.server.sandboxUrl);
  const ask = (queue: string) =>
    client.send(`/queue/${queue}`, 'ask', { 'reply-to': '/queue/back', expires: String(Date.now() + 1500) });
  await client.subscribe('/queue/back');
  await designer.radio('Broker').click();
  await designer.button('Watch in').click();
  await expect(page.getByText('Live', { exact: true })).toBeVisible();
  await ask('in');
  await client.receive('/queue/back');
  await designer.radio('Conversations').click();
  await expect(page.getByRole('note')).toContainText('Watch everything to see them');

  await designer.watch();
  await expect(page.getByRole('note')).toBeHidden();
  await ask('nobody');
  await designer.radio('Diagnoses').click();
  await expect(page.getByRole('list', { name: 'Diagnoses' }).getByRole('listitem')).toHaveText([/nobody/]);
});

for (const colorScheme of ['light', 'dark'] as const)
  test(`axe finds nothing in the layouts and the Broker view, in the ${colorScheme} theme`, async ({ open, page }) => {
    await page.emulateMedia({ colorScheme });
    const designer = await open(GUARDED);
    const check = async (where: string) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
      expect.soft(found, where).toEqual([]);
    };
    await designer
      .step(/^On failure/)
      .first()
      .click();
    await designer.showSource();
    await check('canvas, source and properties');

    await designer.radio('Broker').click();
    await designer.watch();
    await expect(page.getByText('Live', { exact: true })).toBeVisible();
    const client = await stompClient(designer.server.sandboxUrl);
    await client.send('/queue/nobody', 'ask', { 'reply-to': '/queue/back', expires: String(Date.now() + 1500) });
    await designer.radio('Queues').click();
    await designer.button('nobody').click();
    await check('queues');
    await designer.radio('Diagnoses').click();
    await expect(page.getByRole('list', { name: 'Diagnoses' })).toBeVisible();
    await check('diagnoses');
  });
