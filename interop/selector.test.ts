import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileSelector } from '../src/expressions/selector/index';
import { askCamel } from './support/maven';

const words = (...choices: string[]) => fc.constantFrom(...choices);
const spaced = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(' '));

const name = words('a', 'b', 'c', 'missing');
const text = words("'x'", "'5'", "''", "'it''s'", "'a%b'", "'true'");
const number = fc.oneof(
  words('0', '5', '12', '2.5', '1e1', '0xC', '014', '-3', 'JMSPriority'),
  spaced('JMSPriority', words('+', '-', '*', '/'), words('2', '1.5')),
  name,
);
const maybeNot = words('', 'NOT');
const { selector } = fc.letrec((tie) => ({
  selector: fc.oneof(
    { maxDepth: 3 },
    spaced(name, words('=', '<>'), fc.oneof(text, number, words('TRUE', 'FALSE'))),
    spaced(number, words('<', '<=', '>', '>=', '=', '<>'), number),
    spaced(name, words('<', '>'), text),
    spaced(name, words('+', '*'), words('1', "'x'"), '=', words("'51'", '6', "'xx'")),
    spaced(number, maybeNot, 'BETWEEN', number, 'AND', number),
    spaced(name, maybeNot, 'IN (', text, ',', text, ')'),
    spaced(name, maybeNot, 'LIKE', words("'x'", "'%'", "'_'", "'a%b'", "'a!%b' ESCAPE '!'", "'%.5'", "'%t%s'")),
    spaced(name, 'IS', maybeNot, 'NULL'),
    name,
    spaced('NOT (', tie('selector'), ')'),
    spaced(tie('selector'), words('AND', 'or'), tie('selector')),
    spaced('(', tie('selector'), ')', words('and', 'OR'), '(', tie('selector'), ')'),
  ),
}));
const value = words('x', '5', '12', '2.5', '', "it's", 'a%b', 'a-b', 'true', 'FALSE');
const message = fc.record(
  { a: value, b: value, c: value, JMSPriority: words('0', '4', '9') },
  { requiredKeys: ['JMSPriority'] },
);

it("3,000 generated selectors pick the same of 20 messages as ActiveMQ's own evaluator", () => {
  const selectors = fc.sample(selector, { seed: 16, numRuns: 3000 });
  const messages = fc.sample(message, { seed: 16, numRuns: 20 });
  const theirs = askCamel('SelectorProbe', { input: { selectors, messages } });
  const ours = (source) => {
    try {
      const matches = compileSelector(source);
      return messages
        .map((one) => Number(matches((key) => (key === 'JMSPriority' ? BigInt(one[key]) : (one[key] ?? null)))))
        .join('');
    } catch {
      return 'invalid';
    }
  };
  const differing = selectors.flatMap((source, at) =>
    ours(source) === theirs[at] ? [] : `${source}: ${ours(source)}, not ${theirs[at]}`,
  );
  expect(differing.sort((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
  expect(new Set(theirs).size).toBeGreaterThan(100);
});
