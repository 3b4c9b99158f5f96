import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { examples, test } from './support/designer';

/** What the traffic list shows after the file's sample. */
const OUTCOMES = {
  'greeter.camel.yaml': [/Ada → Hello, Ada!/],
  'remoting.camel.xml': [/22 → 66/],
  'gateway.camel.yaml': [/widgets → Quote for widgets: 42/],
  'reply-styles.camel.yaml': [/→ ping, via temp-queue.*via queue:\/\/replies.shared, via queue:\/\/replies.mine/],
  'competing-consumers.camel.yaml': [/Worker [12] does f/],
  'topic-bindings.camel.yaml': [/Error: Disk full/, /Europe: Disk full/],
  'dead-letters.camel.yaml': [/Dead letter: -5/],
  'jbi.camel.xml': [/→ 100 plus 20% tax/],
};

test('every example with a sample is tried here', () => {
  expect(
    Object.keys(examples())
      .filter((name) => name.includes('.camel.'))
      .sort(),
  ).toEqual([...Object.keys(OUTCOMES), 'orders.camel.yaml'].sort());
});

for (const [name, outcomes] of Object.entries(OUTCOMES))
  test(`${name} runs with one click`, async ({ open, page }) => {
    await page.setViewportSize({ width: 1280, height: 1400 });
    const designer = await open(examples());
    await designer.openFile(name);
    await expect(page.getByRole('banner')).toContainText(name);
    await designer.button('Run and send the sample').click();
    for (const outcome of outcomes) await expect(designer.row(outcome).first()).toBeAttached();
    if (name.startsWith('remoting'))
      await expect
        .poll(() => existsSync(join(designer.folder, 'audit/calls.txt')) && designer.onDisk('audit/calls.txt'))
        .toBe('Called with 22\n');
  });

test('orders.camel.yaml runs by itself, and is counted and timed', async ({ open, page }) => {
  const designer = await open(examples());
  await designer.openFile('orders');
  await expect(designer.step('From: timer:orders')).toBeVisible();
  await designer.run();
  await designer.radio('Statistics').click();
  await expect(page.getByRole('row', { name: /^Route pricing/ }).getByRole('cell')).toHaveText([
    /^[1-9]/,
    '0',
    /\d/,
    / m?s$/,
    / m?s$/,
  ]);
});

test('the gateway answers HTTP, with 504 on a time-out', async ({ open }) => {
  const designer = await open(examples());
  await designer.openFile('gateway');
  await expect(designer.step('From: platform-http:/quotes')).toBeVisible();
  await designer.run();
  const [url] = /http:\S+/.exec(await designer.row('Serving').innerText());
  const post = (body) =>
    fetch(url, { method: 'POST', body }).then(async (response) => [response.status, await response.text()]);
  expect(await post('nails')).toEqual([200, 'Quote for nails: 42']);
  expect(await post('slow')).toEqual([504, 'The quote service did not answer in time.']);
});
