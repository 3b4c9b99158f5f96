import { expect } from '@playwright/test';
import { javaArguments } from '../interop/support/maven';
import { ORDERS } from '../src/openapi/testing/documents';
import { startProcess } from '../src/testing/process';
import { test } from './support/designer';

const VERBS = `- rest:
    path: /v2
    get:
      - path: /orders/{id}
        param: [{ name: id, type: path, examples: [{ key: usual, value: '7' }] }]
        to: direct:show
- from:
    uri: direct:show
    steps:
      - setBody: { simple: 'cake \${header.id}' }
`;
const CONTRACT = `- rest:
    openApi: { specification: 'file:orders.json', missingOperation: ignore }
- from:
    uri: direct:remove
    steps:
      - setBody: { simple: 'removed \${header.order-id}' }
`;

test('an operation is sent to a JVM, as a verb and through a contract', async ({ open, page }) => {
  test.setTimeout(400_000);
  const designer = await open({
    'a.camel.yaml': VERBS,
    'b.camel.yaml': CONTRACT,
    'orders.json': JSON.stringify(ORDERS),
  });
  const command = [...javaArguments('openapi', 'Serve'), '0', 'a.camel.yaml', 'b.camel.yaml'];
  const camel = startProcess('java', command, { cwd: designer.folder });
  try {
    await camel.waitFor(/routes started/);
    await designer.command('Attach to a JVM');
    await page.getByRole('radio', { name: `Process ${camel.pid} ` }).check();
    await designer.button('Attach').click();
    const item = page.getByRole('listitem', { name: `JVM ${camel.pid}` });
    await expect(item).toContainText('Running', { timeout: 180_000 });
    await item.getByLabel('Allow stopping and changing').click();
    await expect(item.getByLabel('Allow stopping and changing')).toBeChecked();

    await designer.radio('Traffic').click();
    await designer.button('Send message').click();
    await expect(page.getByLabel('To', { exact: true })).toHaveValue('rest:get:/v2/orders/7');
    await designer.button('Send').click();
    await expect(designer.row('cake 7').first()).toBeVisible();
    await designer.send({ to: 'rest:delete:/orders/9' });
    await expect(designer.row('removed 9').first()).toBeVisible();
  } finally {
    await camel.stop();
  }
});
