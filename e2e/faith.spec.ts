import { expect } from '@playwright/test';
import { Designer, routeText, test } from './support/designer';

const ROUTE = routeText('direct:a', 'log: one', 'log: two');

const saveAll = async (designer: Designer) => {
  await designer.page.keyboard.press('ControlOrMeta+Shift+S');
  await expect(designer.pane('Files').getByRole('img', { name: 'unsaved' })).toHaveCount(0);
};
test('comments go where their steps go, also into another format', async ({ open, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const one = '      # why one\n      - log: one # beside one\n';
  const two = '      # why two\n      - log: two\n';
  const xml = (more: string, text: string) => `<routes>
  <route>
    <from uri="direct:b"/>${more}
    <filter><simple>${text}<!-- only big ones --></simple></filter>
  </route>
</routes>
`;
  const designer = await open({ 'a.yaml': routeText('direct:a') + one + two, 'b.xml': xml('', 'true') });
  await designer.step('Log: one').click();
  await page.keyboard.press('Alt+ArrowDown');
  await designer.save();
  expect(designer.onDisk('a.yaml')).toBe(routeText('direct:a') + two + one);

  await page.keyboard.press('ControlOrMeta+X');
  await designer.openFile('b.xml');
  await designer.step(/^Filter/).click();
  await designer.type('Condition', '${body}');
  await designer.step('From: direct:b').click();
  await page.keyboard.press('ControlOrMeta+V');
  await expect(designer.step('Log: one')).toBeVisible();
  await saveAll(designer);
  expect(designer.onDisk('a.yaml')).toBe(routeText('direct:a') + two);
  const pasted = ['', '<!--', '    why one', '    beside one', '-->', '<log message="one"/>'].join('\n    ');
  expect(designer.onDisk('b.xml')).toBe(xml(pasted, '${body}'));
});

test('typing goes to the first field of a step, however it was added', async ({ open, page }) => {
  await page.setViewportSize({ width: 1366, height: 1100 });
  const designer = await open({ 'a.yaml': routeText('direct:a') });
  const palette = (name: string) => designer.pane('Palette').getByRole('option', { name, exact: true });
  const typesInto = async (field: string, value: string) => {
    await page.keyboard.type('order');
    await expect(designer.field(field)).toHaveValue(value);
    await expect(designer.field(field)).toBeFocused();
  };
  await designer.add('Add a step after From', 'send to a queue');
  await typesInto('URI', 'jms:queue:order');
  await page.keyboard.press('Escape');
  await page.keyboard.type('alog\n');
  await typesInto('Message', 'order');
  await palette('Choice').click();
  await typesInto('Condition', 'order');
  await palette('Set body').dragTo(designer.step('Add a step in Otherwise'));
  await typesInto('Expression', 'order');
  await designer.step(/^Choice/).click();
  await designer.button('Add when').click();
  await typesInto('Condition', 'order');
  await designer.add('Add a step after From', 'bean');
  await typesInto('Ref', 'order');
  await designer.add('Add a step after From', 'to kafka');
  await typesInto('Topic', 'order');
  await designer.add('Add a step after From', 'set headers');
  await page.keyboard.type('order');
  await designer.button('Add to Headers').click();
  await typesInto('Name', 'order');
  await designer.save();
  expect(designer.onDisk('a.yaml')).not.toContain('disabled');
});

test('keys that come before the form are kept, and none is a shortcut', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  let release: () => void;
  const typed = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/catalog/kinds/setHeader.json', (route) => typed.then(() => route.continue()));
  await designer.add('Add a step after From', 'set header');
  await page.keyboard.type('ordex');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('r');
  await page.keyboard.press('Tab');
  await page.keyboard.type('dead c');
  await expect(designer.field('Name')).toBeHidden();
  release();
  await page.keyboard.type('ode', { delay: 20 });
  await expect(designer.field('Name')).toHaveValue('order');
  await expect(designer.field('Expression')).toHaveValue('dead code');
  await expect(designer.field('Expression')).toBeFocused();
  await expect(designer.pane('Canvas').locator('[data-disabled=true]')).toHaveCount(0);
});
