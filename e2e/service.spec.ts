import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { routeText, test } from './support/designer';
import { SPRING_BOOT } from './support/poms';
import { choose, designService, expectAnswers, newFile, pick } from './support/service';

test.use({ viewport: { width: 1366, height: 768 } });

test('a service is designed in XML with no typing in the source, and runs', async ({ open }) => {
  const designer = await open({});
  await designService(designer, 'orders.camel.xml');
  await designer.run();
  await expectAnswers(/http:\S+/.exec(await designer.row('Serving').innerText())[0]);
  await expect(designer.row('Set aside rust')).toBeVisible();
});

test('a starting point fills a new XML file, runs, and is exported either way', async ({ open, page }) => {
  const designer = await open({});
  await newFile(designer, 'basket.camel.xml');
  await designer.step(/^Split and gather/).click();
  await expect(designer.step(/^Split/)).toBeVisible();
  await designer.send({ body: 'tea,milk' });
  await expect(designer.row('["tea is in stock","milk is in stock"]').first()).toBeVisible();
  await designer.button('Export').click();
  await designer.radio('Maven project').click();
  await expect(page.getByRole('region', { name: 'Files of the project' })).toContainText('pom.xml');
  await designer.radio('This file').click();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('# Asks a service');
});

test('a bean is defined and picked, a step changes its kind, and an XPath gets a namespace', async ({ open, page }) => {
  const designer = await open({
    'a.yaml': routeText('direct:a', 'filter: { xpath: /o:a/o:b/text(), steps: [log: part] }'),
  });
  await choose(designer, 'define bean');
  await designer.field('Name').fill('joined');
  await pick(designer, 'Type', 'StringAggregation');
  await designer.button('Add to Bean properties').click();
  await page.keyboard.type('delimiter');
  await designer.field('Value').fill('+');
  expect((await new AxeBuilder({ page }).include('.properties').analyze()).violations).toEqual([]);

  await designer.step(/^Filter/).click();
  await designer.button('More for the selection').click();
  await page.getByRole('menuitem', { name: /^Change into/ }).click();
  await page.getByRole('dialog').getByRole('combobox').fill('for each');
  await page.keyboard.press('Enter');
  await pick(designer, 'Aggregation Strategy', 'joined');
  await designer.type('Namespaces', 'o = urn:o');
  await designer.send({ body: '<a xmlns="urn:o"><b>x</b><b>y</b></a>' });
  await expect(designer.pane('Traffic').getByText('x+y', { exact: true })).toBeVisible();
});

test("beans, strategies and exceptions are picked from the project's Java", async ({ open }) => {
  const java = 'src/main/java/shop';
  const designer = await open({
    'pom.xml': SPRING_BOOT,
    [`${java}/Pricer.java`]: 'package shop; @org.springframework.stereotype.Component public class Pricer {}',
    [`${java}/BasketStrategy.java`]: 'package shop; public class BasketStrategy implements AggregationStrategy {}',
    [`${java}/SoldOutException.java`]: 'package shop; public class SoldOutException extends RuntimeException {}',
    'src/main/resources/camel/a.yaml': routeText(
      'direct:a',
      'process: { ref: other }',
      'split: { simple: "${body}", steps: [log: part] }',
      'throwException: { exceptionType: java.lang.Exception }',
    ),
  });
  for (const [step, field, words, value] of [
    [/^Process/, 'Ref', 'pric', 'pricer'],
    [/^Split/, 'Aggregation Strategy', 'basket', '#class:shop.BasketStrategy'],
    [/^Throw/, 'Exception Type', 'soldout', 'shop.SoldOutException'],
  ] as const) {
    await designer.step(step).click();
    await pick(designer, field, words);
    await expect(designer.field(field)).toHaveValue(value);
  }
});
