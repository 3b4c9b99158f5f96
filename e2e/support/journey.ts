import { expect } from '@playwright/test';
import { downloaded, type Designer } from './designer';

const FILE = 'welcome.camel.yaml';
const FRENCH = 'Set body: Bonjour, ${body} ✓';
const ENGLISH = 'Transform: Hello, ${body}!';

/** From an empty folder to a saved route, with mouse and keyboard. */
export async function drawRoute(designer: Designer) {
  const { page } = designer;
  await designer.button('New file').click();
  await page.keyboard.type('welcome');
  await page.keyboard.press('Enter');
  await designer.step(/^From a queue/).click();
  await designer.type('Destination Name', 'welcome');
  await expect(designer.step('From: jms:queue:welcome')).toBeVisible();
  await designer.showSource();
  await expect(designer.sourceLine('jms:queue:welcome')).toBeVisible();
  await designer.radio('Canvas').click();

  await designer.add('Add a step after From', 'choice');
  await designer.step(/^When/).click();
  await designer.type('Condition', "${header.language} == 'fr'");
  await designer.add('Add a step in When', 'set body');
  await designer.type('Expression', 'Bonjour, ${body} ✓');

  await designer.pane('Palette').getByRole('combobox').fill('transform');
  const transform = designer.pane('Palette').getByRole('option', { name: 'Transform', exact: true });
  await transform.dragTo(designer.step('Add a step in Otherwise'));
  await designer.type('Expression', 'Hello, ${body}!');

  await designer.add('Add a step after Choice', 'set header');
  await designer.type('Name', 'greeted');
  await designer.field('Language').selectOption('constant');
  await designer.type('Expression', 'yes');

  await designer.step(FRENCH).click();
  await page.keyboard.press('Delete');
  await expect(designer.step(FRENCH)).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(designer.step(FRENCH)).toBeVisible();

  expect(designer.onDisk(FILE)).toBe('');
  await designer.save();
  expect(designer.onDisk(FILE)).toContain('expression: Bonjour, ${body} ✓');
}

/** Runs the drawn route on the broker that is connected, and follows three messages. */
export async function runAndWatch(designer: Designer) {
  const details = designer.pane('Details');
  await designer.run();
  await designer.send({ body: 'Zoë', headers: { language: 'fr' } });
  const pair = details.getByRole('table', { name: 'Request and reply' });
  await expect(pair).toContainText(/Request\s*Zoë\s*Reply\s*Bonjour, Zoë ✓\s*Round trip\s*[\d.]+ m?s/);
  await expect(pair).toContainText(/Correlation id\s*Camel-\S+\s*Reply to\s*temp-queue:\/\/\S+/);
  await expect(designer.step(FRENCH)).toHaveAttribute('data-passage', 'passed');
  await expect(designer.step(ENGLISH)).not.toHaveAttribute('data-passage');

  await designer.row('Set body').click();
  await expect(details.locator('[data-state=before]')).toHaveText('Zoë');
  await expect(details.locator('[data-state=after]')).toHaveText('Bonjour, Zoë ✓');
  await expect(details.getByRole('row', { name: 'language fr' })).toBeAttached();
  await designer.row('Set header').click();
  await expect(details.getByRole('row', { name: 'greeted' }).locator('ins')).toHaveText('yes');

  await designer.send({ body: 'Ada', oneWay: true });
  await expect(designer.step(ENGLISH)).toHaveAttribute('data-passage', 'passed');
  await expect(designer.step(FRENCH)).not.toHaveAttribute('data-passage');
  await expect(designer.count(/^From/)).toHaveText('2');
  await expect(designer.count(FRENCH)).toHaveText('1');
  await expect(designer.count(ENGLISH)).toHaveText('1');

  await designer.send({ to: 'jms:queue:nobody', body: 'anyone?', seconds: '4' });
  await expect(designer.row('anyone?')).toContainText('Waiting');
  await expect(designer.row('anyone?')).toContainText('Timed out');
  await expect(details).toContainText('Check that something consumes queue://nobody');
}

export async function downloadRoute(designer: Designer) {
  const { name, text } = await downloaded(designer.page, () => designer.button('Download').click());
  expect(name).toBe(FILE);
  expect(text).toBe(designer.onDisk(FILE));
  return text;
}
