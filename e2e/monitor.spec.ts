import { randomBytes } from 'node:crypto';
import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { stompClient } from '../src/testing/stomp-client';
import { downloaded, examples, routeText, test, type Designer } from './support/designer';

async function watching(designer: Designer) {
  await designer.radio('Broker').click();
  await designer.watch();
  await expect(designer.pane('Broker').getByText('Live', { exact: true })).toBeVisible();
  return {
    client: await stompClient(designer.server.sandboxUrl),
    rows: designer.page.getByRole('listbox', { name: 'Messages' }).getByRole('option'),
  };
}

test('traffic is filtered, paused, compared, recorded and replayed', async ({ open, page }) => {
  const designer = await open({});
  const { client, rows } = await watching(designer);
  await client.send('/queue/orders', '{"n":1}', { amount: '50', apiKey: 'hunter2' });
  await client.send('/queue/orders', '{"n":2}', { amount: '150' });
  await client.send('/topic/news', '<a><b>x</b></a>');
  await expect(rows).toHaveCount(3);
  for (const [kind, query, text] of [
    ['text', '"N":1', '{"n":1}'],
    ['destination', 'news', '<a>'],
    ['header', 'amount=50', '{"n":1}'],
    ['selector', 'amount > 100', '{"n":2}'],
  ]) {
    await page.getByLabel('Filter by').selectOption(kind);
    await page.getByRole('searchbox', { name: 'Filter' }).fill(query);
    await expect(rows).toContainText([text]);
    await expect(rows).toHaveCount(1);
  }
  await page.getByRole('searchbox', { name: 'Filter' }).fill('');
  await designer.button('Pause').click();
  await client.send('/queue/orders', 'meanwhile');
  await expect(page.getByRole('status')).toHaveText('3 of 4 messages');
  await designer.button('Resume').click();

  await rows.first().click();
  await expect(designer.pane('Body')).toHaveText('{\n  "n": 1\n}', { useInnerText: true });
  await expect(page.getByRole('row', { name: 'JMSPriority 4' })).toBeVisible();
  await designer.radio('Raw frame').click();
  await expect(page.getByRole('row', { name: 'priority 4', exact: true })).toBeVisible();
  await designer.button('Compare').click();
  await rows.nth(1).click();
  await expect(designer.pane('Comparison').locator('ins').filter({ hasText: 'amount: 150' })).toBeVisible();

  const choose = (item: string) =>
    designer
      .button('Recordings')
      .click()
      .then(() => page.getByRole('menuitem', { name: item }).click());
  const recording = await downloaded(page, () => choose('Save as a recording'));
  expect(recording.text).not.toContain('hunter2');
  await page.reload();
  await designer.radio('Broker').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), choose('Open a recording')]);
  await chooser.setFiles({ name: 'traffic.jsonl', mimeType: 'text/plain', buffer: recording.bytes });
  await expect(rows).toHaveCount(4);
  await client.subscribe('/topic/news');
  await choose('Replay');
  await designer.button('Replay').click();
  expect((await client.receive('/topic/news')).text).toBe('<a><b>x</b></a>');
});

test('markup stays text, and odd or huge bodies are shown in part', async ({ open, page }) => {
  const designer = await open({});
  const { client, rows } = await watching(designer);
  const markup = '<img src=x onerror=alert(1)>';
  await client.send('/queue/a', markup, { note: markup });
  await client.send('/queue/a', Buffer.of(0xc3, 0x28, 0));
  await client.send('/queue/a', randomBytes(10_000_000));
  await client.send('/queue/a', 'x'.repeat(10_000_000));
  await rows.first().click();
  await expect(page.getByRole('row', { name: `note ${markup}` })).toBeVisible();
  await expect(designer.pane('Body')).toHaveText(markup);
  await rows.nth(1).click();
  await expect(designer.pane('Body')).toContainText('c3 28 00');
  for (const index of [2, 3]) {
    await rows.nth(index).click();
    await expect(designer.button('Show more')).toBeAttached();
    expect((await designer.pane('Body').textContent()).length).toBeLessThan(50_000);
  }
});

test('a nested conversation is drawn, and a lost request is explained', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': routeText('jms:front', 'to: jms:back') + routeText('jms:back', 'setBody: { constant: done }'),
  });
  await designer.run();
  const { client } = await watching(designer);
  await client.subscribe('/temp-queue/r');
  await client.send('/queue/front', 'ask', { 'reply-to': '/temp-queue/r', 'correlation-id': 'c' });
  await client.receive('/temp-queue/r');
  await client.send('/queue/nobody', 'ask', { 'reply-to': '/temp-queue/r', expires: String(Date.now() + 1500) });
  await designer.radio('Conversations').click();
  await page.getByRole('option', { name: /back ask → done/ }).click();
  const { text } = await downloaded(page, () => designer.button('Mermaid').click());
  expect(text.replace(/\d+ ms/g, 'N ms')).toBe(
    'sequenceDiagram\n  participant p0 as Requester\n  participant p1 as front\n  participant p2 as back\n  p0->>p1: request, +N ms\n  p1->>p2: request, +N ms\n  p2-->>p1: reply after N ms\n  p1-->>p0: reply after N ms\n',
  );
  expect((await downloaded(page, () => designer.button('SVG').click())).text).toContain('>front<');
  await expect(page.getByRole('row', { name: /^front 1 0 [\d.]+ m?s/ })).toBeVisible();
  await designer.radio('Diagnoses').click();
  await expect(page.getByRole('list', { name: 'Diagnoses' }).getByRole('listitem')).toHaveText([
    /Nothing consumes the queue\s*nobody/,
  ]);
});

test('a queue is browsed, and its messages are edited, moved, purged and replayed', async ({ open, page }) => {
  const designer = await open({});
  const client = await stompClient(designer.server.sandboxUrl);
  for (const body of 'abc') await client.send('/queue/work', body, { persistent: 'true', expires: '1' });
  await client.subscribe('/queue/work');
  await client.ask('UNSUBSCRIBE', { id: '/queue/work' });
  await designer.radio('Broker').click();
  const depth = (name: string, count: number) =>
    expect(page.getByRole('row', { name }).getByRole('cell').first()).toHaveText(String(count));
  const act = async (queue: string, verb: string) => {
    await designer.button(queue).click();
    await designer.button(verb).click();
  };
  const confirm = (verb: string) => page.getByRole('dialog').getByRole('button', { name: verb }).click();
  await depth('ActiveMQ.DLQ', 3);
  await act('ActiveMQ.DLQ', 'Replay');
  await confirm('Replay');
  await depth('work', 3);

  await designer.button('work').click();
  await designer.pane('Broker').getByRole('option').nth(1).click();
  await designer.button('Edit and resend').click();
  await page.getByRole('dialog').getByLabel('To', { exact: true }).fill('mended');
  await page.getByRole('dialog').getByLabel('Body').fill('B');
  await page.getByLabel('Remove the original').check();
  await confirm('Send');
  await depth('work', 2);
  await act('work', 'Move');
  await designer.answer('jms:queue:parked');
  await depth('parked', 2);
  await designer.button('parked').click();
  await designer.pane('Broker').getByRole('option').nth(1).click();
  await designer.button('Purge').click();
  await confirm('Purge');
  await expect(designer.pane('Broker').getByRole('option')).toHaveText([/a$/]);
  await designer.button('Purge').click();
  await client.send('/queue/parked', 'later');
  await confirm('Purge');
  await expect(designer.pane('Broker').getByRole('option')).toHaveText([/later$/]);
  await client.subscribe('/queue/mended');
  expect((await client.receive('/queue/mended')).text).toBe('B');
});

test('an exchange becomes a scenario, which shows what an edit changes', async ({ open, page }) => {
  const designer = await open(examples());
  await designer.button('Run and send the sample').click();
  await designer.row('Set body').click();
  await designer.button('Save as a scenario').click();
  const scenario = page.getByRole('listitem').filter({ has: designer.button('Run greeter.scenario.yaml') });
  await expect(scenario).toContainText('Passed');
  await designer.type('Expression', 'Hi');
  await designer.button('Run all').click();
  await expect(scenario.locator('del, ins')).toHaveText(['Expected: Hello, Ada!', 'Got: Hi']);
});

test('a Maven project is downloaded, without stand-ins', async ({ open, page }) => {
  const designer = await open(examples());
  await designer.openFile('remoting');
  await expect(designer.step(/^Wire tap/)).toBeVisible();
  await designer.command('export a maven');
  await expect(page.getByRole('list', { name: 'Notes' })).toContainText('"multiplier" is a skeleton');
  const { bytes } = await downloaded(page, () =>
    page.getByRole('dialog').getByRole('button', { name: 'Download' }).click(),
  );
  const text = Object.values(unzipSync(bytes))
    .map((file) => strFromU8(file))
    .join();
  expect(text).toContain('MultiplierBean.multiply is not written yet');
  expect(text).not.toContain('body * 3');
});
