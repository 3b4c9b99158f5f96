// The page while it watches a busy broker.
import { setTimeout as sleep } from 'node:timers/promises';
import { stompClient } from '../src/testing/stomp-client';
import { bareUrl, designerOf, finish, opened } from './browser';
import { median, medians, report, timed } from './measure';

const watcher = await designerOf({ 'a.yaml': '- from: { uri: "direct:a", steps: [] }' });
const { page } = watcher;
const sender = await stompClient(watcher.server.sandboxUrl);
const sendAll = async (topic, count) => {
  for (let sent = 1; sent <= count; sent++)
    await (sent % 500 === 0
      ? sender.send(topic, `message ${sent}`.padEnd(200))
      : sender.write('SEND', { destination: topic }, `message ${sent}`.padEnd(200)));
};
await watcher.radio('Broker').click();
await watcher.watch('jms:topic:watched');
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
        counter.waitForFunction((all) => globalThis.counted === all, (counted += 20_000), { timeout: 300_000 })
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
await finish();
