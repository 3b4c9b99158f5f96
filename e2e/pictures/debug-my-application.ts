// Follows docs/walks/debug-my-application.md. Needs JDK 17 and Maven.
import type { Designer } from '../support/designer';
import { expect, picture, type Walk } from './walk';

const BUILDING = { timeout: 120_000 };

async function launch(designer: Designer) {
  const { page } = designer;
  await expect(designer.step('From: direct:order')).toBeVisible();
  await page.getByLabel('Run on').selectOption('Real Camel');
  await designer.button('Run').click();
  await expect(page.getByRole('textbox', { name: 'Command' })).toHaveValue(/teashop\.Application/);
  await designer.button('Launch').click();
  await expect(page.getByRole('log')).toContainText('started in', BUILDING);
}

async function findTheStep(designer: Designer) {
  await designer.send({ body: '12 tea' });
  await expect(designer.pane('Details').getByRole('region', { name: 'Reply' })).toContainText('12 tea for 0 cents');
  await designer.row(/^Bean.*discount/).click();
  await expect(designer.pane('Details').locator('del')).toHaveText('3000');
  await picture(designer, 'debug-trace');
}

async function stopThere(designer: Designer) {
  const { page } = designer;
  const watches = page.getByRole('list', { name: 'Watches' });
  await designer.breakAt(/^Bean.*discount/);
  await designer.send({ body: '12 tea' });
  await expect(designer.pane('Stopped message').getByLabel('cents', { exact: true })).toHaveValue('3000');
  await page.getByLabel('Evaluate and watch').fill('${body.cents}');
  await page.keyboard.press('Enter');
  await expect(watches).toContainText('${body.cents} 3000');
  await picture(designer, 'debug-stopped');
  await page.keyboard.press('F10');
  await expect(watches).toContainText('${body.cents} 0');
  await page.keyboard.press('F8');
  await expect(designer.pane('Stopped exchange')).toBeHidden();
  await designer.button('Remove the breakpoint').click();
}

async function followAnException(designer: Designer) {
  await designer.radio('Traffic').click();
  await designer.send({ body: 'twelve tea' });
  await designer.row(/^Bean.*Failed/).click();
  await expect(designer.pane('Details')).toContainText('NumberFormatException');
  await designer.button('Till.java:10').click();
  await expect(designer.sourceLine('Integer.parseInt')).toBeVisible();
  await picture(designer, 'debug-exception');
}

async function mend(designer: Designer) {
  const { page } = designer;
  await designer.sourceLine('order.cents()').click();
  await page.keyboard.press('End');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.insertText('return order.costing(order.cents() * (100 - PERCENT_OFF) / 100);');
  await designer.save();
  await designer.button('Restart').click();
  await expect(page.getByRole('log')).toContainText('started in', BUILDING);
  await designer.button('Back to OrderRoutes.java').click();
  await designer.send({ body: '12 tea' });
  await expect(designer.pane('Details').getByRole('region', { name: 'Reply' })).toContainText('12 tea for 2700 cents');
  await designer.button('Stop').click();
  await expect(designer.button('Run')).toBeVisible(BUILDING);
}

export const debugMyApplication: Walk = {
  folder: 'docs/walks/teashop',
  async follow(designer) {
    await launch(designer);
    await findTheStep(designer);
    await stopThere(designer);
    await followAnException(designer);
    await mend(designer);
  },
};
