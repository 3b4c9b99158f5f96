import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { routeText, test } from './support/designer';

const SOURCE = `apiVersion: camel.apache.org/v1
kind: Pipe
metadata:
  name: ticks
spec:
  source:
    ref:
      kind: Kamelet
      apiVersion: camel.apache.org/v1
      name: timer-source
    properties:
      message: tick # what it says
      repeatCount: 1
`;
const SINK = `  sink:
    ref:
      kind: Kamelet
      apiVersion: camel.apache.org/v1
      name: log-sink
`;

test('a Pipe takes a stock Kamelet from the palette, and runs', async ({ open, page }) => {
  const designer = await open({ 'ticks.pipe.yaml': SOURCE + SINK });
  await designer.step(/kamelet:timer-source/).click();
  await expect(designer.field('Message')).toHaveValue('tick');
  await expect(designer.field('Period')).toHaveAttribute('placeholder', '1000');

  await page.keyboard.press('a');
  await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
  await page.keyboard.type('set body action');
  await page.getByRole('dialog').getByRole('option', { name: 'Set Body Action Kamelet' }).click();
  await expect(designer.field('Value')).toBeFocused();
  await expect(designer.pane('Properties')).toContainText('needs the parameter "value"');
  await page.keyboard.type('${body} & tock');
  await designer.save();
  expect(designer.onDisk('ticks.pipe.yaml')).toBe(`${SOURCE}  steps:
    - ref:
        kind: Kamelet
        apiVersion: camel.apache.org/v1
        name: set-body-action
      properties:
        value: RAW(\${body} & tock)
${SINK}`);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await designer.run();
  await expect(designer.count(/kamelet:log-sink/)).toHaveText('1');
  await expect(designer.row('tick & tock').first()).toBeVisible();
});

test('a Kamelet that cannot run is marked, and one of the project has a form', async ({ open }) => {
  const template = { from: { uri: 'kamelet:source', steps: [{ log: { message: '{{greeting}}' } }] } };
  const definition = { properties: { greeting: { type: 'string', default: 'Hello' } } };
  const own = {
    apiVersion: 'camel.apache.org/v1',
    kind: 'Kamelet',
    metadata: { name: 'greet' },
    spec: { definition, template },
  };
  const designer = await open({
    'a.camel.yaml': routeText('direct:a', 'to: kamelet:greet', 'to: kamelet:kafka-sink?topic=a&bootstrapServers=b'),
    'greet.kamelet.yaml': JSON.stringify(own),
  });
  await designer.step(/kamelet:kafka-sink/).click();
  await expect(designer.field('Bootstrap Servers')).toHaveValue('b');
  await expect(designer.pane('Properties')).toContainText('Signalbox cannot run the kafka component');
  await designer.step(/kamelet:greet/).click();
  await expect(designer.field('greeting')).toHaveAttribute('placeholder', 'Hello');
});
