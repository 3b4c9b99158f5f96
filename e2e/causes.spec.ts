import { expect } from '@playwright/test';
import { debugAnOrder, findPlantedBugs, PLANTED, readConversations, writeFromTheLastMessage } from './support/causes';
import { routeText, test } from './support/designer';

test.use({ viewport: { width: 1366, height: 768 } });

test('the page leads from each symptom to its cause, and helps to mend it', async ({ open }) => {
  test.setTimeout(300_000);
  const designer = await open({ 'shop.camel.yaml': PLANTED });
  await designer.run();
  await findPlantedBugs(designer);
  await readConversations(designer);
  await writeFromTheLastMessage(designer);
  await debugAnOrder(designer);
});

test('a request that nothing consumes gets its diagnosis, and a late reply is called late', async ({ open }) => {
  const designer = await open({
    'a.yaml':
      routeText('jms:slow', 'delay: { constant: 1500 }') + routeText('direct:ask', 'to: jms:nobody?requestTimeout=500'),
  });
  const why = designer.pane('Why no reply came');
  await designer.send({ body: 'x', seconds: '1' });
  await expect(why).toContainText(/replied [\d.]+ m?s too late/);
  await designer.send({ to: 'jms:queue:nobody', body: 'x', seconds: '1' });
  await expect(why).toContainText('Nothing consumes the queue');
  await designer.button('Clear traffic and counts').click();
  await designer.send({ to: 'direct:ask', body: 'x' });
  await expect(why).toContainText('Nothing consumes the queue');
});

test('HTTP shows its status, for a request that is served and for one that is made', async ({ open, page }) => {
  const designer = await open({
    'a.yaml':
      routeText('platform-http:/gone', 'setHeader: { name: CamelHttpResponseCode, constant: 410 }') +
      routeText('platform-http:/fine', 'setBody: { constant: fine }') +
      routeText('direct:call', 'toD: "${body}"'),
  });
  await designer.run();
  const [url] = /http:\S+/.exec(await designer.row('Serving').first().innerText());
  expect((await fetch(new URL('/fine', url))).status).toBe(200);
  await expect(designer.row('platform-http:/fine').locator('.status')).toHaveText('200');
  const sending = designer.send({ to: 'direct:call', body: new URL('/gone', url).href });
  await page
    .getByRole('dialog', { name: /^Allow http/ })
    .getByRole('button', { name: 'Allow' })
    .click();
  await sending;
  await expect(designer.row('platform-http:/gone').locator('.status')).toHaveText('410');
  await expect(designer.row(/^ToD/).locator('.status')).toHaveText('410 Failed');
});

test('XML is a tree that is edited in place, formatted, compared, and picked from', async ({ open, page }) => {
  const order = '<order id="7"><!-- keep --><item qty="2">tea</item><item qty="1">pie</item></order>';
  const designer = await open({
    'a.yaml': routeText(
      'direct:a',
      'setHeader: { name: first, xpath: { expression: /order/@id, resultType: String } }',
      `setBody: { simple: "\${body.replace('pie', 'cake')}" }`,
    ),
  });
  await designer.breakAt(/^Set header/);
  await designer.send({ body: order });
  await designer.pane('Stopped message').getByLabel('order.item[1].@qty', { exact: true }).fill('3 < "4"');
  await page.keyboard.press('F8');
  await designer.radio('Traffic').click();
  await designer.row(/^Set body/).click();
  const details = designer.pane('Details');
  await expect(details.locator('del')).toHaveText(['pie']);
  await expect(details.locator('ins')).toHaveText(['cake']);
  await details.getByRole('radio', { name: 'Formatted' }).click();
  expect(await details.locator('[data-state=after]').innerText()).toBe(
    '<order id="7">\n  <!-- keep -->\n  <item qty="3 &lt; &#34;4&#34;">tea</item>\n  <item qty="1">cake</item>\n</order>',
  );

  await designer.step(/^Set header/).click();
  await designer.field('Expression').selectText();
  await designer.button('Insert /order/item[2]/text()').click();
  await expect(designer.pane('Properties').locator('.result output')).toHaveText('pie');
});
