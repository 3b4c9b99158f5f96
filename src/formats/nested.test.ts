import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setNested } from '../model/nested';
import { applyTextEdits } from '../model/source';
import { awkwardText } from './testing/edits';
import { readXml } from './xml/document';
import { readYaml } from './yaml/document';

const edited = (read, text, ...changes) =>
  changes.reduce((before, [path, value, replaces]) => {
    const document = read(before);
    const step = document.nodes[0].children[1];
    return applyTextEdits(before, document.textEditsFor(setNested(step, path, value, replaces)));
  }, text);

const xml = (step) => `<route>\n  <from uri="direct:a"/>\n${step}\n</route>\n`;
const yaml = (step) => `- from:\n    uri: direct:a\n    steps:\n${step.replace(/^/gm, '      ')}\n`;
const constant = (expression) => ({ constant: { expression } });

test('XML settings go where the schema wants them, and text is changed where it stands', () => {
  expect(
    edited(
      readXml,
      xml('  <onException>\n    <exception>A</exception>\n    <exception>B</exception>\n    <stop/>\n  </onException>'),
      [['handled'], constant('true')],
      [['redeliveryPolicy', 'maximumRedeliveries'], '2'],
      [['redeliveryPolicy', 'redeliveryDelay'], '5'],
      [['handled', 'constant'], 'false'],
      [['exception'], ['C']],
    ),
  ).toBe(
    xml(`  <onException>
    <exception>C</exception>
    <redeliveryPolicy maximumRedeliveries="2" redeliveryDelay="5"/>
    <handled>
      <constant>false</constant>
    </handled>
    <stop/>
  </onException>`),
  );
});

test.each([
  [readXml, xml('  <marshal/>'), xml('  <marshal>\n    <csv/>\n  </marshal>')],
  [readYaml, yaml('- marshal:\n    id: m # kept'), yaml('- marshal:\n    id: m # kept\n    csv: {}')],
])('a data format is chosen, replaced, and stays when its last option goes', (read, before, after) => {
  const changes = [
    [['json'], {}],
    [['json', 'prettyPrint'], 'true'],
    [['csv'], {}, 'json'],
    [['csv', 'delimiter'], ';'],
    [['csv', 'delimiter'], undefined],
  ];
  expect(edited(read, before, ...changes)).toBe(after);
});

test.each([
  [readXml, xml('  <aggregate completionSize="2"><stop/></aggregate>')],
  [readYaml, yaml('- aggregate:\n    completionSize: 2\n    steps:\n      - stop: {}')],
  [readYaml, yaml('- aggregate: { completionSize: 2, steps: [{ stop: {} }] }')],
])('any text can be written into a nested expression, and then changed', (read, before) => {
  const filled = awkwardText.filter((text) => text.trim() !== '');
  fc.assert(
    fc.property(filled, filled, (first, second) => {
      const after = edited(
        read,
        before,
        [['correlationExpression'], { simple: { expression: first, trim: 'false' } }],
        [['correlationExpression', 'simple', 'expression'], second],
      );
      expect(read(after).nodes[0].children[1]).toMatchObject({
        properties: { completionSize: '2', correlationExpression: { simple: { expression: second, trim: 'false' } } },
        children: [{ kind: 'stop' }],
      });
    }),
    { seed: 1 },
  );
});

const verb = (read, text, ...changes) =>
  changes.reduce((before, [path, value]) => {
    const document = read(before);
    return applyTextEdits(before, document.textEditsFor(setNested(document.nodes[0].children[0], path, value)));
  }, text);
const PARAM_CHANGES = [
  [['responseMessage', 0], { message: 'Gone' }],
  [['param', 2], { name: 'c' }],
  [['param', 1, 'dataType'], 'integer'],
  [['param', 1, 'type'], undefined],
  [['param', 0], undefined],
  [['param', 1, 'examples', 0], { key: 'k' }],
  [['security', 0], { key: 's' }],
  [['security', 0], undefined],
];

test('an item of a YAML list is added, changed and removed, and the comments of the others stay', () => {
  const rest = (settings) => `- rest:\n    get:\n      - to: direct:a\n${settings.replace(/^/gm, '        ')}\n`;
  expect(
    verb(readYaml, rest('param:\n  - name: a\n  # second\n  - name: b # beside\n    type: query'), ...PARAM_CHANGES),
  ).toBe(
    rest(`param:
  # second
  - name: b # beside
    dataType: integer
  - name: c
    examples:
      - key: k
responseMessage:
  - message: Gone`),
  );
});

test("so is one in XML, in the schema's order", () => {
  const rest = (settings) =>
    `<rest>\n  <get>\n${settings.replace(/^/gm, '    ')}\n    <to uri="direct:a"/>\n  </get>\n</rest>\n`;
  expect(
    verb(readXml, rest('<param name="a"/>\n<!-- second -->\n<param name="b" type="query"/>'), ...PARAM_CHANGES),
  ).toBe(
    rest(`<!-- second -->
<param name="b" dataType="integer"/>
<param name="c">
  <examples key="k"/>
</param>
<responseMessage message="Gone"/>`),
  );
});

test.each([
  [readXml, xml('  <setHeaders/>'), 'setHeader'],
  [readYaml, yaml('- setHeaders: {}'), 'headers'],
  [readYaml, yaml('- setHeaders: { id: a }'), 'headers'],
])('after any changes to a list, it holds what an array would', (read, original, name) => {
  const change = fc.record({
    action: fc.constantFrom('add', 'add', 'name', 'language', 'remove'),
    at: fc.nat(),
    text: awkwardText,
  });
  fc.assert(
    fc.property(fc.array(change, { maxLength: 8 }), (changes) => {
      let source = original;
      const expected = [];
      for (const { action, at, text } of changes) {
        const index = at % expected.length;
        const make = (...edit) => (source = edited(read, source, edit));
        if (action === 'add' || expected.length === 0) {
          make([name, expected.length], { name: text, simple: { expression: 'a', trim: 'false' } });
          expected.push({ name: text, simple: { expression: 'a', trim: 'false' } });
        } else if (action === 'name') make([name, index, 'name'], (expected[index].name = text));
        else if (action === 'remove') make([name, index], void expected.splice(index, 1));
        else {
          const header = { expression: 'b', trim: 'true' };
          make([name, index, 'header'], header, expected[index].header ? 'header' : 'simple');
          expected[index] = { name: expected[index].name, header };
        }
      }
      expect([read(source).nodes[0].children[1].properties[name] ?? []].flat(), source).toEqual(expected);
    }),
    { seed: 1 },
  );
});

test.each([
  [readXml, xml('  <onException/>')],
  [readYaml, yaml('- onException: {}')],
])('emptying a field of a group that is not there changes nothing', (read, text) => {
  expect(edited(read, text, [['redeliveryPolicy', 'redeliveryDelay'], undefined])).toBe(text);
});

test.each([[[['headers', 1], { name: 'b' }]], [[['headers', 0, 'name'], 'b']]])(
  'a list that lacks its dashes is not written over',
  (change) => {
    expect(() => edited(readYaml, yaml('- setHeaders:\n    headers:\n      name: a'), change)).toThrow(
      'should be a list',
    );
  },
);

test('the quotes around empty text are not kept for what is typed there', () => {
  const headers = (name) => yaml(`- setHeaders:\n    headers:\n      - name: ${name}`);
  expect(edited(readYaml, headers('""'), [['headers', 0, 'name'], 'a'])).toBe(headers('a'));
});
