import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readYaml } from '../formats/yaml/document';
import { carryIds } from './identity';
import { resolvePlaceholders } from './placeholders';
import { applyTextEdits, differenceOf, LineIndex } from './source';
import { parseUri, withOption } from './uri';

const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units) });

describe('endpoint URIs', () => {
  it.each([
    ['jms:queue:a:b', 'jms', 'queue:a:b', {}],
    ['direct://a', 'direct', 'a', {}],
    ['jms:a?selector=x%3D1+OR+y&b=100%', 'jms', 'a', { selector: 'x=1 OR y', b: '100%' }],
    ['jms:a?password=RAW(a&b+c)&d=RAW{e)&f}', 'jms', 'a', { password: 'a&b+c', d: 'e)&f' }],
    ['jms:{{?name}}?a=1', 'jms', '{{?name}}', { a: '1' }],
  ])('%s', (uri, scheme, path, options) => {
    expect(parseUri(uri)).toEqual({ scheme, path, options: new Map(Object.entries(options)) });
  });

  it('any value can be set, read back and removed without touching other options', () => {
    fc.assert(
      fc.property(textOf(...'a &=+%?(){}', 'RAW(', '%41'), (value) => {
        const uri = withOption('jms:a?x=0&keep=%41', 'x', value);
        expect(Object.fromEntries(parseUri(uri).options)).toEqual({ x: value, keep: 'A' });
        expect(withOption(uri, 'x', undefined)).toBe('jms:a?keep=%41');
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('placeholders', () => {
  const properties = new Map(
    Object.entries({ a: 'A', key: 'a', loop: '{{loop}}', 'my.queue-name': 'file', json: '{"a":{}}' }),
  );
  const resolve = (text) => resolvePlaceholders(text, { properties, environment: new Map([['MY_QUEUE_NAME', 'env']]) });

  it.each([
    ['{{{{key}}}}', 'A'],
    ['{{b:jms:queue:x}}', 'jms:queue:x'],
    ['{{my.queue-name}}', 'env'],
    ['{{env:NOPE:x}}', 'x'],
    ['{{?b}}', undefined],
    ['{{json}}', '{"a":{}}'],
    ['{"a":{"b":1}}', '{"a":{"b":1}}'],
  ])('%s', (text, expected) => expect(resolve(text)).toBe(expected));

  it.each([
    ['{{b}}', 'has no value'],
    ['{{loop}}', 'refers to itself'],
    ['{"a":{"b":"{{a}}"}}', 'Write } }'],
  ])('%s is refused', (text, reason) => expect(() => resolve(text)).toThrow(reason));
});

it('the difference of two texts turns one into the other, and has a line and column at both ends', () => {
  const text = textOf('a', '\r\n', '\n', '😀', '😁');
  fc.assert(
    fc.property(text, text, (before, after) => {
      const edit = differenceOf(before, after);
      expect(applyTextEdits(before, [edit])).toBe(after);
      const lines = new LineIndex(before);
      for (const offset of [edit.start, edit.end]) {
        expect(lines.offsetAt(lines.positionAt(offset))).toBe(offset);
        expect(before.slice(0, offset)).not.toMatch(/[\r\ud83d]$/);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

it.each([
  ['an insert', 'a b c', 'a new b c', [0, -1, 1, 2]],
  ['a removal', 'a b c', 'a c', [0, 2]],
  ['a change', 'a b c', 'a changed c', [0, 1, 2]],
  ['a move', 'a b c', 'c a b', [2, 0, 1]],
])('steps keep their ids through %s', (_, before, after, origins) => {
  const stepsOf = (words) =>
    readYaml(
      words
        .split(' ')
        .map((word) => `- log: ${word}\n`)
        .join(''),
    ).nodes;
  const [old, fresh] = [stepsOf(before), stepsOf(after)];
  carryIds(old, fresh);
  expect(fresh.map(({ id }) => old.findIndex((node) => node.id === id))).toEqual(origins);
});
