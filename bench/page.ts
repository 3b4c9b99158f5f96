// The page in Chromium.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { launchOptions } from '../e2e/support/browser';
import { Designer, routeText } from '../e2e/support/designer';
import { startActiveMq } from '../interop/support/activemq';
import { startCamel } from '../interop/support/camel';
import { cleanUp, temporaryFolder } from '../interop/support/process';
import { startDesigner } from '../interop/support/signalbox';
import { stompClient } from '../interop/support/stomp-client';
import { median, medians, report, timed } from './measure';

const TEN = ['log: Got ${body}', 'setHeader: { name: a, constant: b }', 'to: jms:out'];
const stepsOf = (count) =>
  Array.from({ length: count }, (_, at) =>
    at % 10 === 9 ? 'choice: { when: [{ simple: "${body}", steps: [] }] }' : TEN[at % 3],
  );
const routeOf = (count) => routeText(`jms:in${count}`, ...stepsOf(count));

const baseline = {
  root: 'bench/baseline',
  configFile: false,
  logLevel: 'error',
  build: { outDir: temporaryFolder() },
  preview: { host: '127.0.0.1', port: 0 },
} as const;
await build(baseline);
const bareUrl = (await preview(baseline)).resolvedUrls.local[0];
const browser = await chromium.launch(launchOptions());

async function opened(url) {
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 720 } })).newPage();
  // tsx names functions with this helper, and `painted` resolves to when the frame that shows something has ended.
  await page.addInitScript(`globalThis.__name = (f) => f;
    globalThis.painted = (isThere) => new Promise((resolve) => { const look = () => requestAnimationFrame(() => isThere() ? setTimeout(() => resolve(performance.now())) : look()); look(); });
    globalThis.drawn = painted(() => document.querySelectorAll('.react-flow__node').length >= 5);`);
  await page.goto(url, { waitUntil: 'commit' });
  return page;
}

async function designerOf(files) {
  const folder = temporaryFolder(files);
  const server = await startDesigner(folder);
  const designer = new Designer(await opened(server.url), folder, server);
  await designer.pane('Source').locator('.view-line').first().waitFor({ timeout: 120_000 });
  await sleep(1500);
  return designer;
}
const close = ({ page, server }) => Promise.all([page.context().close(), server.stop()]);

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

async function editing(count) {
  const designer = await designerOf({ 'a.yaml': routeOf(count) });
  await designer.step(/^Log/).first().click();
  await designer.field('Message').click();
  const [time] = await medians(
    [
      async () => {
        await sleep(count > 200 ? 1200 : 500);
        return designer.page.evaluate(async () => {
          const [start, card] = [performance.now(), document.querySelector('.card[aria-pressed=true]')];
          const before = card.textContent;
          document.execCommand('insertText', false, 'x');
          return (await globalThis.painted(() => card.textContent !== before)) - start;
        });
      },
    ],
    15,
  );
  await close(designer);
  return time;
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

const watcher = await designerOf(echo);
const { page } = watcher;
const sender = await stompClient(watcher.server.sandboxUrl);
const sendAll = async (topic, count) => {
  for (let sent = 1; sent <= count; sent++)
    await (sent % 500 === 0
      ? sender.send(topic, `message ${sent}`.padEnd(200))
      : sender.write('SEND', { destination: topic }, `message ${sent}`.padEnd(200)));
};
await watcher.radio('Broker').click();
await page.getByLabel('Destinations to watch').fill('jms:topic:watched');
await watcher.button('Watch').click();
await page.getByText('Live', { exact: true }).waitFor();
const counter = await opened(bareUrl);
await counter.evaluate(() => globalThis.drawn);
await counter.evaluate((url) => globalThis.count(url), `${watcher.server.url.replace('http', 'ws')}sandbox`);
let [seen, counted] = [0, 0];
const shown = (count) =>
  page.waitForFunction(
    (text) => document.querySelector('.bar [role=status]')?.textContent.includes(text),
    `of ${(seen += count).toLocaleString('en')} messages`,
    { timeout: 300_000 },
  );
const taken = async (count) => (await sendAll('/topic/watched', count), shown(count));
const perSecond = (work) => async () => 20_000_000 / (await timed(work)());
const [bareIntake, ownIntake] = await medians(
  [
    perSecond(
      async () => (
        await sendAll('/topic/bench', 20_000),
        counter.waitForFunction((all) => globalThis.counted === all, (counted += 20_000))
      ),
    ),
    perSecond(() => taken(20_000)),
  ],
  5,
);
report('Messages taken in by the page', 'a second', ownIntake, 'a bare stompjs counter', bareIntake);
await counter.context().close();

const session = await page.context().newCDPSession(page);
const heap = async () => (
  await session.send('HeapProfiler.collectGarbage'),
  (await session.send('Runtime.getHeapUsage')).usedSize / 1e6
);
const heapAt100k = await heap();
const filterTimes = [];
for (const text of ['message 1234', 'message 77', 'nothing', 'message 5', '9 ']) {
  await page.getByRole('searchbox', { name: 'Filter' }).fill('');
  filterTimes.push(
    await page.evaluate(async (query) => {
      const [start, status] = [performance.now(), document.querySelector('.bar [role=status]')];
      const before = status.textContent;
      document.execCommand('insertText', false, query);
      return (await globalThis.painted(() => status.textContent !== before)) - start;
    }, text),
  );
}
await page.getByRole('searchbox', { name: 'Filter' }).fill('');
report('Filter 100,000 messages, until painted', 'ms', median(filterTimes));

const frames = page.evaluate(async () => {
  const times = [];
  for (const end = performance.now() + 10_000; performance.now() < end;)
    times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, at) => time - times[at]);
});
for (let [tick, start] = [1, performance.now()]; tick <= 500; tick++) {
  await sendAll('/topic/watched', 100);
  await sleep(start + tick * 20 - performance.now());
}
await shown(50_000);
const gaps = await frames;
report(
  'Frames under 33 ms at 5,000 messages a second',
  '%',
  (gaps.filter((gap) => gap < 33).length / gaps.length) * 100,
);
while (seen < 1_000_000) await taken(50_000);
report("The page's heap after a million messages", 'MB', await heap(), 'after 100,000', heapAt100k);
await browser.close();
await cleanUp();
process.exit();
