import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isClause } from '../model/clauses';
import { indexNodes } from '../model/tree';
import { fragmentsIn } from './clipboard';
import { loadReader } from './read-routes';
import { pathTo, Rewriter } from './restructure';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

const TEXTS = {
  yaml: `- route:
    from:
      uri: direct:a
      steps:
        - log: 'one'
        - filter:
            simple: two # why
            steps:
              - log: "three"
              - setBody:
                  constant: |
                    four
                      more
        - choice:
            when:
              - simple: five
                steps:
                  - log: six
        - to: mock:seven
`,
  xml: `<routes>
  <route>
    <from uri="direct:a"/>
    <log message='one'/>
    <filter>
      <simple>two</simple> <!-- why -->
      <log message="three"/>
      <setBody><constant>four
  more</constant></setBody>
    </filter>
    <choice>
      <when>
        <simple>five</simple>
        <log message="six"/>
      </when>
    </choice>
    <to uri="mock:seven"/>
  </route>
</routes>
`,
};
const label = ({ kind, properties, expression }) =>
  `${kind} ${properties.message ?? properties.uri ?? expression?.text ?? ''}`.trim();
const tree = (node) => (node.children.length > 0 ? { [label(node)]: node.children.map(tree) } : label(node));

describe.each(Object.entries(TEXTS))('in %s', (format, text) => {
  const open = () => new Rewriter(`a.${format}`, text);

  it('any move gives the tree that moving in memory gives', () => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(), fc.nat(), (which, where, index) => {
        const rewriter = open();
        const { nodes } = rewriter;
        const all = [...indexNodes(nodes).values()].map(({ node }) => node);
        const steps = all.filter(({ kind }) => !/^(route|from)$/.test(kind) && !isClause(kind));
        const step = steps[which % steps.length];
        const parents = all.filter(
          (node) => /^(route|filter|when)$/.test(node.kind) && !indexNodes([step]).has(node.id),
        );
        const parent = parents[where % parents.length];
        const first = Number(parent.kind === 'route');
        const at = first + (index % (parent.children.length + 1 - first));
        const moved = (node) => ({
          ...node,
          children: [...node.children, undefined].flatMap((child, place) => [
            ...(node === parent && place === at ? [step] : []),
            ...(child && child !== step ? [moved(child)] : []),
          ]),
        });
        const [placed] = rewriter.move([pathTo(nodes, step.id)], [...pathTo(nodes, parent.id), at]);
        expect(tree(rewriter.nodes[0])).toEqual(tree(moved(nodes[0])));
        expect(tree(rewriter.at(placed))).toEqual(tree(step));
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('a moved step keeps its spelling', () => {
    const rewriter = open();
    rewriter.move([[0, 1]], [0, 3, 0, 1]);
    expect(rewriter.text).toContain("'one'");
  });

  it('steps are wrapped, and extracted', () => {
    const rewriter = open();
    rewriter.wrap([[0, 1]], { kind: 'pipeline', properties: {}, children: [] }, []);
    rewriter.extract(
      [
        [0, 3],
        [0, 4],
      ],
      'rest',
    );
    expect(rewriter.nodes.map(({ children }) => children.map(label))).toEqual([
      ['from direct:a', 'pipeline', 'filter two', 'to direct:rest'],
      ['from direct:rest', 'choice', 'to mock:seven'],
    ]);
  });

  it.each(['  - log: pasted', '<log message="pasted"/>'])('%s is pasted', async (pasted) => {
    const rewriter = open();
    rewriter.insert([0, 1], (await fragmentsIn(pasted, format)).fragments);
    expect(label(rewriter.at([0, 1]))).toBe('log pasted');
  });

  it.each(['hello', '- milk', '<p>', ''])('%j is not', (pasted) =>
    expect(fragmentsIn(pasted, format)).rejects.toThrow('holds no steps'),
  );
});
