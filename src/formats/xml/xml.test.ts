import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyTextEdits } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { checkedEdit, editChoice, outlineOf, pickEdit } from '../testing/edits';
import { refusalOf } from '../testing/refusal';
import { readXml } from './document';

const SPRING = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE beans [<!ENTITY queue "orders&#46;in">]>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:c="http://activemq.apache.org/camel/schema/spring">
\t<!-- 😀 keep -->
\t<c:camelContext>
\t\t<c:route id='orders'>
\t\t\t<c:description>Old style</c:description>
\t\t\t<c:from uri="jms:&queue;"/> <!-- beside -->
\t\t\t<c:setHeader headerName="k"><c:simple><![CDATA[a < b]]><!-- why --></c:simple></c:setHeader>
\t\t\t<c:inOnly uri="jms:audit"/>
\t\t\t<c:choice>
\t\t\t\t<c:when><c:method bean="b"><!-- inside --></c:method></c:when>
\t\t\t\t<c:otherwise/>
\t\t\t</c:choice>
\t\t\t<c:mystery><c:log message="inside"/></c:mystery>
\t\t</c:route>
\t</c:camelContext>
\t<bean id="b" class="B"/>
</beans>
`;

const find = (document, kind) => [...indexNodes(document.nodes).values()].find(({ node }) => node.kind === kind).node;

it("old spellings, any prefix and unknown elements are read into today's model", () => {
  const document = readXml(SPRING);
  expect(outlineOf(document.nodes)).toBe('bean route(from setHeader to choice(when otherwise) mystery(log))');
  expect(find(document, 'route').properties).toEqual({ id: 'orders', description: 'Old style' });
  expect(find(document, 'from').properties).toEqual({ uri: 'jms:orders.in' });
  expect(find(document, 'setHeader')).toMatchObject({ properties: { name: 'k' }, expression: { text: 'a < b' } });
  expect(find(document, 'to').properties).toEqual({ uri: 'jms:audit', pattern: 'InOnly' });
  expect(find(document, 'when').expression).toEqual({ language: 'method', text: 'b', options: {} });
});

it.each([
  ['<route><from uri="a"/><from uri="b"/><stop/></route>', 'route(from from stop)'],
  ['<camel><bean name="b"/><rest><get><to uri="a"/></get></rest></camel>', 'bean rest(get(to))'],
  [
    '<routes><route><from uri="a"/><loadBalance><roundRobin/><to uri="b"/></loadBalance></route></routes>',
    'route(from loadBalance(to))',
  ],
  [
    '<routes><onException><exception>E</exception><handled><constant>true</constant></handled><stop/></onException></routes>',
    'onException(stop)',
  ],
])('%s', (text, outline) => expect(outlineOf(readXml(text).nodes)).toBe(outline));

describe('an XML edit changes only its own text', () => {
  const set = (name, value) => (node) => ({ type: 'setProperty', node, path: [name], value });
  const insert = (index) => (parent) => ({
    type: 'insert',
    parent,
    index,
    draft: { kind: 'stop', properties: {}, children: [] },
  });
  it.each([
    [
      'keeps quotes, and escapes what the code page lacks',
      'route',
      set('id', `'€'`),
      "'orders'",
      "'&apos;&#8364;&apos;'",
    ],
    ['keeps an old attribute name', 'setHeader', set('name', 'x'), 'headerName="k"', 'headerName="x"'],
    ['keeps a description element', 'route', set('description', 'a & b'), 'Old style', 'a &amp; b'],
    [
      'keeps CDATA',
      'setHeader',
      (node) => ({ type: 'setExpression', node, language: 'simple', text: '<' }),
      'a < b',
      '<',
    ],
    [
      'respells inOnly to change its pattern',
      'to',
      set('pattern', 'InOut'),
      'inOnly uri="jms:audit"',
      'to uri="jms:audit" pattern="InOut"',
    ],
    ['inserts with the prefix and the tabs', 'route', insert(1), 'beside -->\n', 'beside -->\n\t\t\t<c:stop/>\n'],
    [
      'opens an empty element',
      'otherwise',
      insert(0),
      '<c:otherwise/>',
      '<c:otherwise>\n\t\t\t\t\t<c:stop/>\n\t\t\t\t</c:otherwise>',
    ],
    ['removes whole lines', 'to', (node) => ({ type: 'remove', node }), '\t\t\t<c:inOnly uri="jms:audit"/>\n', ''],
  ])('%s', (_, kind, makeEdit, before, after) => {
    const document = readXml(SPRING);
    expect(applyTextEdits(SPRING, document.textEditsFor(makeEdit(find(document, kind))))).toBe(
      SPRING.replace(before, () => after),
    );
  });

  it.each(['\n', '\r\n'])('random edits with %j give the expected model', (newline) => {
    fc.assert(
      fc.property(fc.array(editChoice, { minLength: 1, maxLength: 5 }), (choices) => {
        let text = SPRING.replaceAll('\n', newline);
        for (const choice of choices) {
          const document = readXml(text);
          const edit = pickEdit(document.nodes, choice);
          if (edit) text = checkedEdit(readXml, text, document, edit);
        }
        if (newline === '\r\n') expect(text).not.toMatch(/(?<!\r)\n/);
      }),
      { seed: 7, numRuns: 300 },
    );
  });
});

const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
const nested = (depth) => `<routes>${'<filter>'.repeat(depth)}${'</filter>'.repeat(depth)}</routes>`;

it.each([
  ['a cut-off file', SPRING.slice(0, SPRING.indexOf('<c:inOnly')), 9, 'Missing end tag'],
  ['a bare ampersand', '<routes>\n<route id="a&b"/></routes>', 2, 'Invalid XML'],
  ['an external entity', '<!DOCTYPE r [\n<!ENTITY x SYSTEM "other.xml">]><routes>&x;</routes>', 2, 'never reads'],
  ['entities that multiply', `<!DOCTYPE r [<!ENTITY e0 "">${laughs}]><routes>&e12;</routes>`, 1, 'more than 1 MB'],
  ['deep nesting', nested(300), 1, 'more than 200 deep'],
  ['very deep nesting', nested(100_000), 1, 'more than 200 deep'],
  ['other XML', '<project/>', 1, 'has no <routes>'],
])('%s is refused with its line and cause', (_, text, line, cause) => {
  const { line: found, message } = refusalOf(readXml, text);
  expect([found, message]).toEqual([line, expect.stringContaining(cause)]);
});
