import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import table from '../src/expressions/simple/testing/camel-results.json';
import { camelCommand } from './support/camel';

// To add a case, write it into the table without a result and run this with --update.
it('the table of Simple results is what real Camel gives', async () => {
  const [java, ...args] = await camelCommand('SimpleProbe');
  const output = execFileSync(java, args, {
    input: JSON.stringify(table),
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const rows = JSON.parse(output).map((camel, index) => `  ${JSON.stringify({ ...table[index], camel })}`);
  await expect(`[\n${rows.join(',\n')}\n]\n`).toMatchFileSnapshot(
    '../src/expressions/simple/testing/camel-results.json',
  );
});
