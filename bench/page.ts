// Loading, opening, editing and running in the page.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { routeText } from '../e2e/support/designer';
import { startActiveMq } from '../interop/support/activemq';
import { startCamel } from '../interop/support/camel';
import { temporaryFolder } from '../src/testing/process';
import { startDesigner } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { bareUrl, close, designerOf, finish, opened } from './browser';
import { medians, report, timed } from './measure';

const TEN = ['log: Got ${body}', 'setHeader: { name: a, constant: b }', 'to: jms:out'];
const stepsOf = (count) =>
  Array.from({ length: count }, (_, at) =>
    at % 10 === 9 ? 'choice: { when: [{ simple: "${body}", steps: [] }] }' : TEN[at % 3],
  );
const routeOf = (count) => routeText(`jms:in${count}`, ...stepsOf(count));

const small = await startDesigner(temporaryFolder({ 'a.yaml': routeOf(5) }));
let loaded = [];
const cold = (url) => async () => {
  const page = await opened(url);
  const time = await page.evaluate(() => globalThis.drawn);
  if (url === small.url)
    loaded = await page.evaluate(
      (end) =>
        performance
          .getEntriesByType('resource')
          .filter(({ responseEnd }) => responseEnd < end)
          .map(({ name }) => new URL(name).pathname),
      time,
    );
  await page.context().close();
  return time;
};
const [bareLoad, ownLoad] = await medians([cold(bareUrl), cold(small.url)], 9);
const kilobytes =
  [...new Set(loaded)]
    .filter((path) => !path.startsWith('/api'))
    .reduce((sum, path) => sum + gzipSync(readFileSync(join('dist/ui', path))).length, 0) / 1000;
report(
  'Cold load until 5 steps are drawn',
  'ms',
  ownLoad,
  'bare React Flow',
  bareLoad,
  `${Math.round(kilobytes)} kB gzipped by then`,
);

/** From the click until the steps are painted. The page has not seen the file, since the answer for it is held back. */
const opening = (count) => async () => {
  const server = await startDesigner(temporaryFolder({ 'a.yaml': routeOf(5), 'b.yaml': routeOf(count) }));
  const page = await (await opened('about:blank')).context().pages()[0];
  await page.route(/path=b\.yaml/, (route) => route.abort());
  await page.goto(server.url);
  await page.getByRole('radio', { name: 'Both' }).click();
  await page.locator('.view-line').first().waitFor();
  await sleep(1500);
  await page.unrouteAll();
  const time = await page.evaluate(async (label) => {
    const start = performance.now();
    document.querySelector<HTMLElement>('.file[title="b.yaml"]').click();
    return (await globalThis.painted(() => document.querySelector(`[aria-label="${label}"]`))) - start;
  }, `From: jms:in${count}`);
  await close({ page, server });
  return time;
};
const bareOpening = async () => {
  const page = await opened(bareUrl);
  await page.evaluate(() => globalThis.drawn);
  return page
    .evaluate(async () =>
      ((start) => (
        globalThis.show(1000),
        globalThis
          .painted(() => document.querySelectorAll('.react-flow__edge').length === 999)
          .then((end) => end - start)
      ))(performance.now()),
    )
    .finally(() => page.context().close());
};
const [bareOpen, ownOpen] = await medians([bareOpening, opening(1000)], 5);
report('Open a route of 1,000 steps', 'ms', ownOpen, 'bare React Flow', bareOpen);
report('Open a route of 10,000 steps', 'ms', await opening(10_000)());

/** The first key in a step's field or the next one, whichever is slower. Each turn takes another step than the last. */
async function editing(count) {
  const designer = await designerOf({ 'a.yaml': routeOf(count) });
  let turn = 0;
  const type = async () => {
    await sleep(count > 200 ? 1200 : 500);
    return designer.page.evaluate(async () => {
      const [start, card] = [performance.now(), document.querySelector('.card[aria-pressed=true]')];
      const before = card.textContent;
      document.execCommand('insertText', false, 'x');
      return (await globalThis.painted(() => card.textContent !== before)) - start;
    });
  };
  const begin = async () => {
    await designer
      .step(/^Log/)
      .nth(turn++ % 2)
      .click();
    await designer.field('Message').click();
    return type();
  };
  const times = await medians([begin, type], 9);
  await close(designer);
  return Math.max(...times);
}
const [of20, of200, of2000] = [await editing(20), await editing(200), await editing(2000)];
report('Edit one step of 200, until painted', 'ms', of200, 'one of 20', of20);
report('Edit one step of 2,000', 'ms', of2000);

const echo = { 'a.yaml': routeText('jms:echo', 'setBody: { simple: "${body}" }') };
const asker = async (url) => {
  const client = await stompClient(url);
  await client.subscribe('/queue/answers');
  return (start) =>
    timed(
      async () => (
        await client.send('/queue/echo', 'x', { 'reply-to': '/queue/answers' }),
        void start(),
        client.receive('/queue/answers')
      ),
    )();
};
const [activeMq, running] = [await startActiveMq(), await designerOf(echo)];
const [askPage, askCamel] = [await asker(running.server.sandboxUrl), await asker(activeMq.url)];
const [inPage, inCamel] = await medians(
  [
    () =>
      askPage(() =>
        running.page.evaluate(() => document.querySelector<HTMLElement>('.toolbar .primary').click()),
      ).finally(() =>
        running
          .button('Stop')
          .click()
          .then(() => running.button('Run').waitFor()),
      ),
    async () => {
      let camel;
      return askCamel(() => (camel = startCamel(activeMq.openWireUrl, temporaryFolder(echo), ['a.yaml']))).finally(
        async () => (await camel).stop(),
      );
    },
  ],
  5,
);
report('Run in the page, to first reply', 'ms', inPage, 'Camel Main starting', inCamel);
await Promise.all([activeMq.stop(), close(running)]);

await finish();
