import { expect, it, vi } from 'vitest';
import { combinations } from '../src/expressions/simple/testing/combinations';
import { message, outcomeOf, table } from '../src/expressions/simple/testing/outcome';
import { askCamel } from './support/maven';

vi.stubEnv('TZ', 'UTC');

/** The cases, each with real Camel's outcome. */
function judged(cases) {
  const outcomes = askCamel('SimpleProbe', { input: { message, cases } });
  return cases.map((row, index) => ({ ...row, camel: outcomes[index] }));
}

// To add a case, write it into the table without a result and run this with --update.
it('the table of Simple results is what real Camel gives', async () => {
  const rows = judged(table).map((row) => `  ${JSON.stringify(row)}`);
  await expect(`[\n${rows.join(',\n')}\n]\n`).toMatchFileSnapshot(
    '../src/expressions/simple/testing/camel-results.json',
  );
});

it('operators, conversions and functions agree with real Camel on every kind of value', () => {
  const rows = judged(combinations).map((row) => ({ ...row, signalbox: outcomeOf(row) }));
  expect(rows.filter(({ camel, signalbox }) => camel !== signalbox)).toEqual([]);
});
