// SEED and COUNT choose other cases, and more of them. docs/engine.md has the method.
import { afterAll, expect, it } from 'vitest';
import { judge, shrink, trialOf } from './generated/differences';
import { mutateFiles } from './generated/mutations';
import { generateRoutes } from './generated/routes';
import { comparable, playOnBoth, startPlayer } from './support/trials';

const SEED = Number(process.env.SEED ?? 1);
const COUNT = Number(process.env.COUNT ?? 300);
const MAX_SHRUNK = 3;
const timeout = 600_000 + COUNT * 1000;

const player = startPlayer();
afterAll(() => player.stop());

it('no generated route gives another answer than Camel, unless it is marked', { timeout }, async () => {
  const counts = { agrees: 0, marked: 0, silent: 0, unanswered: 0, refused: 0, markedThoughEqual: 0 };
  const smallest = [];
  for (const generated of generateRoutes(SEED, COUNT)) {
    const { verdict, camel, here } = await playOnBoth(player, trialOf(generated));
    counts[verdict]++;
    if (verdict === 'agrees' && here.marks.length > 0) counts.markedThoughEqual++;
    if (camel.refused) counts.refused++;
    if (verdict !== 'silent' || smallest.length >= MAX_SHRUNK) continue;
    const small = await shrink(player, generated);
    smallest.push({
      route: small.trial.text,
      send: small.trial.send,
      camel: comparable(small.camel),
      here: comparable(small.here),
    });
  }
  console.log(`Seed ${SEED}, routes:`, counts);
  expect(smallest).toEqual([]);
  // A mark, a refusal or a Camel that hangs does not show that two answers agree.
  expect(counts.marked + counts.unanswered + counts.refused).toBeLessThan(COUNT / 50);
});

it('check says of 99% of mutated files whether Camel starts them', { timeout }, async () => {
  const results = [];
  for (const file of mutateFiles(SEED, COUNT)) results.push(await judge(player, file));
  const wrong = results.filter(({ agrees }) => !agrees);
  const refused = results.filter((result) => result.refused).length;
  const reasons = wrong.map(
    (one) => `${one.file.slip}: ${one.refused ? `Camel: ${one.refused.at(-1)}` : `check: ${one.errors[0]}`}`,
  );
  console.log(`Seed ${SEED}, files:`, {
    all: results.length,
    refused,
    warnedOf: results.filter((one) => one.isWarnedOf).length,
    wrong: wrong.length,
  });
  expect(wrong.length, reasons.join('\n')).toBeLessThanOrEqual(COUNT / 100);
  expect(Math.min(refused, COUNT - refused)).toBeGreaterThan(COUNT / 4);
});
