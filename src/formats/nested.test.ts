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
