import { expect, it } from 'vitest';
import { dslTable } from './support/dsl-table';
import { askCamel } from './support/maven';

// After a change of Camel's version, run this with --update.
it('the table of Java DSL methods is what calling them on real Camel gives', async () => {
  await expect(`${JSON.stringify(dslTable(askCamel('DslProbe')), undefined, 1)}\n`).toMatchFileSnapshot(
    '../src/formats/java/dsl.json',
  );
});
