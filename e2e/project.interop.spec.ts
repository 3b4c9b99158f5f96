import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startActiveMq } from '../interop/support/activemq';
import { FAST_START } from '../interop/support/maven';
import { startProcess } from '../src/testing/process';
import { runToEnd } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { examples, routeText, test } from './support/designer';

test('exported for Camel Main and Spring Boot, the routes build, compete on a queue, and light up on the canvas', async ({
  open,
  page,
}) => {
  test.setTimeout(600_000);
  const { 'greeter.camel.yaml': greeter, 'application.properties': properties } = examples();
  const designer = await open({
    'greeter.camel.yaml': greeter,
    'priced.yaml': routeText('jms:priced', 'bean: { ref: pricer, method: price }'),
    'application.properties': `${properties}db.password = hunter2\n`,
  });
  const activeMq = await startActiveMq();
  const jvms = [];
  for (const target of ['main', 'spring-boot']) {
    const out = join(designer.folder, 'target', target);
    expect(
      await runToEnd(['export', '.', '--out', out, '--target', target, '--tracer'], designer.folder),
    ).toMatchObject({ code: 0, stderr: expect.stringContaining('db.password is left out') });
    expect(designer.onDisk(`target/${target}/src/main/resources/application.properties`)).not.toContain('hunter2');
    execFileSync('mvn', ['-B', '-q', 'package'], { cwd: out, encoding: 'utf8' });
    jvms.push(
      startProcess('java', [...FAST_START, '-jar', 'target/app.jar'], {
        cwd: out,
        env: { ...process.env, BROKER_URL: activeMq.openWireUrl, SPRING_ACTIVEMQ_BROKER_URL: activeMq.openWireUrl },
      }),
    );
  }
  await Promise.all(jvms.map((jvm) => jvm.waitFor(/Apache Camel .* started/)));
  await designer.connectTo(activeMq.url);
  await page.getByLabel('Follow JVMs').click();
  await expect(page.getByLabel('Follow JVMs')).toBeChecked();

  const client = await stompClient(activeMq.url);
  await client.subscribe('/temp-queue/r');
  let asked = 0;
  while (asked < 4 || !jvms.every(({ output }) => (output.stdout + output.stderr).includes('Replying with'))) {
    await client.send('/queue/greetings', `Ada ${++asked}`, {
      'reply-to': '/temp-queue/r',
      language: 'fr',
      apiKey: 'hunter2',
      note: 'Bearer abc123 for ftp://ada:hunter2@host?token=hunter2 {"pwd": "hunter2 x"}',
    });
    expect((await client.receive('/temp-queue/r')).text).toBe(`Bonjour, Ada ${asked} !`);
  }
  const french = 'Set body: Bonjour, ${body} !';
  await expect(designer.count(french)).toHaveText(String(asked));
  await expect(designer.step(french)).toHaveAttribute('data-passage', 'passed');
  await expect(designer.count('Set body: Hello, ${body}!')).toBeHidden();
  await designer.row('Set body').last().click();
  await expect(designer.pane('Details').locator('[data-state=after]')).toHaveText(/^Bonjour, Ada/);
  await expect(designer.pane('Details').getByRole('row', { name: 'apiKey' })).toContainText('***');
  await expect(designer.pane('Details').getByRole('row', { name: 'note' })).toContainText(
    'Bearer *** for ftp://ada:***@host?token=*** {"pwd": "***"}',
  );

  await client.send('/queue/priced', 'x');
  await designer.row(/Bean.*Failed/).click();
  await expect(designer.pane('Details')).toContainText('PricerBean.price is not written yet');
  await Promise.all([...jvms, activeMq].map((process) => process.stop()));
  await expect(page.getByText('The JVMs are not being followed')).toBeVisible();
});
