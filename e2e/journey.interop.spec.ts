import { expect } from '@playwright/test';
import { startActiveMq } from '../interop/support/activemq';
import { startCamel } from '../interop/support/camel';
import { temporaryFolder } from '../src/testing/process';
import { test } from './support/designer';
import { downloadRoute, drawRoute, runAndWatch } from './support/journey';

test('draw a route, run it on ActiveMQ, and get the same reply from its export on real Camel', async ({ open }) => {
  const activeMq = await startActiveMq();
  const designer = await open({});
  await drawRoute(designer);
  await designer.connectTo(activeMq.url);
  await expect(designer.button(/^Broker: 127.*Connected$/)).toHaveAttribute('title', /^ActiveMQ\//);
  await runAndWatch(designer);
  const exported = await downloadRoute(designer);

  await designer.button('Stop').click();
  await expect(designer.button('Run')).toBeVisible();
  await designer.button('Clear traffic and counts').click();
  const camel = await startCamel(activeMq.openWireUrl, temporaryFolder({ 'exported.yaml': exported }), [
    'exported.yaml',
  ]);
  await designer.send({
    to: 'jms:queue:welcome',
    body: 'Zoë',
    headers: { language: 'fr' },
    seconds: '30',
    button: 'Send only',
  });
  const reply = designer.pane('Details').getByRole('region', { name: 'Reply' });
  await expect(reply.locator('pre')).toHaveText('Bonjour, Zoë ✓');
  await expect(reply.getByRole('row', { name: 'greeted yes' })).toBeAttached();
  await expect(designer.count(/^From/)).toBeHidden();
  expect(camel.output.stderr).not.toContain('WARN');
  await Promise.all([camel.stop(), activeMq.stop()]);
});

test('a wrong login says so, and the right one connects', async ({ open, page }) => {
  const activeMq = await startActiveMq({ users: { ada: 'secret' } });
  const designer = await open({});
  await designer.connectTo(activeMq.url, 'ada', 'wrong');
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText(
    /refused the connection: .*Check the login and password\.$/,
  );
  await designer.connectTo(activeMq.url, 'ada', 'secret');
  await expect(designer.button(/^Broker: 127.*Connected$/)).toBeVisible();
  await activeMq.stop();
});
