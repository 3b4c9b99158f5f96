import { expect } from '@playwright/test';
import { routeText, test } from './support/designer';
import { SPRING_BOOT } from './support/poms';

const JAVA = 'src/main/java/com/acme/shop';
const RESOURCES = 'src/main/resources';

const SHOP = {
  'pom.xml': SPRING_BOOT,
  'docker-compose.yml': 'services:\n  broker:\n    image: activemq\n',
  [`${RESOURCES}/application.yml`]: 'shop:\n  prefix: shop\n  orders: ${shop.prefix}.orders\n',
  [`${RESOURCES}/camel/stock.yaml`]: routeText('direct:stock', 'setHeader: { name: inStock, constant: "yes" }'),
  [`${JAVA}/Endpoints.java`]: `package com.acme.shop;
public final class Endpoints {
    public static final String STOCK = "direct:stock";
}
`,
  [`${JAVA}/Pricer.java`]: `package com.acme.shop;
@org.springframework.stereotype.Component
public class Pricer {
    public String price(String order) { return order + " costs 7"; }
}
`,
  [`${JAVA}/OrderRoutes.java`]: `package com.acme.shop;
import org.apache.camel.builder.RouteBuilder;
import org.springframework.stereotype.Component;
@Component
public class OrderRoutes extends RouteBuilder {
    public void configure() {
        from("jms:queue:{{shop.orders}}").routeId("orders")
            .to(Endpoints.STOCK)
            .bean("pricer", "price")
            .to("stream:out");
    }
}
`,
};

test('a Spring Boot project opens a route, runs with a stand-in for its bean, and shows the exchange', async ({
  open,
}) => {
  const designer = await open(SHOP);
  await designer.openFile('OrderRoutes.java');
  await designer.step(/^From/).click();
  await expect(designer.pane('Properties')).toContainText('shop.orders');
  await expect(designer.pane('Properties').getByRole('button', { name: 'application.yml:3' }).first()).toBeVisible();
  await expect(designer.pane('Files')).not.toContainText('docker-compose');

  await designer.step(/^Bean/).click();
  await designer.step('Open Pricer.price').click();
  await expect(designer.sourceLine('costs 7')).toBeVisible();
  await designer.button('Back to OrderRoutes.java').click();

  await designer.step(/^Bean/).click();
  await designer.field('In its place').selectOption('expression');
  await designer.type('Simple', '${body} in stock: ${header.inStock}');
  await designer.button('Save the stand-in').click();
  await expect(designer.button('Save the stand-in')).toBeHidden();
  await designer.run();
  await designer.send({ body: 'tea' });
  await expect(designer.row('tea → tea in stock: yes').first()).toContainText('Reply in');
  await expect(designer.count('To: direct:stock')).toHaveText('1');
  await expect(designer.row(/INFO.*tea in stock/)).toBeVisible();
});

test('Run asks once for what the project lacks, keeps no secret, and starts the routes that can', async ({
  open,
  page,
}) => {
  const designer = await open({
    'pom.xml': SPRING_BOOT,
    [`${RESOURCES}/camel/a.yaml`]: routeText('jms:a', 'setBody: { constant: "{{region}} {{api.password}}" }'),
    [`${RESOURCES}/camel/b.yaml`]: routeText('jms:{{later}}', 'log: "{{region}}"'),
  });
  await designer.radio(/^Problems/).click();
  await expect(
    page.getByLabel('Errors and warnings').getByRole('button', { name: /\{\{region\}\} has no value/ }),
  ).toHaveCount(1);

  await designer.button('Run').click();
  const form = page.getByRole('dialog', { name: 'Values for this run' });
  await form.getByLabel('region').fill('north');
  await form.getByLabel('api.password').fill('hunter2');
  await form.getByRole('button', { name: 'Run' }).click();
  await expect(page.getByRole('alert').filter({ hasText: 'One route did not start' })).toContainText('{{later}}');
  expect(designer.onDisk('signalbox.yaml')).toContain('region: north');
  expect(designer.onDisk('signalbox.yaml')).not.toContain('hunter2');

  await designer.send({ to: 'jms:a', body: 'x' });
  await designer.radio(/^Traffic/).click();
  await expect(designer.row('x → north').first()).toContainText('Reply in');
});
