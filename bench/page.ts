// Loading, opening and running in the page.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { routeText } from '../e2e/support/designer';
import { startActiveMq } from '../interop/support/activemq';
import { startCachingCamel } from '../interop/support/camel';
import { temporaryFolder } from '../src/testing/process';
import { startDesigner } from '../src/testing/signalbox';
import { stompClient } from '../src/testing/stomp-client';
import { bareUrl, close, designerOf, finish, opened } from './browser';
import { medians, report, timed } from './measure';
import { routeOf } from './routes';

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
  'Cold load until 5 steps and the toolbar are painted',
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
      return askCamel(
        () => (camel = startCachingCamel(activeMq.openWireUrl, temporaryFolder(echo), ['a.yaml'])),
      ).finally(async () => (await camel).stop());
    },
  ],
  5,
);
report('Run in the page, to first reply', 'ms', inPage, 'Camel Main starting', inCamel);
await Promise.all([activeMq.stop(), close(running)]);

await finish();
