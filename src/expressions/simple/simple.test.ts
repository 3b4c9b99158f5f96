import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { compileSimple, compileSimplePredicate } from './index';
import { environment, exchangeFor, outcomeOf, table } from './testing/outcome';

vi.stubEnv('TZ', 'UTC');

const textOf = (row) => row.expression ?? row.predicate;
const evaluate = (text, changes = {}) => compileSimple(text, { ...environment, ...changes })(exchangeFor());
const named = (rows) => rows.map((row) => [textOf(row), row]);

describe('Simple gives what real Camel gave', () => {
  it.each(named(table.filter((row) => !row.refused)))('%s', (_text, row) => {
    expect(outcomeOf(row)).toBe(row.camel);
  });
});

describe('Simple refuses before the first message', () => {
  it.each(named(table.filter((row) => row.refused)))('%s', (_text, row) => {
    expect(outcomeOf(row)).toBe(row.refused);
  });

  it.each([
    ['Hi ${bean:greeter}', 'unsupported', 5],
    ['${body.getCustomer()}', 'unsupported', 7],
    ['Hi ${concat(a,${nothing})}', 'invalid', 16],
    ['${replace(a,b,${substring(1,2)})}', 'invalid', 14],
    ['Hi ${body', 'invalid', 3],
    ['${random()}', 'invalid', 2],
    ['${'.repeat(5000), 'unsupported', 40],
  ])('with the place: %#', (text, reason, offset) => {
    expect(() => compileSimple(text, environment)).toThrow(expect.objectContaining({ reason, offset }));
  });
});

describe('what the table cannot hold, because it changes from run to run', () => {
  it('reads the ids of the exchange and its routes', () => {
    expect(evaluate('${id} ${exchangeId} ${routeId} ${fromRouteId}')).toBe('message-1 exchange-1 inner outer');
  });

  it('reads the clock for every message', () => {
    let time = 0;
    const expression = compileSimple('${date:now+1s:ss} ${date:millis}', { ...environment, now: () => time });
    expect(expression(exchangeFor())).toBe('01 0');
    time = 5000;
    expect(expression(exchangeFor())).toBe('06 5000');
  });

  it('draws from the minimum up to but not including the maximum', () => {
    expect([0, 0.999].map((chance) => evaluate('${random(5,10)}', { random: () => chance }))).toEqual([5, 9]);
  });

  it.each([
    ['${uuid}', /^[\dA-F]{15}-[\dA-F]{16}$/],
    ['${uuid(random)}', /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
  ])('makes a new %s for every message', (text, shape) => {
    const expression = compileSimple(text, { ...environment, random: Math.random });
    expect(expression(exchangeFor())).toMatch(shape);
    expect(expression(exchangeFor())).not.toBe(expression(exchangeFor()));
  });

  it('finds an environment variable in capitals and with underscores', () => {
    const environmentVariable = (name) => (name === 'MY_HOME' ? 'here' : undefined);
    expect(evaluate('${env.my-home} ${sysenv:MY_HOME}', { environmentVariable })).toBe('here here');
  });
});

describe('the deepest text that is allowed runs', () => {
  const nest = (wrap) => Array.from({ length: 19 }).reduce(wrap, '${body}');

  it.each([
    ['? :', nest((inner) => `\${${"body == 'x' ? 'x' : ".repeat(100)}${inner}}`), 'Hello World'],
    ['&&', nest((inner) => `\${not(${inner}${' && ${body}'.repeat(100)})}`), false],
    ['names', nest((inner) => `\${header.${inner}}`), null],
  ])('%s', (_name, text, value) => {
    expect(evaluate(text)).toBe(value);
  });

  it('and one operator more is refused', () => {
    expect(() => compileSimplePredicate('${body}' + ' && ${body}'.repeat(101), environment)).toThrow(/100 operators/);
  });
});

describe('any text gives a value, a Camel failure or a located error', () => {
  const rows = fc.constantFrom(...table);
  const tokens = fc.constantFrom(...new Set(table.flatMap((row) => textOf(row).match(/\$\{|\w+|[^]/g))));
  const spliced = fc
    .tuple(rows, rows, fc.nat(40), fc.nat(40))
    .map(([first, second, cut, resume]) => textOf(first).slice(0, cut) + textOf(second).slice(resume));
  const mutated = fc
    .tuple(rows, tokens, fc.nat(40), fc.nat(3))
    .map(([row, token, at, dropped]) => textOf(row).slice(0, at) + token + textOf(row).slice(at + dropped));

  it.each([
    [
      'random',
      fc.oneof(
        fc.string({ unit: 'binary' }),
        fc.string({ unit: tokens }).map((text) => `\${${text}}`),
      ),
    ],
    ['spliced', spliced],
    ['mutated', mutated],
  ])('%s', (_name, texts) => {
    const property = fc.property(texts, (text) => {
      for (const row of [{ expression: text }, { predicate: text }])
        expect(outcomeOf(row)).toMatch(/^(null$|invalid$|unsupported$|throws |[\w[\]]+ )/);
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });
});
