import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import type { Designer } from './designer';

/** A bug is planted in each of the first five routes. */
export const PLANTED = `- onException:
    exception: [java.lang.NumberFormatException]
    continued: { constant: 'true' }
- route:
    id: discount
    from:
      uri: direct:discount
      steps:
        - unmarshal: { json: {} }
        - choice:
            when:
              - simple: \${body[tier]} == 'gold' && \${body[qty]} > 5
                steps:
                  - setBody: { constant: ten percent off }
            otherwise:
              steps:
                - setBody: { constant: full price }
- route:
    id: label
    from:
      uri: direct:label
      steps:
        - unmarshal: { json: {} }
        - setBody: { simple: '\${body[sku]} for \${body[custmer]}' }
- route:
    id: count
    from:
      uri: direct:count
      steps:
        - convertBodyTo: { type: java.lang.Integer }
        - transform: { simple: 'counted \${body}' }
- route:
    id: pay
    errorHandler:
      deadLetterChannel:
        deadLetterUri: jms:queue:unpaid
        redeliveryPolicy: { maximumRedeliveries: 2, redeliveryDelay: '0' }
    from:
      uri: jms:queue:pay
      steps:
        - validate: { simple: '\${header.amount} != null' }
- route:
    id: stock
    from:
      uri: jms:queue:stock
      steps:
        - throwException: { exceptionType: java.lang.IllegalStateException, message: 'No shelf for \${body}' }
- route:
    id: order
    from:
      uri: direct:order
      steps:
        - unmarshal: { json: {} }
        - split:
            simple: \${body[lines]}
            steps:
              - filter:
                  simple: \${body[qty]} > 0
                  steps:
                    - to: direct:price
        - marshal: { json: {} }
- route:
    id: price
    from:
      uri: direct:price
      steps:
        - setBody: { simple: '\${body[qty]} of \${body[sku]}' }
        - to: jms:queue:prices
        - log: priced \${body}
- route:
    id: prices
    from:
      uri: jms:queue:prices
      steps:
        - transform: { simple: '\${body} at 3' }
`;

const ORDER = '{"id":9007199254740993,"lines":[{"sku":"A","qty":2},{"sku":"B","qty":9}]}';

/** With SIGNALBOX_PICTURES, also keeps a picture of each state in that folder. */
export async function expectAccessible({ page }: Designer, name: string) {
  for (let turn = 0; turn < 2; turn++) {
    const colorScheme = await page.locator('html').getAttribute('data-theme');
    const folder = process.env.SIGNALBOX_PICTURES;
    if (folder) await page.screenshot({ path: `${folder}/${name}-${colorScheme}.png` });
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
    // A dialog may cover the button.
    await page.locator('.toolbar button[aria-label*=theme]').dispatchEvent('click');
    await expect(page.locator('html')).not.toHaveAttribute('data-theme', colorScheme);
  }
}

const clear = (designer: Designer) => designer.button('Clear traffic and counts').click();

/** Selects a row that may be out of sight. */
async function pick(designer: Designer, words: string, row: RegExp) {
  const search = designer.page.getByLabel('Search the traffic');
  await search.fill(words);
  // The list follows the search a moment later.
  await expect(designer.row(row)).toHaveCount(1);
  await designer.row(row).click();
  await search.fill('');
  await expect(designer.pane('Traffic').getByRole('treeitem', { selected: true })).toBeInViewport();
}

/** Each begins with the symptom on screen, and the clicks that follow are all that it takes. */
export async function findPlantedBugs(designer: Designer) {
  const details = designer.pane('Details');

  await test.step('a wrong branch: one click', async () => {
    await designer.send({ to: 'direct:discount', body: '{"tier":"Gold ","qty":9}' });
    await expect(details.getByRole('region', { name: 'Reply' })).toContainText('full price');
    await designer.row(/^Otherwise/).click();
    const when = details.getByRole('list', { name: 'Branches' }).getByRole('listitem').first();
    await expect(when).toContainText(/False.*\$\{body\[tier\]\} is "Gold " String.*\$\{body\[qty\]\} is 9 Integer/);
    await expect(when.getByText('"Gold "')).toBeInViewport();
    await expectAccessible(designer, 'branch');
    await clear(designer);
  });

  await test.step('a bad field name: one click', async () => {
    await designer.send({ to: 'direct:label', body: '{"sku":"A","customer":"Ada"}' });
    await designer.row('→ A for').click();
    await expect(details.getByText('Did you mean ${body[customer]}?')).toBeInViewport();
    await expect(details.getByRole('list', { name: 'Values read' })).toContainText('${body[custmer]} is null');
    await clear(designer);
  });

  await test.step('a swallowed exception: no click', async () => {
    await designer.send({ to: 'direct:count', body: 'seven' });
    await expect(details.getByRole('region', { name: 'Reply' })).toContainText('counted seven');
    const failures = details.getByRole('region', { name: 'Failures' });
    await expect(failures).toContainText(
      /Convert body to.* in count threw .*seven.*On exception.* let the route go on/,
    );
    await expect(failures).toBeInViewport();
    await expect(designer.row(/^On exception/)).toContainText('Continued');
    await clear(designer);
  });

  await test.step('a dead letter: one click', async () => {
    await designer.send({ to: 'jms:queue:pay', body: 'tea', oneWay: true });
    await expect(designer.row(/^Validate/)).toHaveText([/Failed/, /Redelivery 1.*Failed/, /Redelivery 2.*Failed/]);
    await designer.row(/^Dead letter channel jms:queue:unpaid/).click();
    await expect(details).toContainText(/Validate .* in pay threw PredicateValidationException.*tried again 2 times/);
    await expectAccessible(designer, 'dead-letter');
  });

  await test.step('a click on the failed step opens its failure', async () => {
    await designer.radio('Statistics').click();
    await designer.step(/^Validate/).click();
    await expect(details.getByText('${header.amount} is null')).toBeVisible();
    await expect(designer.row(/Redelivery 2/)).toHaveAttribute('aria-selected', 'true');
    await clear(designer);
  });

  await test.step('a consumer that fails behind a request: no click', async () => {
    await designer.send({ to: 'jms:queue:stock', body: 'tea', seconds: '1' });
    const why = details.getByRole('region', { name: 'Why no reply came' });
    await expect(why).toContainText(/Its consumer stock failed.*IllegalStateException: No shelf for tea/);
    await expectAccessible(designer, 'time-out');
    await why.getByRole('button', { name: /^Throw exception/ }).click();
    await expect(designer.step(/^Throw exception/)).toHaveAttribute('aria-pressed', 'true');
    await expect(designer.step(/^Throw exception/)).toBeInViewport();
  });
}

const levelsOf = (rows) => rows.evaluateAll((all) => all.map((row) => Number(row.getAttribute('aria-level'))));

/** Follows on `findPlantedBugs`, whose last failure is still in the list. */
export async function readConversations(designer: Designer) {
  const { page } = designer;
  await designer.button('Maximise the panel').click();
  await designer.send({ to: 'direct:order', body: ORDER });
  await expect(designer.row(/^Marshal/)).toBeVisible();
  const search = page.getByLabel('Search the traffic');

  await test.step('a search shows the way to each row that has the words', async () => {
    await search.fill('9 OF B at');
    await expect(designer.row(/^Part/)).toHaveText([/^Part 2/]);
    const way = designer.row(/^(Split|Part 2|To jms:queue:prices|prices from|Transform)/);
    const [split, ...levels] = await levelsOf(way);
    expect(levels.map((level) => level - split)).toEqual([1, 5, 7, 8]);
    await search.fill('no such words');
    await designer.button('Show all traffic').click();
  });

  await test.step('only failures', async () => {
    await designer.button('Only failures').click();
    await expect(designer.row(/^(Throw exception|Split)/)).toHaveText([/No shelf for tea/]);
    await designer.button('Only failures').click();
  });

  await test.step('rows fold, by a click and by keys', async () => {
    await designer.button('Fold all conversations').click();
    await expect(designer.row(/./)).toHaveText([/^You to jms:queue:stock/, /^You to direct:order/]);
    await designer.row(/^You to direct:order/).click();
    await page.keyboard.press('ArrowRight');
    await designer
      .row(/^Part 1/)
      .getByTitle('Fold')
      .click();
    await expect(designer.row(/^Filter/)).toHaveCount(1);
    await expectAccessible(designer, 'conversations');
  });

  await test.step('the waterfall has the steps in their order', async () => {
    const left = async (name) => (await designer.row(name).locator('.waterfall i').boundingBox()).x;
    expect(await left(/^Part 2/)).toBeGreaterThan(await left(/^Part 1/));
  });

  await test.step('JSON and a map are compared by their structure', async () => {
    await designer.row(/^Unmarshal/).click();
    await expect(designer.pane('Details')).toContainText('the same content as the String before');
    await expect(designer.pane('Details')).toContainText('9007199254740993');
  });
  await designer.button('Open all conversations').click();
  await designer.button('Restore the panel').click();
}

/** Follows on `readConversations`. */
export async function writeFromTheLastMessage(designer: Designer) {
  const properties = designer.pane('Properties');
  await designer
    .row(/^Filter/)
    .first()
    .click();
  await expect(properties).toContainText('${body[qty]} is 2');
  await designer.button('Follow the latest').click();
  await expect(properties.locator('.result output')).toHaveText('true');
  await expect(properties).toContainText('${body[qty]} is 9');
  await expectAccessible(designer, 'preview');

  await designer.type('Condition', '${body[s');
  await expect(designer.page.getByRole('listbox', { name: 'Completions' }).getByRole('option')).toHaveText([
    'body[sku]',
  ]);
  await designer.page.keyboard.press('Enter');
  await designer.page.keyboard.type(" == 'B' && ");
  await properties.getByRole('button', { name: 'Insert ${body[qty]}' }).click();
  await designer.page.keyboard.type(' > 10');
  await expect(designer.field('Condition')).toHaveValue("${body[sku]} == 'B' && ${body[qty]} > 10");
  await expect(properties.locator('.result output')).toHaveText('false');
  await designer.type('Condition', '${body[qty]} > 0');
}

export async function debugAnOrder(designer: Designer) {
  const { page } = designer;
  const stopped = designer.pane('Stopped exchange');
  const message = designer.pane('Stopped message');
  await pick(designer, '2 of A', /^Set body.*2 of A/);
  await designer.breakAt(/^Set body: .*qty/);
  await clear(designer);
  await designer.send({ to: 'direct:order', body: '{"lines":[{"sku":"B","qty":9}]}' });

  await test.step('a map stays a map, and a number a number', async () => {
    await message.getByLabel('qty', { exact: true }).fill('many');
    await page.keyboard.press('F10');
    await expect(message.getByRole('alert')).toHaveText(/"many" is (no|not an) Integer/);
    await message.getByLabel('qty', { exact: true }).fill('9');
    await page.keyboard.press('Enter');
    await expect(message.getByRole('alert')).toBeHidden();
    await message.getByLabel('qty', { exact: true }).fill('12');
    await page.keyboard.press('Enter');
    await expect(message.getByRole('alert')).toBeHidden();
    await message.getByRole('button', { name: 'Use qty' }).click();
    await page.getByRole('menuitem', { name: 'Watch ${body[qty]}' }).click();
    await expect(page.getByRole('list', { name: 'Watches' })).toHaveText('${body[qty]} 12 Integer');
    await expectAccessible(designer, 'stopped');
  });

  await test.step('the call stack leads across routes and a queue, and one step is the current one', async () => {
    await page.keyboard.press('F10');
    await expect(stopped).toContainText('Before To jms:queue:prices');
    await page.keyboard.press('F11');
    await expect(stopped).toContainText('Before From jms:queue:prices');
    const frames = page.getByRole('list', { name: 'Call stack' }).getByRole('button');
    await expect(frames).toHaveText([
      /^From jms:queue:prices/,
      /^To jms:queue:prices/,
      /^From direct:price/,
      /^To direct:price/,
      /^Filter/,
      /^Split/,
      /^From direct:order/,
      /^Your message to direct:order/,
    ]);
    await expect(designer.pane('Canvas').locator('[data-stopped=true]')).toHaveCount(1);
    await frames.filter({ hasText: /^Filter/ }).click();
    await expect(message).toContainText(/qty\s*9/);
    await expectAccessible(designer, 'call-stack');
  });

  await test.step('Continue goes on to the end', async () => {
    await page.keyboard.press('F8');
    await expect(stopped).toBeHidden();
    await page.getByRole('button', { name: 'Remove the breakpoint' }).click();
    await designer.radio('Traffic').click();
    await expect(designer.row(/^Marshal/)).toBeVisible();
    await expect(designer.row('12 of B → 12 of B at 3').first()).toBeAttached();
  });

  await test.step('a part is run again as a map, and the route goes on to its end', async () => {
    await pick(designer, 'filter', /^Filter/);
    await designer.button('Run again from here').click();
    await page.getByRole('dialog').getByLabel('sku', { exact: true }).fill('C');
    await expectAccessible(designer, 'run-again');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^(Run|Send) again$/ })
      .click();
    await expect(designer.row('9 of C → 9 of C at 3').first()).toBeAttached();
    await expect(designer.pane('Details').getByRole('region', { name: 'Reply' })).toContainText(/lines.*sku\s*B/);
  });
}
