import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startActiveMq } from '../interop/support/activemq';
import { folderOf, startApplication } from '../interop/support/applications';
import { isAlive } from '../src/testing/process';
import { stompClient } from '../src/testing/stomp-client';
import { routeText, test, type Designer } from './support/designer';

const STARTING = { timeout: 180_000 };

let broker;
test.beforeAll(async () => {
  broker = await startActiveMq();
  process.env.BROKER_URL = broker.openWireUrl;
});
test.afterAll(() => broker.stop());

/** Without what was built. */
function sourcesOf(name: string) {
  const paths = readdirSync(folderOf(name), { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => !path.startsWith('target') && statSync(join(folderOf(name), path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folderOf(name), path), 'utf8')]));
}

async function attach(designer: Designer, pid: number) {
  await designer.command('Attach to a JVM');
  await designer.page.getByRole('radio', { name: `Process ${pid} ` }).check();
  await designer.button('Attach').click();
  const item = designer.page.getByRole('listitem', { name: `JVM ${pid}` });
  await expect(item).toContainText('Running', STARTING);
  return item;
}

async function allow(item) {
  await item.getByLabel('Allow stopping and changing').click();
  await expect(item.getByLabel('Allow stopping and changing')).toBeChecked();
}

async function launch(designer: Designer, command: RegExp) {
  await expect(designer.page.getByRole('textbox', { name: 'Command' })).toHaveValue(command);
  await designer.button('Launch').click();
}

test('attached to Spring Boot, it stops a JMS request after a bean, and the changed reply is paired with it', async ({
  open,
  page,
}) => {
  test.setTimeout(400_000);
  const application = await startApplication('boot', broker.openWireUrl);
  const designer = await open(sourcesOf('boot'));
  const client = await stompClient(broker.url);
  await client.subscribe('/temp-queue/r');
  const order = (article) =>
    client.write(
      'SEND',
      { destination: '/queue/orders', 'reply-to': '/temp-queue/r', 'correlation-id': article || 'none' },
      article,
    );
  const item = await attach(designer, application.pid);
  await designer.openFile('OrderRoutes.java');
  await designer.breakAt(/^Set header: priced/);

  await test.step('it only traces at first', async () => {
    order('tea');
    expect((await client.receive('/temp-queue/r')).text).toBe('tea costs 3');
    await expect(designer.count('Bean: pricing')).toHaveText('1');
  });

  await test.step('it stops and changes once that is allowed', async () => {
    await allow(item);
    order('cake');
    await expect(designer.pane('Stopped exchange')).toContainText('later messages queue behind this one');
    await expect(designer.pane('Stopped message').getByLabel('Body')).toHaveValue('cake costs 4');
    await designer.pane('Stopped message').getByLabel('Body').fill('cake is free');
    await designer.button('Continue').click();
    const reply = await client.receive('/temp-queue/r');
    expect([reply.text, reply.headers['correlation-id']]).toEqual(['cake is free', 'cake']);
    await designer.radio('Traffic').click();
    await expect(designer.row('cake → cake is free')).toContainText('Replied in');
  });

  await test.step('what the bean did becomes its stand-in, and the exchange a scenario', async () => {
    await designer.row('→ cake costs 4').click();
    await designer.button('Keep as its stand-in').click();
    await expect(page.getByText('now does what it did here')).toBeVisible();
    expect(designer.onDisk('signalbox.yaml')).toContain('reply: cake costs 4');
    await designer.row('→ tea costs 3').first().click();
    await designer.button('Save as a scenario').click();
    await expect(designer.pane('Scenarios')).toContainText('Passed');
    expect(designer.onDisk('orders.scenario.yaml')).toContain('reply: tea costs 3');
  });

  await test.step('a stack trace leads to the source', async () => {
    await designer.radio('Traffic').click();
    order('');
    await designer.row(/^Bean.*Failed/).click();
    await designer.button('Pricing.java:9').click();
    await expect(designer.sourceLine('An order names an article')).toBeVisible();
  });

  await test.step('a held exchange goes on when the tab closes', async () => {
    order('pie');
    await expect(designer.pane('Stopped exchange')).toBeVisible();
    await page.close();
    expect((await client.receive('/temp-queue/r')).text).toBe('pie costs 3');
  });
  await client.close();
  await application.stop();
});

test('it explains a wrong correlation id between two JVMs on a stock broker, and steps from one into the other', async ({
  open,
  page,
}) => {
  test.setTimeout(400_000);
  const requester = await startApplication('boot', broker.openWireUrl);
  const responder = await startApplication('main4', broker.openWireUrl);
  const designer = await open(sourcesOf('boot'));
  await allow(await attach(designer, requester.pid));
  await allow(await attach(designer, responder.pid));
  await designer.openFile('OrderRoutes.java');
  await designer.send({ to: 'direct:quote', body: 'tea' });
  await designer.radio('Broker').click();
  await designer.radio(/^Diagnoses/).click();
  const diagnoses = page.getByRole('list', { name: 'Diagnoses' });
  await expect(diagnoses).toContainText(
    /The request has the id Camel-\S+, and what came to its reply queue has quote-1\./,
  );
  await expect(diagnoses.getByRole('listitem')).toHaveCount(1);

  await designer.radio('Topology').click();
  await expect(designer.pane('Topology')).toContainText('kitchen');

  await designer.radio('Routes').click();
  await designer.breakAt('To: jms:queue:quotes');
  await designer.send({ to: 'direct:quote', body: 'cake' });
  await designer.button('Step into').click();
  await expect(designer.pane('Stopped exchange')).toContainText(/Before From jms:.*quotes/);
  await expect(designer.pane('Canvas')).toContainText("Drawn from the running JVM's own model");
  await expect(designer.step(/^From: jms:.*quotes/)).toHaveAttribute('data-stopped', 'true');
  await Promise.all([requester.stop(), responder.stop()]);
});

test('it launches a project, shows objects as trees, reloads a saved route and keeps the old one over a bad one', async ({
  open,
  page,
}) => {
  test.setTimeout(400_000);
  const sources = sourcesOf('main4');
  const designer = await open(sources);
  await designer.openFile('KitchenRoutes.java');
  await designer.breakAt(/^Process: .*article/);
  await designer.step(/^To: xslt/).click();
  await designer.button('Run on real Camel').click();
  await launch(designer, /^mvn -B compile \S+:java -Dexec.mainClass=shop.Application$/);
  await expect(page.getByRole('log')).toContainText('started in', STARTING);
  const pid = Number(/Process (\d+)/.exec(await designer.pane('JVMs').innerText())[1]);

  await designer.send({ to: 'direct:kitchen', body: 'shoe' });
  const message = designer.pane('Stopped message');
  await message.getByRole('button', { name: 'Open sizes' }).click();
  await expect(message.getByLabel('sizes.1', { exact: true })).toHaveValue('40');
  await expect(message.getByLabel('Type of sizes.1')).toHaveValue('Integer');
  await expect(message.getByLabel('password', { exact: true })).toHaveValue('***');
  await designer.button('Continue').click();
  await designer.radio('Traffic').click();
  await designer.row('→ Label for SHOE').click();
  await designer.button('Save as a scenario').click();
  await expect(designer.pane('Scenarios')).toContainText('Passed');
  await designer.radio('Traffic').click();

  await designer.openFile('shop.yaml');
  await designer.step('Set body: Hi ${body}').click();
  await designer.type('Expression', 'Hello ${body}');
  await designer.save();
  await expect(page.getByText('shop.yaml is reloaded')).toBeVisible();
  await designer.send({ to: 'direct:greet', body: 'Ada' });
  await expect(designer.row('→ Hello Ada!')).toBeVisible();
  await expect(designer.count('Set body: Hello ${body}')).toHaveText('1');

  await designer.button('Show everything').click();
  await designer.step('To: direct:sign').click();
  await designer.type('URI', 'nowhere:sign');
  await designer.save();
  await expect(page.getByText(/The old routes run again.*nowhere/)).toBeVisible();
  await expect(designer.button('Restart')).toBeVisible();
  await expect(designer.pane('Canvas')).toContainText('What runs differs from this file: greet.');
  await designer.send({ to: 'direct:greet', body: 'Bo' });
  await expect(designer.row('→ Hello Bo!')).toBeVisible();

  expect(isAlive(pid)).toBe(true);
  await designer.button('Stop').click();
  await expect(designer.button('Run')).toBeVisible(STARTING);
  await expect.poll(() => isAlive(pid)).toBe(false);
  expect(designer.onDisk('pom.xml')).toBe(sources['pom.xml']);
});

test('loose routes run on an embedded ActiveMQ whatever BROKER_URL says, and a breakpoint holds their first message', async ({
  open,
  page,
}) => {
  test.setTimeout(400_000);
  const routes = routeText('timer:once?repeatCount=1&delay=0', 'setBody: { constant: first }', 'to: jms:queue:kept');
  const designer = await open({ 'a.camel.yaml': routes });
  await designer.breakAt('To: jms:queue:kept');
  await page.getByLabel('Run on').selectOption('Real Camel');
  await designer.button('Run').click();
  await launch(designer, /^mvn -B -f \S+pom.xml compile/);
  await expect(designer.pane('Stopped message').getByLabel('Body')).toHaveValue('first', STARTING);
  await designer.button('Continue').click();
  await designer.radio('Broker').click();
  await expect(page.getByRole('row', { name: /^kept/ })).toContainText('1');
  await designer.button('Stop').click();
  await expect(designer.button('Broker: Sandbox, Connected')).toBeVisible(STARTING);
  expect(readdirSync(designer.folder)).toEqual(['a.camel.yaml']);
});
