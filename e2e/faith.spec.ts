import { expect } from '@playwright/test';
import { Designer, routeText, test } from './support/designer';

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
