import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { Designer, routeText, test } from './support/designer';

const ROUTE = routeText('direct:a', 'log: one', 'log: two');

const saveAll = async (designer: Designer) => {
  await designer.page.keyboard.press('ControlOrMeta+Shift+S');
  await expect(designer.pane('Files').getByRole('img', { name: 'unsaved' })).toHaveCount(0);
};
const retype = async (designer: Designer, step: string, message: string) => {
  await designer.step(step).click();
  await designer.field('Message').fill(message);
};
const notice = (page: Page) => page.locator('.notice');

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

test('a rename reaches all that names the destination, and is one step from any of its files', async ({
  open,
  page,
}) => {
  const project = (name: string) => ({
    'a.yaml': routeText('direct:a', `to: jms:queue:${name}`, 'log: one'),
    'b.yaml': routeText(`jms:${name}`, 'log: two'),
    'c.yaml': routeText('direct:c', 'to: "jms:{{queue}}"'),
    'application.properties': `queue=${name}\n`,
    'Names.java': `class Names { static final String IN = "jms:${name}"; }\n`,
    'signalbox.yaml': `messages:\n  a.yaml: { to: 'jms:${name}', body: orders }\n`,
    'a.scenario.yaml': `routes: [a.yaml]\nsend: { to: 'direct:a', body: x }\nexpect:\n  sent:\n    - to: jms:queue:${name}\n`,
  });
  const designer = await open(project('orders'));
  const isSavedAs = async (name: string) => {
    await saveAll(designer);
    for (const [path, text] of Object.entries(project(name))) expect(designer.onDisk(path)).toBe(text);
  };
  await designer.openFile('c.yaml');
  await designer.step('To: jms:{{queue}}').click();
  await page.keyboard.press('F2');
  await expect(page.getByRole('dialog')).toContainText('a.scenario.yaml');
  await designer.answer('sales');
  await isSavedAs('sales');
  await designer.openFile('b.yaml');
  await expect(designer.step('From: jms:sales')).toBeVisible();
  await designer.button('Undo').click();
  await isSavedAs('orders');
  await designer.openFile('a.yaml');
  await expect(designer.step('Log: one')).toBeVisible();
  await designer.button('Redo').click();
  await isSavedAs('sales');

  await retype(designer, 'Log: one', 'later');
  await designer.openFile('b.yaml');
  await expect(designer.step('Log: two')).toBeVisible();
  await designer.button('Undo').click();
  await expect(notice(page)).toContainText('other edits in a.yaml');
  await expect(designer.step('From: jms:sales')).toBeVisible();
  await designer.button('Undo those edits too').click();
  await isSavedAs('orders');
});

test('a use that is built from parts is named after a rename', async ({ open, page }) => {
  const designer = await open({
    'A.yaml': routeText('direct:a', 'to: jms:orders', 'to: "jms:{{stem}}ers"'),
    'application.properties': 'stem=ord',
    'B.java':
      'class B extends RouteBuilder {\n  public void configure() {\n    from("jms:" + "orders").log("b");\n  }\n}\n',
  });
  await designer.openFile('A.yaml');
  await designer.step('To: jms:orders').click();
  await page.keyboard.press('F2');
  await designer.answer('sales');
  await expect(designer.button('A.yaml, line 5')).toBeVisible();
  await designer.button('B.java, line 3').click();
  await expect(designer.step('From: jms:orders')).toHaveAttribute('aria-pressed', 'true');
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

test('each tab keeps its own draft, also after both are closed', async ({ open, context }) => {
  const first = await open({ 'a.yaml': ROUTE });
  const newTab = async () => {
    const page = await context.newPage();
    await page.goto(first.server.url);
    return new Designer(page, first.folder, first.server);
  };
  const stored = (page: Page) => expect.poll(() => page.evaluate(() => JSON.stringify(localStorage)));
  await retype(first, 'Log: one', 'from the first');
  await stored(first.page).toContain('from the first');
  const second = await newTab();
  await retype(second, 'Log: one', 'from the second');
  await stored(second.page).toContain('from the second');
  await first.page.reload();
  await expect(first.step('Log: from the first')).toBeVisible();
  await second.page.reload();
  await expect(second.step('Log: from the second')).toBeVisible();

  await first.page.close();
  await second.page.close();
  const third = await newTab();
  await expect(third.step('Log: from the second')).toBeVisible();
  await third.button('Switch to those').click();
  await expect(third.step('Log: from the first')).toBeVisible();
  await stored(third.page).toContain('from the second');
});

test('a draft of the first format opens whole, and only once', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE, 'b.yaml': routeText('direct:b', 'log: one') });
  const token = await page.locator('meta[name=signalbox-token]').getAttribute('content');
  const ask = (path: string) => fetch(`${designer.server.url}api/${path}`, { headers: { 'x-signalbox-token': token } });
  const { id } = await (await ask('project')).json();
  const version = (await ask('file?path=b.yaml')).headers.get('etag');
  const text = `# é\r\n${routeText('direct:b', 'log: kept')}`;
  const memory = JSON.stringify({ version: 1, draft: { text, version }, selected: [0, 1] });
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [`signalbox.file ${id} b.yaml`, memory]);
  await page.reload();
  await designer.openFile('b.yaml');
  await expect(designer.step('Log: kept')).toHaveAttribute('aria-pressed', 'true');
  await designer.save();
  expect(designer.onDisk('b.yaml')).toBe(text);
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).not.toContain('kept');
});

test('edits of a file that leaves the disk stay in the list, through a reload too', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  const listed = expect(designer.pane('Files').getByRole('listitem'));
  await retype(designer, 'Log: one', 'mine');
  renameSync(join(designer.folder, 'a.yaml'), join(designer.folder, 'b.yaml'));
  await listed.toHaveText([/a\.yaml\s*not on disk/, 'b.yaml']);
  await designer.button('Move them to b.yaml').click();
  await listed.toHaveText(['b.yaml']);
  await expect(designer.step('Log: mine')).toBeVisible();

  rmSync(join(designer.folder, 'b.yaml'));
  await listed.toHaveText([/b\.yaml\s*not on disk/]);
  await page.reload();
  await designer.openFile('b.yaml');
  await expect(designer.step('Log: mine')).toBeVisible();
  await designer.button('Save it again').click();
  await listed.toHaveText(['b.yaml']);
  expect(designer.onDisk('b.yaml')).toBe(ROUTE.replace('one', 'mine'));
});

test('a reload asks first while routes run or a trace is there, and not otherwise', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': ROUTE });
  let asked = 0;
  page.on('dialog', (dialog) => {
    asked++;
    void dialog.dismiss();
  });
  const isAsked = async (times: number) => {
    await page.evaluate(() => void setTimeout(() => location.reload()));
    await expect.poll(() => asked).toBe(times);
  };
  await retype(designer, 'Log: one', 'a draft is safe');
  await page.reload();
  expect(asked).toBe(0);
  await designer.run();
  await isAsked(1);
  await designer.send({ body: 'traced' });
  await expect(designer.count('Log: two')).toHaveText('1');
  await page.keyboard.press('Shift+F6');
  await expect(designer.button('Run')).toBeVisible();
  await isAsked(2);
  await expect(designer.count('Log: two')).toHaveText('1');
});

test('a notice covers nothing, and ends with its file', async ({ open, page }) => {
  const designer = await open({ 'a.yaml': routeText('direct:a', 'to: direct:nobody'), 'b.yaml': ROUTE });
  const raise = async () => {
    await designer.step('To: direct:nobody').click();
    await page.keyboard.press('g');
    await expect(notice(page)).toContainText('No route');
  };
  await raise();
  const main = await page.getByRole('main').boundingBox();
  expect((await notice(page).boundingBox()).y).toBeGreaterThanOrEqual(main.y + main.height);
  await designer.openFile('b.yaml');
  await expect(notice(page)).toBeHidden();

  await designer.openFile('a.yaml');
  await raise();
  rmSync(join(designer.folder, 'a.yaml'));
  await expect(notice(page)).toBeHidden();
});
