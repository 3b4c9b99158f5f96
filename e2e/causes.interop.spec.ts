import { expect } from '@playwright/test';
import { debugAnOrder, findPlantedBugs, PLANTED, readConversations, writeFromTheLastMessage } from './support/causes';
import { test } from './support/designer';

const STARTING = { timeout: 180_000 };

test.use({ viewport: { width: 1366, height: 768 } });

test('on real Camel too, the page leads from each symptom to its cause', async ({ open, page }) => {
  test.setTimeout(400_000);
  const designer = await open({ 'shop.camel.yaml': PLANTED });
  await page.getByLabel('Run on').selectOption('Real Camel');
  await designer.button('Run').click();
  await expect(page.getByRole('textbox', { name: 'Command' })).toHaveValue(/^mvn/);
  await designer.button('Launch').click();
  await expect(page.getByRole('log')).toContainText('started in', STARTING);
  await findPlantedBugs(designer);
  await readConversations(designer);
  await writeFromTheLastMessage(designer);
  await debugAnOrder(designer);
  await designer.button('Stop').click();
  await expect(designer.button('Run')).toBeVisible(STARTING);
});
