import { expect } from '@playwright/test';
import { freePort } from '../src/testing/process';
import { test } from './support/designer';
import { designService, expectAnswers } from './support/service';

const STARTING = { timeout: 180_000 };

test.use({ viewport: { width: 1366, height: 768 } });

test('a service that is designed on the canvas gives the same answers on both targets', async ({ open, page }) => {
  test.setTimeout(400_000);
  const port = await freePort();
  const designer = await open({ 'application.properties': `camel.server.port = ${port}\n` });
  await designService(designer, 'orders.camel.yaml');

  await designer.run();
  await expectAnswers(/http:\S+/.exec(await designer.row('Serving').innerText())[0]);
  await expect(designer.row('Set aside rust')).toBeVisible();
  await designer.button('Stop').click();

  await page.getByLabel('Run on').selectOption('Real Camel');
  await designer.button('Run').click();
  await expect(page.getByRole('textbox', { name: 'Command' })).toHaveValue(/^mvn/);
  await designer.button('Launch').click();
  await expect(page.getByRole('log')).toContainText(/started in|BUILD FAILURE/, STARTING);
  await expect(page.getByRole('log')).not.toContainText('BUILD FAILURE');
  await expectAnswers(`http://127.0.0.1:${port}`);
  await expect(page.getByRole('log')).toContainText('Set aside rust');
  await designer.button('Stop').click();
  await expect(designer.button('Run')).toBeVisible(STARTING);
});
