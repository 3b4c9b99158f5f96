import { expect } from '@playwright/test';
import { downloaded, test } from './support/designer';

const JAVA = `public class Greeter extends RouteBuilder {
    public void configure() {
        // Says hello
        from("jms:queue:in")
            .transform(simple("Hello, \${body}"));
        from("direct:audit").process(exchange -> audit(exchange));
    }
}
`;

test('Java is drawn, edited in place and run, and a structural edit offers conversion', async ({ open, page }) => {
  const designer = await open({ 'Greeter.java': JAVA, 'Audit.java': 'class Audit {}' });
  await expect(designer.pane('Files').getByRole('listitem')).toHaveText(['Greeter.java']);
  await designer.step('Process: exchange -> audit(exchange)').click();
  await expect(designer.field('Java source')).toHaveText('exchange -> audit(exchange)');
  await designer.step(/^Transform/).click();
  await designer.type('Expression', 'Hi "${body}"');
  await designer.save();
  expect(designer.onDisk('Greeter.java')).toBe(JAVA.replace('Hello, ${body}', 'Hi \\"${body}\\"'));
  await designer.send({ body: 'Ada' });
  await expect(designer.row('Ada → Hi "Ada"').first()).toContainText('Reply in');

  await designer.add('Add a step after Transform', 'log');
  await designer.button('Convert…').click();
  await expect(designer.pane('Preview')).toContainText('# Says hello');
  await expect(page.getByRole('list', { name: 'Not carried over' })).toContainText(
    'Line 6: This Java cannot be carried over',
  );
  await page.getByRole('radio', { name: 'XML' }).click();
  const xml = await downloaded(page, () => page.getByRole('dialog').getByRole('button', { name: 'Download' }).click());
  expect([xml.name, xml.text]).toEqual(['Greeter.camel.xml', expect.stringContaining('<simple>Hi "${body}"</simple>')]);
  await page.getByRole('radio', { name: 'YAML' }).click();
  await designer.button('Add Greeter.camel.yaml').click();
  await designer.showSource();
  await expect(designer.sourceLine('uri: jms:queue:in')).toBeVisible();
  await designer.add('Add a step after Transform', 'log');
  await expect(designer.step('Log: ${body}')).toBeVisible();
});
