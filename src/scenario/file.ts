import { stringify } from 'yaml';
import * as z from 'zod/mini';
import { readChecked } from '../project/checked-yaml';
import { message, named, standIns, text } from '../project/settings-file';

const VERSION = 1;

const output = z.strictObject({ body: z.optional(text), headers: named(text) });
const schema = z.strictObject({
  version: z.optional(z.number()),
  /** From the scenario's own folder. */
  routes: z.array(z.string()),
  standIns,
  send: message,
  expect: z.strictObject({
    reply: z.optional(output),
    failure: z.optional(z.string()),
    sent: z.optional(z.array(z.extend(output, { to: z.string() }))),
  }),
});

export type Scenario = z.infer<typeof schema>;

/** Throws `SourceError`. */
export const readScenario = (source: string): Scenario => readChecked(source, schema, VERSION);

export const writeScenario = (scenario: Scenario): string =>
  stringify({ version: VERSION, ...scenario }, { lineWidth: 0 });
