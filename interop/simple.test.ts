import { execFileSync } from 'node:child_process';
import { expect, it, vi } from 'vitest';
import { combinations } from '../src/expressions/simple/testing/combinations';
import { message, outcomeOf, table } from '../src/expressions/simple/testing/outcome';
import { camelCommand } from './support/camel';

vi.stubEnv('TZ', 'UTC');

/** The cases, each with real Camel's outcome. */
async function judged(cases) {
  const [java, ...args] = await camelCommand('SimpleProbe');
  const output = execFileSync(java, args, {
    input: JSON.stringify({ message, cases }),
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const outcomes = JSON.parse(output);
  return cases.map((row, index) => ({ ...row, camel: outcomes[index] }));
}

// To add a case, write it into the table without a result and run this with --update.
it('the table of Simple results is what real Camel gives', async () => {
  const rows = (await judged(table)).map((row) => `  ${JSON.stringify(row)}`);
  await expect(`[\n${rows.join(',\n')}\n]\n`).toMatchFileSnapshot(
    '../src/expressions/simple/testing/camel-results.json',
  );
});

it('operators, conversions and functions agree with real Camel on every kind of value', async () => {
  const rows = (await judged(combinations)).map((row) => ({ ...row, signalbox: outcomeOf(row) }));
  expect(rows.filter(({ camel, signalbox }) => camel !== signalbox)).toEqual([]);
});
