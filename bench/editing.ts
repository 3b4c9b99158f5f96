// Typing in a form, and adding, moving and deleting a step. Each clock stops when the frame with the result has ended.
import { setTimeout as sleep } from 'node:timers/promises';
import { close, designerOf, finish } from './browser';
import { median, medians, report } from './measure';
import { routeOf } from './routes';

/** Long enough for the check of the last edit to end. */
const rest = (count) => sleep(count > 200 ? 1200 : 400);

function timeKey({ page }) {
  return page.evaluate(async () => {
    const card = document.querySelector('.card[aria-pressed=true]');
    const before = card.textContent;
    const start = performance.now();
    document.execCommand('insertText', false, 'x');
    return (await globalThis.painted(() => card.textContent !== before)) - start;
  });
}

/** The first and the tenth key that a page gets, each time in a page that was just loaded. */
async function firstAndTenthKey(count, pages) {
  const [firsts, tenths] = [[], []];
  while (firsts.length < pages) {
    const designer = await designerOf({ 'a.yaml': routeOf(count) });
    await designer.step(/^Log/).first().click();
    await designer.field('Message').click();
    const times = [];
    while (times.length < 10) {
      await rest(count);
      times.push(await timeKey(designer));
    }
    firsts.push(times[0]);
    tenths.push(times[9]);
    await close(designer);
  }
  return [median(firsts), median(tenths)];
}

const [first, tenth] = await firstAndTenthKey(200, 7);
report('The first key in a form, 200 steps', 'ms', first, 'the tenth', tenth);
const [[, of20], [, of2000]] = [await firstAndTenthKey(20, 5), await firstAndTenthKey(2000, 3)];
report('The tenth key, 200 steps', 'ms', tenth, '20 steps', of20);
report('The tenth key, 2,000 steps', 'ms', of2000);

/** From the next click or key until the page shows `outcome`. */
async function timeInput({ page }, outcome: 'added' | 'moved' | 'deleted', act) {
  await page.evaluate((wanted) => {
    const selected = () => document.querySelector('.card[aria-pressed=true]');
    const [card, top] = [selected(), selected().getBoundingClientRect().top];
    const isThere = {
      added: () => selected() && selected() !== card && document.activeElement.closest('.at-properties'),
      moved: () => card.getBoundingClientRect().top !== top,
      deleted: () => !card.isConnected,
    }[wanted];
    globalThis.took = new Promise((resolve) => {
      const listening = new AbortController();
      const begin = ({ key, timeStamp }) => {
        if (key === 'Alt') return;
        listening.abort();
        void globalThis.painted(isThere).then((end) => resolve(end - timeStamp));
      };
      for (const type of ['click', 'keydown'])
        addEventListener(type, begin, { capture: true, signal: listening.signal });
    });
  }, outcome);
  await act();
  return page.evaluate(() => globalThis.took);
}

/** Adds a step from the palette, moves it and deletes it, so each round leaves the route as it was. */
async function restructuring(count) {
  const designer = await designerOf({ 'a.yaml': routeOf(count) });
  const { page } = designer;
  const pressing = (outcome, keys) => async () => {
    await page.locator('.card[aria-pressed=true]').click();
    await rest(count);
    return timeInput(designer, outcome, () => page.keyboard.press(keys));
  };
  const adding = async () => {
    await designer.step(/^Log/).first().click();
    const item = page.locator('.at-palette').getByRole('option', { name: /^Log/ }).first();
    await item.hover();
    await rest(count);
    return timeInput(designer, 'added', () => item.click());
  };
  const times = await medians([adding, pressing('moved', 'Alt+ArrowUp'), pressing('deleted', 'Delete')], 9);
  await close(designer);
  return times;
}

const [small, large] = [await restructuring(20), await restructuring(2000)];
['Add', 'Move', 'Delete'].forEach((work, at) =>
  report(`${work} a step of 2,000`, 'ms', large[at], 'one of 20', small[at]),
);

await finish();
