import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Engine } from '../engine/engine';
import { readYaml } from '../formats/yaml/document';
import { standInOf } from './stand-in';

const text = (value) => ({ type: 'String', text: value });
const BEFORE = { body: text('in'), headers: [['old', text('1')]] };

async function replay(hop) {
  const nodes = readYaml('- from: { uri: direct:a, steps: [{ bean: { ref: b } }] }').nodes;
  const settings = { standIns: { 'bean:b': standInOf({ before: BEFORE, ...hop }) } };
  const engine = await Engine.create([nodes], {
    placeholders: { properties: new Map(), environment: new Map() },
    settings,
  });
  await engine.start();
  const exchange = await engine.send({ uri: 'direct:a', pattern: 'InOut', body: 'in', headers: [['old', '1']] });
  await engine.stop(0);
  return exchange;
}

it('does to a message what the step did, whatever the texts hold', async () => {
  const awkward = fc.string({ unit: fc.constantFrom('"', '\\', '\n', '`', '${body}', '\u2028', 'é', '{{a}}', '*/') });
  await fc.assert(
    fc.asyncProperty(awkward, awkward, fc.boolean(), async (body, value, setsHeader) => {
      const headers = setsHeader ? [[`n${value}`, text(value)]] : BEFORE.headers;
      const exchange = await replay({ after: { body: text(body), headers } });
      expect([exchange.body, ...exchange.headers]).toEqual([body, ...headers.map(([name, one]) => [name, one.text])]);
    }),
    { seed: 16, numRuns: 40 },
  );
});

it('gives an object as a map of its fields, and keeps numbers', async () => {
  const after = {
    body: { type: 'Order', form: 'object', text: '{"qty":2}' },
    headers: [['n', { type: 'Integer', text: '7' }]],
  };
  const exchange = await replay({ after });
  expect([exchange.body, exchange.headers.get('n')]).toEqual([new Map([['qty', 2]]), 7]);
});

it('throws what the step threw', async () => {
  const { failure } = await replay({ after: BEFORE, error: { type: 'java.io.IOException', message: 'Full' } });
  expect([failure.javaType, failure.message]).toEqual(['java.io.IOException', 'Full']);
});

it('refuses a body that the trace does not have', () => {
  const after = { body: { type: 'InputStream', form: 'unread', text: '(a stream)' }, headers: [] };
  expect(() => standInOf({ before: BEFORE, after })).toThrow('whole of that body');
});
