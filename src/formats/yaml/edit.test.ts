import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { setEndpointOption } from '../../catalog/endpoint';
import { EditRefused } from '../../model/edit';
import { applyTextEdits } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { loadReader, readRoutes } from '../read-routes';
import { checkedEdit, editChoice, pickEdit } from '../testing/edits';
import { readYaml } from './document';

await loadReader('a.yaml');

const ORDERS = `# Orders, by hand
- route:
    id: 'orders'   # stays
    from:
      uri: "jms:queue:orders?concurrentConsumers=2"
      steps:
        # say hello
        - log: "\${body}" # inline
        - choice:
            when:
              - simple: \${header.big}
                steps:
                  - to: jms:big
            otherwise:
              steps: []   # nothing yet
        - setBody:
            constant: |
              two
              lines
# the end
`;

const COMPACT = `- route:
    from:
      uri: timer
      parameters:
        timerName: tick

      steps:
      - set-header: {name: a, simple: {expression: 'x', resultType: String}}

      - filter:
          expression:
            simple: >-
              folded
              text
          steps: [ {log: one}, {to: {uri: 'direct:a'}} ]

      - doTry:
          steps:
          - stop:
          - doCatch:
              exception: [java.lang.Exception]
              steps:
              - log:
                  message: a long
                    plain one
                  # deep comment
      - choice: {}
      - choice:
          when:
          - steps:
            - log: ""
            # between
            header: a
          otherwise:
      - log: last`;

const step = (kind, properties = {}) => ({ kind, properties, children: [] });

function edited(text, kind, makeEdit) {
  const document = readRoutes('a.yaml', text);
  const { node } = [...indexNodes(document.nodes).values()].find((placed) => placed.node.kind === kind);
  return applyTextEdits(text, document.textEditsFor(makeEdit(node)));
}
const set = (path, value) => (node) => ({ type: 'setProperty', node, path, value });
const insert = (index, draft) => (parent) => ({ type: 'insert', parent, index, draft });
const remove = (node) => ({ type: 'remove', node });

describe('a YAML edit changes only its own text', () => {
  it.each([
    ['keeps single quotes', 'route', set(['id'], "it's"), "'orders'", "'it''s'"],
    ['keeps double quotes', 'log', set(['message'], 'hi'), '"${body}"', '"hi"'],
    ['quotes a plain value that needs it', 'to', set(['uri'], '{{out}}'), 'jms:big', '"{{out}}"'],
    ['puts a new property above the steps', 'route', set(['group'], 'g'), '# stays\n', '# stays\n    group: g\n'],
    [
      'opens a one-line step to add a property',
      'log',
      set(['loggingLevel'], 'WARN'),
      'log: "${body}" # inline',
      'log:\n            message: "${body}" # inline\n            loggingLevel: WARN',
    ],
    [
      'keeps a block of text a block',
      'setBody',
      (node) => ({ type: 'setExpression', node, language: 'simple', text: 'one\n' }),
      'constant: |\n              two\n              lines',
      'simple: |\n              one',
    ],
    [
      'leaves a comment with the step that it describes',
      'route',
      insert(1, step('stop')),
      '        # say hello',
      '        - stop: {}\n        # say hello',
    ],
    [
      'fills an empty list',
      'otherwise',
      insert(0, step('to', { uri: 'jms:small' })),
      'steps: []   # nothing yet',
      'steps:   # nothing yet\n                - to:\n                    uri: jms:small',
    ],
    ['leaves an emptied list a list', 'to', remove, 'steps:\n                  - to: jms:big', 'steps: []'],
    ['removes a step with its comments', 'log', remove, '        # say hello\n        - log: "${body}" # inline\n', ''],
    ['sets an option in the URI', 'from', (node) => setEndpointOption(node, 'priority', '1'), '=2"', '=2&priority=1"'],
    [
      'sets a part of the path',
      'from',
      (node) => setEndpointOption(node, 'destinationType', 'topic'),
      ':queue:',
      ':topic:',
    ],
  ])('%s', (_, kind, makeEdit, before, after) => {
    expect(edited(ORDERS, kind, makeEdit)).toBe(ORDERS.replace(before, () => after));
  });

  it('sets an option under parameters where the file has them', () => {
    expect(edited(COMPACT, 'from', (node) => setEndpointOption(node, 'period', '5s'))).toBe(
      COMPACT.replace('tick\n', 'tick\n        period: 5s\n'),
    );
  });

  it('keeps line ends that are a lone CR', () => {
    const [withLf, withCr] = [ORDERS, ORDERS.replaceAll('\n', '\r')].map((text) =>
      edited(text, 'log', set(['id'], 'a')),
    );
    expect(withCr).toBe(withLf.replaceAll('\n', '\r'));
  });

  it.each(['', '# only a comment', '[]\n', '---\n'])('adds the first route to %j', (text) => {
    const draft = { ...step('route'), children: [step('from', { uri: 'direct:a' })] };
    const after = applyTextEdits(text, readYaml(text).textEditsFor(insert(0, draft)(undefined)));
    expect(after).toContain('- route:\n    from:\n      uri: direct:a\n      steps: []\n');
    expect(after.startsWith(text.replace('[]\n', ''))).toBe(true);
  });

  it('refuses to change a step through an alias', () => {
    const text = '- from:\n    uri: direct:a\n    steps:\n      - log: &l {message: a}\n      - to: *l\n';
    expect(() => edited(text, 'to', set(['uri'], 'x'))).toThrow(EditRefused);
  });

  it.each([
    ['ordinary YAML', ORDERS],
    ['CRLF', ORDERS.replaceAll('\n', '\r\n')],
    ['compact and flow YAML', COMPACT],
  ])('random edits of %s give the expected model', (_, original) => {
    fc.assert(
      fc.property(fc.array(editChoice, { minLength: 1, maxLength: 5 }), (choices) => {
        let text = original;
        for (const choice of choices) {
          const document = readYaml(text);
          const edit = pickEdit(document.nodes, choice);
          if (edit) text = checkedEdit(readYaml, text, document, edit);
        }
        if (original.includes('\r')) expect(text).not.toMatch(/(?<!\r)\n/);
      }),
      { seed: 2, numRuns: 200 },
    );
  });
});
