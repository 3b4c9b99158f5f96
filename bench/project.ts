// Checking a large project, and opening one in the page.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { Designer } from '../e2e/support/designer';
import { temporaryFolder } from '../src/testing/process';
import { startDesigner } from '../src/testing/signalbox';
import { finish, opened } from './browser';
import { median, medians, report, timed } from './measure';
import { FIRST_ROUTE, springProject } from './spring-project';

const checking = (routes) => {
  const folder = temporaryFolder(springProject(routes, 0));
  return timed(() => execFileSync(process.execPath, ['dist/cli/main.js', 'check', folder]));
};
const [of100, of1000] = await medians([checking(100), checking(1000)], 5);
report('`check` on 1,000 files', 'ms', of1000, 'on 100', of100);

const project = springProject(1000, 4000);
const large = temporaryFolder(project);
const single = temporaryFolder({ 'Route101.java': project[FIRST_ROUTE] });

/** Each turn has a new server and a new page, so neither has seen the files. */
async function inPage(folder, measure) {
  const begun = performance.now();
  const server = await startDesigner(folder);
  const starting = performance.now() - begun;
  const page = await opened(server.url);
  const result = await measure(new Designer(page, folder, server), starting);
  await page.context().close();
  await server.stop();
  return result;
}

const drawing = (folder) => () =>
  inPage(folder, async ({ page }, starting) => starting + (await page.evaluate(() => globalThis.drawn)));
const [drawnAlone, drawnInProject] = await medians([drawing(single), drawing(large)], 7);
report('5,000 files with 1,000 routes, to the first route drawn', 'ms', drawnInProject, 'one file', drawnAlone);

const KEYS = 30;
const KEY_PAUSE_MS = 150;

/** From when the key is sent, so that waiting behind other work of the page counts. */
async function keyTimes(designer) {
  const { page } = designer;
  await designer.step(/^Log/).first().click();
  await designer.field('Message').click();
  await page.keyboard.press('End');
  const times = [];
  let whileLoading = 0;
  for (let typed = 1; typed <= KEYS; typed++) {
    const start = performance.now();
    await page.keyboard.type(typed % 2 === 0 ? 'a' : 'b');
    await page.evaluate(() => globalThis.painted(() => true));
    times.push(performance.now() - start);
    if (await page.getByText('The project is being checked').isVisible()) whileLoading++;
    await sleep(KEY_PAUSE_MS);
  }
  return { times, whileLoading };
}

const typing = (folder) =>
  inPage(folder, async (designer) => {
    await designer.radio('Problems').click();
    return keyTimes(designer);
  });
const alone = [];
const loading = [];
for (let round = 0; round < 5; round++) {
  alone.push(...(await typing(single)).times);
  const { times, whileLoading } = await typing(large);
  loading.push(...times.slice(0, whileLoading));
}
const slowTenth = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.9)];
const remark = `${loading.length} keys`;
report('A key while the rest of them load', 'ms', median(loading), 'one file', median(alone), remark);
report('The same, 90th percentile', 'ms', slowTenth(loading), 'one file', slowTenth(alone));

await finish();
