import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Engine } from '../../engine/engine';
import { LineIndex, SourceError } from '../../model/source';
import { decodeText } from '../encoding';
import { corpusFiles, corpusFolder } from '../testing/corpus';
import { checkedEdit, editChoice, pickEdit, shapeOf } from '../testing/edits';
import { readYaml } from './document';

const route = (steps: string) =>
  `- route:\n    from:\n      uri: direct:a\n      steps:\n${steps.replace(/^/gm, '        ')}\n`;

it.each([
  '- setBody: {simple: x}',
  '- setBody: {simple: {expression: x}}',
  '- setBody: {expression: {simple: x}}',
  '- set-body: {expression: {simple: {expression: x}}}',
])('%s is the same step', (step) => {
  expect(shapeOf(readYaml(route(step)).nodes)[0].children[1]).toEqual({
    kind: 'setBody',
    properties: {},
    expression: { language: 'simple', text: 'x', options: {} },
    children: [],
  });
});

const bomb = [
  '- beans: &a0 [x, x]',
  ...Array.from({ length: 30 }, (_, n) => `- beans: &a${n + 1} [*a${n}, *a${n}]`),
].join('\n');

it.each([
  ['a mapping at the top', 'route: {}', 1, 'begin each entry with a dash'],
  ['a route with no from', '\n- route: {id: a}', 2, 'has no "from"'],
  ['a property beside its step', route('- log:\n  message: x'), 6, '"message" stands beside "log"'],
  ['steps that are no list', route('log: x'), 5, 'must be a list'],
  ['a tab', '- from:\n\turi: a', 2, 'Indent with spaces'],
  ['a cut-off file', route('- log: "unfinis'), 6, 'Missing closing "quote'],
  ['an alias with no anchor', route('- log: *a'), 5, 'has no anchor'],
  ['an alias in its own anchor', '- beans: &a [*a]', 1, 'inside its own anchor'],
  ['aliases that multiply', bomb, undefined, 'more than 100,000'],
  ['deep nesting', `- beans: ${'['.repeat(300)}${']'.repeat(300)}`, 1, 'more than 200 deep'],
  ['very deep nesting', `- beans: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, 1, 'more than 200 deep'],
  ['a huge file', '#'.repeat(10_000_001), 1, 'larger than 10 MB'],
])('%s is refused with its line and cause', (_, text, line, cause) => {
  let error;
  try {
    readYaml(text);
  } catch (caught) {
    error = caught;
  }
  expect(error).toBeInstanceOf(SourceError);
  expect(error.message).toContain(cause);
  if (line) expect(new LineIndex(text).positionAt(error.range.start).line).toBe(line);
});

describe.skipIf(!corpusFolder)("the corpus's route files", () => {
  const texts = corpusFiles(/(?<!kamelet)\.yaml$/).map(({ name, bytes }) => [name, decodeText(bytes).text]);

  it('are taken as valid', () => {
    const placeholders = { properties: new Map(), environment: new Map() };
    const errors = texts.flatMap(([name, text]) =>
      new Engine([readYaml(text).nodes], { placeholders }).findings
        .filter(({ kind, message }) => kind === 'invalid' && !message.includes('has no value'))
        .map(({ message }) => `${name}: ${message}`),
    );
    expect(errors).toEqual([]);
  });

  it('take random edits', () => {
    fc.assert(
      fc.property(fc.constantFrom(...texts), editChoice, ([, text], choice) => {
        const document = readYaml(text);
        const edit = pickEdit(document.nodes, choice);
        if (edit) checkedEdit(readYaml, text, document, edit);
      }),
      { seed: 4, numRuns: 400 },
    );
  });
});
