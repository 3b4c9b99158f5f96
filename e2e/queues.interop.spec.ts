import { expect } from '@playwright/test';
import { stockArtemis, stockClassic, stockRabbit } from '../interop/support/stock';
import { test } from './support/designer';

const BROKERS = { 'ActiveMQ Classic': stockClassic, Artemis: stockArtemis, RabbitMQ: stockRabbit };

for (const [name, start] of Object.entries(BROKERS))
  test(`the page shows a queue of stock ${name} with its types, and has the broker move what is chosen`, async ({
    open,
    page,
  }) => {
    test.setTimeout(300_000);
    const broker = await start();
    await broker.witness.storeEveryKind('orders');
    await broker.witness.fill('orders', 0, 1100);
    const designer = await open({});
    await designer.button(/^Broker:/).click();
    await page.getByLabel('Another broker').check();
    await page.getByLabel('Management address').fill(broker.management);
    await page.getByLabel('Keep in signalbox.yaml as').fill('stock');
    await designer.connectTo(broker.url, broker.settings.login, broker.settings.passcode);
    await expect(page.getByRole('dialog')).toBeHidden();
    expect(designer.onDisk('signalbox.yaml')).toMatch(/version: 2[^]*management: http/);

    await designer.radio('Broker').click();
    await designer.button('orders').click();
    if (name === 'RabbitMQ') await designer.button('Look all the same').click();
    await expect(page.getByText(/Looked at 1,000 of 1,10\d/)).toBeVisible({ timeout: 60_000 });
    await designer.pane('Broker').getByRole('option').first().click();
    await expect(designer.pane('Body')).toHaveText('Zoë');
    await expect(page.getByRole('row', { name: 'account 9007199254740993 Long' })).toBeAttached();
    await designer.button('Edit and resend').click();
    await expect(page.getByRole('list', { name: 'What a copy changes' })).toContainText('account (Long)');
    await designer.button('Cancel').click();

    await designer.button('Look further').click();
    await expect(page.getByText(/Looked at 1,10\d$/)).toBeVisible({ timeout: 60_000 });
    await page.getByLabel('Selector').fill('number >= 1098');
    await designer.button('Move').click();
    await designer.answer('parking');
    await expect(page.getByText('Move: 2 of 2 done.')).toBeVisible();

    // No stock broker has a live copy of a queue, and a click must not set one up.
    await designer.button('Watch parking').click();
    await expect(page.getByText('Incomplete', { exact: true })).toBeVisible();
    if (name === 'RabbitMQ') await expect(designer.button('See every message of parking…')).toBeVisible();
    else await expect(page.getByRole('status').filter({ hasText: '2 of 2 messages' })).toBeVisible();
    await designer.button('Stop watching').click();
    expect(await broker.witness.numbersIn('parking')).toEqual([1098, 1099]);
    await broker.stop();
  });
