import fc from 'fast-check';
import { expect, it } from 'vitest';
import catalog from '../../../../public/catalog/index.json';
import { readYaml } from '../../../formats/yaml/document';
import { stepValue } from '../../../formats/yaml/write';
import { carryIds } from '../../../model/identity';
import { indexNodes } from '../../../model/tree';
import { draftOf } from '../../state/new-nodes';
import { draw } from './drawing';
import { ElementCache } from './elements';
import { layOut, plusOf } from './layout';

const { steps } = fc.letrec((tie) => ({
  steps: fc.array(tie('step'), { maxLength: 3 }),
  block: fc.record({ steps: tie('steps') }),
  step: fc.oneof(
    { maxDepth: 3 },
    fc.constant({ log: 'x' }),
    fc.record({ filter: tie('block') }),
    fc.record({ multicast: tie('block') }),
    fc.record({ choice: fc.record({ when: fc.array(tie('block'), { maxLength: 3 }), otherwise: tie('block') }) }),
    fc.record({ doTry: fc.record({ steps: tie('steps'), doFinally: tie('block') }) }),
  ),
}));

const read = (...routes) =>
  readYaml(JSON.stringify(routes.map((list) => ({ from: { uri: 'direct:a', steps: list } })))).nodes;
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

it('every node is drawn once, and no card or "+" overlaps another', () => {
  fc.assert(
    fc.property(steps, steps, (first, second) => {
      const roots = read(first, second);
      const { boxes, links } = layOut(roots);
      const drawn = boxes.filter(({ shape }) => shape !== 'frame' && shape !== 'join');
      expect(drawn.map(({ id }) => id).sort()).toEqual([...indexNodes(roots).keys()].sort());
      const pluses = links
        .filter(({ slot }) => slot)
        .map(plusOf)
        .map(({ x, y }) => ({ x: x - 9, y: y - 9, width: 18, height: 18 }));
      const solid = [...drawn.filter(({ shape }) => shape !== 'route'), ...pluses];
      expect(solid.filter((a) => solid.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    }),
    { seed: 6, numRuns: 60 },
  );
});

it('changing one step makes one new element', () => {
  const [before, after] = ['b', 'changed'].map((text) => read([{ log: 'a' }, { log: text }, { log: 'c' }]));
  carryIds(before, after);
  const cache = new ElementCache();
  const [old, fresh] = [before, after].map((roots) =>
    Object.values(cache.elementsOf(draw(roots, new Set(), false))).flat(),
  );
  expect(fresh.filter((element) => !old.includes(element)).map(({ data }) => data.label)).toEqual(['changed']);
});

it("every step, component and language of Camel's catalog is drawn, the last two with a label", () => {
  const drafts = [
    ...catalog.steps
      .filter(({ name }) => !/^(to|when|otherwise|doCatch|doFinally)$/.test(name))
      .map(({ name }) => stepValue(draftOf(name))),
    ...catalog.components.map(({ name }) => ({ to: `${name}:x` })),
    ...catalog.languages.map(({ name }) => ({ setBody: { [name]: 'x' } })),
    { noSuchStep: { steps: [{ log: 'inside' }] } },
  ];
  const roots = read(drafts);
  const cards = new ElementCache()
    .elementsOf(draw(roots, new Set(), false))
    .nodes.filter(({ type }) => type === 'step' || type === 'clause');
  expect(cards).toHaveLength(indexNodes(roots).size - 1);
  expect(cards.filter(({ data }) => /^(To|Set body)$/.test(data.title) && !data.label)).toEqual([]);
});
