import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Exchange } from '../../engine/exchange';
import { CamelError } from '../../values/camel-error';
import { javaTypeOf, toText } from '../../values/convert';
import { JavaDouble } from '../../values/double';
import { HeaderMap } from '../../values/header-map';
import { ExpressionError } from '../expression';
import { compileSimple, compileSimplePredicate } from './index';
import table from './testing/camel-results.json';

vi.stubEnv('TZ', 'UTC');

const environment = {
  now: () => 1700000000123,
  random: () => 0.999,
  property: (key) => (key === 'greeting' ? 'hello' : undefined),
  environmentVariable: () => undefined,
};

/** The same message as in interop's SimpleProbe.java. */
function sample() {
  const headers = Object.entries({
    ...{ name: 'Ada', key: 'name', 'a.b': 'dotted', 'my-key': 'dashed', ['__proto__']: 'plain' },
    ...{ padded: '  x ', empty: '', num: '150', decimal: '7.25', flag: true },
    ...{ int: 7, zero: 0, long: 5000000000n, double: new JavaDouble(2), when: 1700000000123n },
    ...{ bytes: new TextEncoder().encode('hi'), list: ['a', 'b', 'c'], map: new Map([['k', 'v']]) },
  });
  const exchange = new Exchange('InOnly', 'Hello World', new HeaderMap(headers));
  exchange.properties.set('prop', 'property');
  exchange.variables.set('v', 'variable');
  return exchange;
}

function outcomeOf(compile, text) {
  try {
    const value = compile(text, environment)(sample());
    return value === null ? 'null' : `${javaTypeOf(value).replace(/.*\./, '')} ${toText(value)}`;
  } catch (error) {
    if (error instanceof ExpressionError) expect(error.offset).toBeLessThanOrEqual(text.length);
    else expect(error).toBeInstanceOf(CamelError);
    return 'fails';
  }
}

describe('Simple gives what real Camel gave', () => {
  it.each(table.map((row) => [row.expression ?? row.predicate, row]))('%s', (text, row) => {
    expect(outcomeOf('predicate' in row ? compileSimplePredicate : compileSimple, text)).toBe(row.camel);
  });
});

describe('what cannot run is refused while compiling', () => {
  it.each([
    ['Hi ${bean:greeter}', 'unsupported', 5],
    ['${body.getCustomer()}', 'unsupported', 7],
    ['${body} ~> ${trim()}', 'unsupported', 8],
    ['${'.repeat(5000), 'unsupported', 100],
    ['Hi ${body', 'invalid', 3],
    ['${random()}', 'invalid', 2],
  ])('%#', (text, reason, offset) => {
    expect(() => compileSimple(text, environment)).toThrow(expect.objectContaining({ reason, offset }));
  });
});

it('mutated expressions give a value or a located error', () => {
  const texts = fc.constantFrom(...table.map((row) => row.expression ?? row.predicate));
  fc.assert(
    fc.property(texts, texts, fc.nat(40), fc.nat(40), (first, second, cut, resume) => {
      for (const compile of [compileSimple, compileSimplePredicate]) {
        expect(outcomeOf(compile, first.slice(0, cut) + second.slice(resume))).toBeTypeOf('string');
      }
    }),
    { seed: 5, numRuns: 2000 },
  );
});
