import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { EditRefused } from '../../model/edit';
import { applyTextEdits } from '../../model/source';
import { indexNodes } from '../../model/tree';
import { convert } from '../convert';
import { loadReader } from '../read-routes';
import { Rewriter } from '../restructure';
import { readXml } from '../xml/document';
import { readYaml } from './document';
import { isPlaceholder } from './open-blocks';

await loadReader('a.yaml');

const outline = (nodes) =>
  nodes
    .filter(({ kind }) => kind !== 'from')
    .map(
      (node) =>
        (isPlaceholder(node) ? '_' : node.kind) + (node.children.length > 0 ? `(${outline(node.children)})` : ''),
    )
    .join(' ');
const outlineOf = (text: string) => outline(readYaml(text).nodes[0].children);
const routeOf = (...steps) => stringify([{ from: { uri: 'direct:a', steps } }], { aliasDuplicateObjects: false });
const draft = (kind: string, ...children) => ({ kind, properties: {}, children });
const log = { log: 'x' };

function edited(text: string, change: (rewriter: Rewriter) => unknown) {
  const rewriter = new Rewriter('a.yaml', text);
  change(rewriter);
  return rewriter.text;
}

describe('a block with no steps', () => {
  it.each([
    [[{ loop: { constant: '3' } }, log, log], 'loop(log log)'],
    [[log, { filter: { simple: 'true', steps: [] } }, { multicast: {} }, log], 'log filter(multicast(log))'],
    [[{ pipeline: { steps: [{ multicast: {} }, log] } }, log], 'pipeline(multicast(log)) log'],
    [[{ kamelet: 'k' }, { choice: { when: [{ simple: 'true' }] } }, log], 'kamelet choice(when) log'],
  ])('takes those after it: %j', (steps, expected) => {
    expect(outlineOf(routeOf(...steps))).toBe(expected);
  });

  it('gets them in writing, with their comments, when a step goes after it', () => {
    const text =
      '- from:\n    uri: direct:a\n    steps:\n      - loop:\n          constant: 3\n      # why\n      - log: x # here\n# end\n';
    expect(edited(text, (rewriter) => rewriter.insert([0, 2], [{ draft: draft('stop') }]))).toBe(
      '- from:\n    uri: direct:a\n    steps:\n      - loop:\n          constant: 3\n          steps:\n            # why\n            - log: x # here\n      - stop: {}\n# end\n',
    );
  });

  it('is not taken apart on one line, where that cannot be done', () => {
    const text = '- from: { uri: "direct:a", steps: [{ multicast: {} }, { log: x }] }';
    expect(() => edited(text, (rewriter) => rewriter.remove([[0, 1]]))).toThrow(/put them under its "steps"/);
  });
});

describe('a placeholder', () => {
  const held = edited(routeOf(log), (rewriter) => rewriter.insert([0, 1], [{ draft: draft('pipeline') }]));
  it.each([
    ['comes with a new block that steps follow', held, () => undefined, 'pipeline(_) log'],
    ['is not needed at the end', routeOf(log), (r) => r.insert([0, 2], [{ draft: draft('pipeline') }]), 'log pipeline'],
    [
      'comes once a step follows',
      routeOf({ pipeline: {} }),
      (r) => r.insert([0, 2], [{ draft: draft('stop') }]),
      'pipeline(_) stop',
    ],
    ['gives way to a step', held, (r) => r.insert([0, 1, 1], [{ draft: draft('stop') }]), 'pipeline(stop) log'],
    [
      'stands in for the last step',
      routeOf({ pipeline: { steps: [log] } }, log),
      (r) => r.remove([[0, 1, 0]]),
      'pipeline(_) log',
    ],
    [
      'stands in for the last clause',
      routeOf({ doTry: { doFinally: { steps: [log] } } }, log),
      (r) => r.remove([[0, 1, 0]]),
      'doTry(_) log',
    ],
    [
      'leaves no trace of a wrapping',
      routeOf(log, log),
      (r) => r.wrap([[0, 1]], draft('pipeline'), []),
      'pipeline(log) log',
    ],
  ])('%s', (_, text, change, expected) => {
    expect(outlineOf(edited(text, change))).toBe(expected);
  });

  it('cannot be deleted by itself', () => {
    expect(() => edited(held, (rewriter) => rewriter.remove([[0, 1, 0]]))).toThrow(EditRefused);
  });

  it('keeps the steps of a converted file where they were', () => {
    const xml = '<route><from uri="direct:a"/><pipeline/><stop/></route>';
    expect(outlineOf(convert('a.xml', xml, readXml(xml), 'yaml').text)).toBe('pipeline(_) stop');
  });
});

it('an edit moves no other step into or out of a block', () => {
  const { steps } = fc.letrec((tie) => ({
    steps: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        fc.constant(log),
        fc.constant({ loop: { constant: '2' } }),
        fc.record({ pipeline: fc.record({ steps: tie('steps') }) }),
      ),
      { maxLength: 3 },
    ),
  }));
  const plain = (nodes) =>
    nodes.filter((node) => !isPlaceholder(node)).map(({ kind, children }) => ({ kind, children: plain(children) }));
  fc.assert(
    fc.property(
      steps,
      fc.nat(),
      fc.nat(),
      fc.constantFrom('stop', 'pipeline', undefined),
      (list, which, where, kind) => {
        const text = routeOf(log, ...list);
        const document = readYaml(text);
        const places = [...indexNodes(document.nodes).values()].filter(({ node }) =>
          kind ? !/^(log|from)$/.test(node.kind) : !/^(route|from)$/.test(node.kind),
        );
        const { node } = places[which % places.length];
        const first = node.kind === 'route' ? 1 : 0;
        const index = first + (where % (node.children.length - first + 1));
        const edit = kind ? { type: 'insert', parent: node, index, draft: draft(kind) } : { type: 'remove', node };
        const after = applyTextEdits(text, document.textEditsFor(edit));

        const changed = (nodes) =>
          nodes
            .filter((one) => kind || one !== node)
            .map((one) => ({
              ...one,
              children: one === node ? one.children.toSpliced(index, 0, draft(kind)) : changed(one.children),
            }));
        expect(plain(readYaml(after).nodes), after).toEqual(plain(changed(document.nodes)));
      },
    ),
    { seed: 17, numRuns: 400 },
  );
});
