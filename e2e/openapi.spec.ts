import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { ORDERS } from '../src/openapi/testing/documents';
import { routeText, test } from './support/designer';

for (const kind of ['Write the verbs out', 'Contract first'])
  test(`OpenAPI is imported, and an operation is sent its example: ${kind}`, async ({ open, page }) => {
    const designer = await open({
      'a.camel.yaml': routeText('direct:a', 'log: a'),
      'api/orders.json': JSON.stringify(ORDERS),
      'broken.yaml': 'openapi: 3.0.0\npaths: 1\n',
    });
    await designer.command('Import OpenAPI');
    await page.getByLabel('Document').selectOption('broken.yaml');
    await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('broken.yaml:2:1: "paths" must be a map.');
    await page.getByLabel('Document').selectOption('api/orders.json');
    await designer.radio(kind).click();
    await expect(page.getByRole('dialog')).toContainText('Adds api/orders.camel.yaml with 7 routes.');
    expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);
    await designer.button('Import').click();
    await expect(page.getByRole('dialog')).toBeHidden();

    await designer.button('Send message').click();
    await page
      .getByLabel('Operation')
      .selectOption(await page.getByRole('option', { name: /^GET .*id\}$/ }).getAttribute('value'));
    await expect(page.getByLabel('To', { exact: true })).toHaveValue(/^rest:get:(\/v1)?\/orders\/7$/);
    await designer.button('Run and send').click();
    await expect(designer.row('cake').first()).toBeVisible();
    if (kind === 'Contract first') return;

    await designer.command('Write the OpenAPI');
    await designer.button('Add orders.openapi.yaml').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    expect(designer.onDisk('api/orders.openapi.yaml')).toContain('operationId: find');
  });
