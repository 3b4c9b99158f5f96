import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyTextEdits } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { decodeText } from '../encoding';
import { corpusFiles, corpusFolder } from '../testing/corpus';
import { editChoice, pickEdit } from '../testing/edits';
import { readYaml } from './document';
import { gapsAround, Outline } from './outline';

// The judge is a parse of the whole text.

const ROUTES = `# Orders
- route:
    id: a
    from:
      uri: jms:in
      steps:
        - log: one # beside
        # above
        - setBody:
            constant: |+
              two

        - choice:
            otherwise:
              steps:
              - to: "jms:x"
              - stop: {}
            when:
              - simple: \${body}
                steps: [{ log: flow }, { stop: {} }]
              - steps:
                  - log: >
                      folded
                simple: 'a
                  b'
        - doTry:
            steps:
              - to: { uri: direct:b,
                  id: c }
              - doCatch:
                  steps:
                    - log: caught
      description: after its steps

- from:
    uri: direct:b
    steps:
    - log: same
    - log: same
- rest:
    get:
      - to: direct:b
        path: /a
- route:
    steps:
      - log: beside
    from: { uri: direct:c }
- routeTemplate:
    from:
      uri: direct:d
      steps:
        - log: last`;

// Lists that are long enough for an outline to leave out their middle.
const items = (indent, line) =>
  Array.from({ length: 9 }, (_, at) => line(at).replace(/^/gm, ' '.repeat(indent)) + '\n').join('');
const step = (at) =>
  [
    '- log: a',
    '# above\n- to: b # beside',
    '- log: |+\n    c\n',
    '- filter:\n    simple: d\n    steps:\n      - log: e',
  ][at % 4];
const LONG = ROUTES.replace('        # above\n', (line) => items(8, step) + line)
  .replace('              - steps:\n', (line) => items(14, (at) => `- simple: w${at}\n  steps:\n    - log: w`) + line)
  .replace(
    '              - doCatch:\n',
    (line) => items(14, step) + line + '                  steps: [{ log: c }]\n' + items(14, step) + line,
  )
  .replace('    - log: same\n', (line) => line + items(4, step))
  .replace('      - to: direct:b\n', (line) => items(6, (at) => `- to: direct:b\n  path: /${at}`) + line);

const withoutIds = (nodes) => nodes.map((node) => ({ ...node, id: '', children: withoutIds(node.children) }));
const outcomeOf = (work) => {
  try {
    return work();
  } catch (error) {
    return `Refused: ${error.message}`;
  }
};

const PIECES = [...'x -#:\n\t"\'|>[]{},&*!%?', '', '', '- ', ': ', '\n  ', '\n...\n', '\n---\n', ' &k ', ' *k', 'from'];
const typing = fc.record({
  at: fc.nat(),
  removed: fc.constantFrom(0, 0, 1, 2, 8, 30),
  typed: fc.array(fc.constantFrom(...PIECES), { maxLength: 2 }),
});
const lineCopy = fc.record({ from: fc.nat(), to: fc.nat(), removed: fc.nat(2) });

function changed(text, document, change) {
  if ('at' in change) {
    const start = (change.at * 7919) % (text.length + 1);
    return applyTextEdits(text, [{ start, end: start + change.removed, text: change.typed.join('') }]);
  }
  if ('from' in change) {
    const lines = text.split('\n');
    return lines.toSpliced(change.to % lines.length, change.removed, lines[change.from % lines.length]).join('\n');
  }
  const [edit, sameEdit] = [document, readYaml(text)].map((read) =>
    outcomeOf(() => ((picked) => (picked ? read.textEditsFor(picked) : []))(pickEdit(read.nodes, change))),
  );
  expect(edit, text).toEqual(sameEdit);
  return Array.isArray(edit) ? applyTextEdits(text, edit) : text;
}

/** Gives the share of readable changes that needed no parse of the whole. */
function checkChanges(original, seed, numRuns) {
  let [readable, inPart] = [0, 0];
  fc.assert(
    fc.property(fc.array(fc.oneof(typing, lineCopy, editChoice), { minLength: 4, maxLength: 4 }), (changes) => {
      let [text, document] = [original, readYaml(original)];
      for (const change of changes) {
        const next = changed(text, document, change);
        const [whole, part] = [outcomeOf(() => readYaml(next)), document.changedTo?.(next)];
        if (part) expect(withoutIds(part.nodes), next).toEqual(whole.nodes ? withoutIds(whole.nodes) : whole);
        if (!whole.nodes) continue;
        [text, document] = [next, part ?? whole];
        [readable, inPart] = [readable + 1, inPart + Number(part !== undefined)];
      }
    }),
    { seed, numRuns },
  );
  return inPart / readable;
}

it.each([
  ['LF', ROUTES, 150],
  ['CRLF', `${ROUTES}\n`.replaceAll('\n', '\r\n'), 150],
  ['long lists', LONG, 80],
  ['long lists and CRLF', LONG.replaceAll('\n', '\r\n'), 40],
])('reading only what changed gives the nodes and the edits of reading it all, with %s', (_, text, runs) => {
  expect(checkChanges(text, 1, runs)).toBeGreaterThan(0.7);
});

it('an outline of a long route has its ends, and the steps around the focus', () => {
  const text = `- from:\n    uri: direct:a\n    steps:\n${Array.from({ length: 99 }, (_, at) => `      - log: s${at}\n`).join('')}`;
  const start = text.indexOf('s50');
  const outline = new Outline(text, gapsAround(readYaml(text).nodes, text, { start, end: start }));
  expect(outline.text.match(/s\d+/g).join(' ')).toBe('s0 s48 s49 s50 s51 s52 s98');
});

it.skipIf(!corpusFolder)('and so it does in the corpus', () => {
  const shares = corpusFiles(/\.yaml$/).map(({ bytes }, seed) => checkChanges(decodeText(bytes).text, seed, 2));
  expect(shares.filter((share) => share > 0).length).toBeGreaterThan(shares.length / 2);
});

it('an alias makes the whole file be read, since a change elsewhere can change it', () => {
  const text = '- from:\n    uri: direct:a\n    steps:\n      - log: &text a\n      - log: *text\n';
  expect(readYaml(text).changedTo).toBeUndefined();
  expect(readYaml(text.replace('*text', 'b')).changedTo(text)).toBeUndefined();
});

it('a step of another reading is refused, and a reading shares no id with the one before it', () => {
  const before = readYaml(ROUTES);
  const after = before.changedTo(ROUTES.replace('log: one', 'log: One'));
  expect(() => after.textEditsFor({ type: 'remove', node: before.nodes[0].children[1] })).toThrow('no longer');
  expect([...indexNodes(after.nodes).keys()].filter((id) => indexNodes(before.nodes).has(id))).toEqual([]);
});
