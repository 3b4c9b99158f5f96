import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { setUp } from '../../engine/testing/set-up';
import { exchangeOf } from '../../engine/engine';
import { nodesIn } from '../../expressions/xml/document';
import { operandsOf } from '../../expressions/operands';
import { BigNumber } from '../../values/big-number';
import { asGroup, toText } from '../../values/convert';
import { JavaDouble } from '../../values/double';
import { jsonNodeOf, jsonText } from '../../values/json-text';
import { traceValue } from '../snapshot';
import { valueOf, whyNotKept } from '../values';
import { compare } from './compare';
import { likelyField } from './fields';
import { formattedTextOf, structureOf } from './index';
import { expressionFor } from './pointers';

const SEEDED = { seed: 18, numRuns: 200 };
const text = (written: string) => ({ type: 'String', text: written });

const scalar = fc.oneof(
  fc.constant(null),
  fc.string({ unit: 'grapheme' }),
  fc.boolean(),
  fc.integer(),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.double({ noNaN: true }).map((value) => new JavaDouble(value)),
  fc.tuple(fc.bigInt(), fc.nat(6)).map(([digits, scale]) => new BigNumber(digits, scale)),
  fc.date({ noInvalidDate: true }),
  fc.uint8Array(),
  fc.constantFrom('5', 5, [1]).map(jsonNodeOf),
);
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(fc.string(), tie('value')), { maxLength: 4 }).map((entries) => new Map(entries)),
  ),
}));

const pathsIn = (part, around = []) => [
  [...around, part],
  ...part.parts.flatMap((one) => pathsIn(one, [...around, part])),
];
const leavesOf = (value) => pathsIn(structureOf(value).root).filter((path) => path.at(-1).kind === 'value');

describe('a value from a trace', () => {
  it('is the value that was traced, with every type in it', () => {
    fc.assert(
      fc.property(anyValue, (value) => void expect(valueOf(traceValue(value))).toStrictEqual(value)),
      SEEDED,
    );
  });

  it('prints as it did where it is a grouped list or XML nodes', () => {
    expect(toText(valueOf(traceValue(asGroup(['a', 'b']))))).toBe('List<Exchange>(2 elements)');
    const nodes = { type: 'NodeList', text: '<a n="1"/><a>x</a>' };
    expect(traceValue(valueOf(nodes, nodesIn))).toEqual(nodes);
  });

  it('is refused where the trace has only a part of it', () => {
    expect(whyNotKept(traceValue('x'.repeat(70_000)))).toContain('only its beginning');
    expect(whyNotKept({ type: 'Order', text: '{}', form: 'object' })).toContain('an Order');
    expect(() => valueOf({ type: 'Integer', text: '1.5' })).toThrow('"1.5" is not an Integer.');
  });
});

describe('an edit in a tree', () => {
  it('changes one string of JSON, and no other character', () => {
    const json = fc.array(fc.jsonValue({ maxDepth: 3 })).map((value) => JSON.stringify(['first', ...value], null, 1));
    const property = fc.property(json, fc.nat(), fc.string({ unit: 'binary' }), (written, pick, typed) => {
      const strings = leavesOf(text(written)).filter((path) => path.at(-1).type === 'string');
      const path = strings[pick % strings.length];
      const expected = JSON.parse(written);
      const names = path.slice(1).map(({ name }) => name);
      const owner = names.slice(0, -1).reduce((part, name) => part[name], expected);
      Object.defineProperty(owner, names.at(-1), { value: typed });
      expect(path.at(-1).replacedBy(text(typed)).text).toBe(JSON.stringify(expected, null, 1));
    });
    fc.assert(property, SEEDED);
  });

  it('keeps a number of JSON a number', () => {
    const [[, qty]] = leavesOf(text('{"qty": 9, "id": 9007199254740993}'));
    expect(qty.replacedBy(text('10.0')).text).toBe('{"qty": 10.0, "id": 9007199254740993}');
    expect(() => qty.replacedBy(text('ten'))).toThrow('is not a number');
  });

  it('gives any text to one attribute or element of XML, and leaves the others', () => {
    const xml = text(
      `<?xml version="1.0"?>\r\n<a n='1>'>🙂<b/><b m = "2">x<![CDATA[<]]></b><!-- c --><c>é</c>tail</a>`,
    );
    const before = leavesOf(xml).map((path) => path.at(-1).text);
    expect(before).toEqual(['1>', '🙂', '', '2', 'x<', 'é', 'tail']);
    const typed = fc.string({ unit: fc.constantFrom(...'<>&"\'\n\r\t ]aé') }).map((rest) => `z${rest}`);
    const property = fc.property(fc.nat(before.length - 1), typed, (at, written) => {
      const edited = leavesOf(xml)[at].at(-1).replacedBy(text(written));
      expect(leavesOf(edited).map((path) => path.at(-1).text)).toEqual(before.with(at, written));
    });
    fc.assert(property, SEEDED);
  });

  it('adds to a list and removes from a map, which stay what they are', () => {
    const { root } = structureOf(
      traceValue(
        new Map([
          ['sizes', [38n]],
          ['sku', 'B'],
        ]),
      ),
    );
    expect(valueOf(root.parts[0].extendedBy('', text('x')))).toStrictEqual(
      new Map([
        ['sizes', [38n, 'x']],
        ['sku', 'B'],
      ]),
    );
    expect(root.parts[1].removed().text).toBe('{sizes=[38]}');
  });
});

describe('a comparison', () => {
  const changesIn = ({ part, change, parts }) => (change ? [`${change} ${part.name}`] : parts.flatMap(changesIn));
  const between = (before, after) => changesIn(compare(structureOf(text(before)), structureOf(text(after))));

  it('sees no change in layout, or in the order of keys and attributes', () => {
    expect(between('{"a":1,"b":[{"c":1,"d":2}]}', '{ "b": [ {"d":2, "c":1} ],\n "a": 1 }')).toEqual([]);
    expect(between('<a x="1" y="2"><b>1</b></a>', "<a y='2' x='1'>\n  <b>1</b>\n</a>")).toEqual([]);
  });

  it('names what was put in, and not all that follows it', () => {
    expect(between('[1,2,3]', '[0,1,2,3]')).toEqual(['added 0']);
    expect(between('<a><b/><c>1</c></a>', '<a><n/><b/><c>2</c></a>')).toEqual(['added n', 'changed c']);
    expect(between('{"n":"9","gone":1}', '{"n":9}')).toEqual(['changed n', 'removed gone']);
  });

  it('finds formatted JSON the same', () => {
    const property = fc.property(fc.array(fc.jsonValue()), (value) => {
      expect(formattedTextOf(text(JSON.stringify(value)))).toBe(JSON.stringify(value, null, 2));
    });
    fc.assert(property, SEEDED);
  });
});

describe('the expression of a picked field gives that field', () => {
  const order = new Map([
    ['id', 'o1'],
    ['first name', 'Ada'],
    ["it's", 'q'],
    ['a.b', 'dot'],
    ['lines', [new Map([['sku', 'A']]), ['deep']]],
  ]);
  const BODIES = {
    map: [order, ['simple', 'jsonpath']],
    JSON: [jsonText(order), ['simple', 'jsonpath', 'jq']],
    XML: ['<o id="1"><i n="2">a</i><i>b</i><t>c</t></o>', ['simple', 'xpath']],
    'XML with namespaces': [
      '<o xmlns="urn:o" xmlns:p="urn:p" p:id="1"><p:i>a</p:i><p:i>b</p:i><t>c</t></o>',
      ['simple', 'xpath'],
    ],
  };

  it.each(Object.entries(BODIES))('in %s', async (_, [body, languages]) => {
    const { engine } = await setUp([{ from: { uri: 'direct:a', steps: [{ log: 'xpath jsonpath jq(' }] } }]);
    const traced = traceValue(body);
    for (const language of languages) {
      const pointers = leavesOf(traced).map((path) => ({ holder: 'body', format: structureOf(traced).format, path }));
      const picked = pointers.filter((pointer) => expressionFor(pointer, language));
      expect(picked.length).toBeGreaterThanOrEqual(pointers.length - 1);
      for (const pointer of picked) {
        const written = expressionFor(pointer, language);
        const value = engine.expression({ language, text: written, options: {} })(
          exchangeOf('InOnly', { body, headers: [] }),
        );
        expect(toText(value), written).toBe(pointer.path.at(-1).text);
      }
    }
  });
});

it.each([
  ['simple', "${header.a} == 'x' && ${body[${header.b}]} > 5", ['${header.a}', '${body[${header.b}]}']],
  ['xpath', "/o/@qty > 5 and count(/o/i) = /o/n or /o/t = 'a = b'", ['/o/@qty', 'count(/o/i)', '/o/n', '/o/t']],
  ['xpath', '/o/i[@qty > @stock]', ['/o/i/@qty', '/o/i/@stock']],
  ['xpath', '/o/i[2]', ['/o/i[2]']],
  ['jsonpath', "$.lines[?(@.qty > $.least && @.sku == '@.x')]", ['$.lines[?(@)].qty', '$.least', '$.lines[?(@)].sku']],
  ['jq', '.qty > 5 and .tier == "gold"', ['.qty', '.tier']],
])('the operands of %s %s', (language, written, operands) => {
  expect(operandsOf(language, written)).toEqual(operands);
});

it('names the field that a slip was meant to be, and none where nothing is near', () => {
  const message = { body: text('<order><customer>Ada</customer></order>'), headers: [['priority', text('1')]] };
  expect(likelyField('/order/custmer', message, 'xpath')).toBe('/order/customer/text()');
  expect(likelyField('${header.priorty}', message, 'simple')).toBe('${header.priority}');
  expect(likelyField('${header.customer}', message, 'simple')).toBeUndefined();
});
