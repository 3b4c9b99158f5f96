import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startDesigner } from '../src/testing/signalbox';
import { routeText, test } from './support/designer';

const FILE = 'orders.yaml';
const ORDERS = `# Café orders
- route:
    id: 'orders'   # keep this
    from:
      uri: "jms:queue:orders"
      steps:
        # say so
        - log: 'first'
        - to: direct:audit
`;

test('a canvas edit changes only its own lines, and canvas and source share one undo', async ({ open, page }) => {
  const designer = await open({ [FILE]: ORDERS });
  await designer.showSource();
  await designer.step('Log: first').click();
  await designer.type('Message', 'second');
  await designer.save();
  expect(designer.onDisk(FILE)).toBe(ORDERS.replace('first', 'second'));

  await designer.sourceLine('direct:audit').click();
  await page.keyboard.press('End');
  await page.keyboard.type('ing');
  await expect(designer.step('To: direct:auditing')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(designer.step('To: direct:audit')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(designer.sourceLine("log: 'first'")).toBeVisible();
  await designer.save();
  expect(designer.onDisk(FILE)).toBe(ORDERS);
  await designer.button('Redo').click();
  await expect(designer.step('Log: second')).toBeVisible();
});

test('selection follows both ways', async ({ open }) => {
  const designer = await open({ [FILE]: ORDERS });
  await designer.showSource();
  await designer.button('Show or fold the properties').click();
  await designer.sourceLine('direct:audit').click();
  await expect(designer.step('To: direct:audit')).toHaveAttribute('aria-pressed', 'true');
  await expect(designer.field('URI')).toHaveValue('direct:audit');
  await designer.step('Log: first').click();
  const topOf = async (locator) => (await locator.boundingBox())?.y;
  const highlight = designer.pane('Source').locator('.selected-source');
  await expect.poll(async () => (await topOf(highlight)) === (await topOf(designer.sourceLine('first')))).toBe(true);
});

test('while the source is invalid the canvas keeps its graph, and nothing is overwritten', async ({ open, page }) => {
  const designer = await open({ [FILE]: ORDERS });
  await designer.showSource();
  await designer.sourceLine('direct:audit').click();
  await page.keyboard.press('End');
  await page.keyboard.type(': oops');
  await expect(designer.pane('Canvas').getByRole('alert')).toContainText(/Line 9: Invalid YAML/);
  await expect(designer.pane('Source').locator('.squiggly-error')).toBeVisible();
  await designer.step('Log: first').click();
  await expect(designer.field('Message')).toBeDisabled();
  await expect(designer.step(/^Add a step/)).toHaveCount(0);
  await page.keyboard.press('Delete');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(designer.button('Save anyway')).toBeVisible();
  await designer.button('Run').click();
  await expect(page.getByText(`Cannot run ${FILE}, line 9`)).toBeVisible();
  expect(designer.onDisk(FILE)).toBe(ORDERS);
  await expect(designer.sourceLine('oops')).toBeVisible();
  await expect(designer.sourceLine('first')).toBeVisible();
});

test('a file keeps its encoding and its mixed line ends', async ({ open, page }) => {
  const mixed = ORDERS.replaceAll('\n', '\r\n').replace('steps:\r\n', 'steps:\n');
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const designer = await open({ [FILE]: utf16(mixed) });
  await designer.showSource();
  await expect(designer.pane('Source')).toContainText('Read as utf-16le');
  await designer.sourceLine('direct:audit').click();
  await page.keyboard.press('End');
  await page.keyboard.type('é');
  await designer.step('Log: first').click();
  await designer.type('Message', '€');
  await designer.save();
  expect(readFileSync(join(designer.folder, FILE))).toEqual(
    utf16(mixed.replace('first', '€').replace('audit', 'audité')),
  );
});

test('a file that changed on disk is overwritten only when the user says so', async ({ open, page }) => {
  const designer = await open({ [FILE]: ORDERS });
  await designer.step('Log: first').click();
  await designer.type('Message', 'mine');
  writeFileSync(join(designer.folder, FILE), ORDERS.replace('first', 'theirs'));
  await page.keyboard.press('ControlOrMeta+S');
  await expect(page.getByText('has changed on disk')).toBeVisible();
  expect(designer.onDisk(FILE)).toContain('theirs');
  await designer.button('Overwrite it').click();
  await expect.poll(() => designer.onDisk(FILE)).toContain('mine');
});

test('edits and the connection survive a restart of the server', async ({ open }) => {
  const designer = await open({ [FILE]: ORDERS });
  await designer.step('Log: first').click();
  await designer.type('Message', 'kept');
  await designer.server.stop();
  await expect(designer.button('Broker: Sandbox, Reconnecting…')).toBeVisible();
  const again = await startDesigner(designer.folder, Number(new URL(designer.server.url).port));
  await expect(designer.button('Broker: Sandbox, Connected')).toBeVisible();
  await designer.save();
  expect(designer.onDisk(FILE)).toContain('kept');
  await again.stop();
});

test("the theme can be switched against the system's, and is remembered", async ({ open, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const designer = await open({ [FILE]: ORDERS });
  await expect(page.locator('html')).not.toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await designer.showSource();
  await designer.button('Light theme').click();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(page.locator('.monaco-editor')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
});

test('Spring XML is edited in place and runs, and other XML is not listed', async ({ open }) => {
  const xml = (step: string) => `<?xml version="1.0" encoding="ISO-8859-1"?>
<beans xmlns="http://www.springframework.org/schema/beans">
    <!-- Café -->
    <camelContext xmlns="http://camel.apache.org/schema/spring">
        <route>
            <from uri="jms:queue:in"/>${step}
        </route>
    </camelContext>
</beans>
`;
  const designer = await open({ 'CONTEXT.XML': Buffer.from(xml(''), 'latin1'), 'pom.xml': '<project/>' });
  await expect(designer.pane('Files').getByRole('listitem')).toHaveText(['CONTEXT.XML']);
  await designer.add('Add a step after From', 'set body');
  await designer.type('Expression', '${body} < 5 €');
  await designer.save();
  const added = ['', '<setBody>', '    <simple>${body} &lt; 5 &#8364;</simple>', '</setBody>'].join('\n            ');
  expect(readFileSync(join(designer.folder, 'CONTEXT.XML'), 'latin1')).toBe(xml(added));
  await designer.send({ body: '4' });
  await expect(designer.row('4 → 4 < 5 €').first()).toContainText('Reply in');
});

test('a server that is killed in the middle of saves leaves a whole file, and the draft', async ({ open, page }) => {
  const designer = await open({ [FILE]: ORDERS });
  await designer.step('Log: first').click();
  await designer.type('Message', 'kept');
  const token = await page.locator('meta[name=signalbox-token]').getAttribute('content');
  const texts = ['a', 'b'].map((letter) => `# ${letter.repeat(5_000_000)}\n`);
  let [version, saves] = [undefined, 0];
  const saveForEver = async () => {
    for (; ; saves++)
      version = (
        await fetch(`${designer.server.url}api/file?path=big.yaml`, {
          method: 'PUT',
          body: texts[saves % 2],
          headers: { 'x-signalbox-token': token, ...(version && { 'if-match': version }) },
        })
      ).headers.get('etag');
  };
  const saving = saveForEver().catch(() => undefined);
  await expect.poll(() => saves).toBeGreaterThan(2);
  await designer.server.stop();
  await saving;
  expect(texts.includes(designer.onDisk('big.yaml'))).toBe(true);

  await designer.button('Save').click();
  await expect(page.getByRole('alert').filter({ hasText: 'Not saved' })).toContainText('server does not answer');
  const again = await startDesigner(designer.folder, Number(new URL(designer.server.url).port));
  await page.reload();
  await expect(designer.step('Log: kept')).toBeVisible();
  expect(designer.onDisk(FILE)).toBe(ORDERS);
  await again.stop();
});

test('words that an input method gives at once are saved as the source shows them', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': routeText('direct:a', 'log: old', 'log: last') });
  await designer.showSource();
  await designer.sourceLine('log: old').click();
  await page.keyboard.press('End');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.insertText('- log: お茶 (green)');
  await expect(designer.sourceLine('お茶 (green)')).toBeVisible();
  await designer.save();
  expect(designer.onDisk('a.yaml')).toBe(routeText('direct:a', 'log: お茶 (green)', 'log: last'));
});

test('a long route is drawn wherever the view goes, and is edited there', async ({ open, page }) => {
  const steps = Array.from({ length: 300 }, (_, at) => `log: step ${at}`);
  const designer = await open({ 'a.yaml': routeText('direct:a', ...steps) });
  await designer.step('Log: step 0').hover();
  for (let turn = 0; turn < 10; turn++) await page.mouse.wheel(0, 600);
  await expect(designer.step('Log: step 57')).toBeInViewport();
  await designer.command('step 250');
  await designer.step('Log: step 250').click();
  await page.keyboard.press('Alt+ArrowUp');
  await designer.step('Log: step 251').click();
  await page.keyboard.press('Delete');
  await designer.save();
  const edited = steps.toSpliced(249, 3, 'log: step 250', 'log: step 249');
  expect(designer.onDisk('a.yaml')).toBe(routeText('direct:a', ...edited));
});
