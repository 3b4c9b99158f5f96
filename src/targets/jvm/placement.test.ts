import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readYaml } from '../../formats/yaml/document';
import { indexNodes } from '../../model/tree';
import { Placement } from './placement';

let keys = 0;
const step = (kind, more = {}, ...steps) => ({ key: ++keys, kind, steps, ...more });
const log = (text) => step('log', { text });
const route = (id, uri, ...steps) => ({ id, from: step('from', { uri, endpoint: uri.replace(':', '://') }), steps });

function file(path, entries) {
  const text = JSON.stringify(entries, undefined, 1);
  return { path, text, nodes: readYaml(text).nodes, fill: (written) => written.replace('{{known}}', 'direct:known') };
}

const written = (uri, ...steps) => ({ from: { uri, steps } });

/** For each step, the path of the file that it lights and the label of its node there. */
function lit(routes, files, steps) {
  const placement = new Placement('jvm', routes, files);
  return steps.map(({ key }) => {
    const { node, label } = placement.steps.get(key);
    return `${files.find(({ nodes }) => indexNodes(nodes).has(node))?.path ?? 'drawn'} ${label}`;
  });
}

describe('where a running step lights up', () => {
  it('needs no id and no line, whatever the order of the routes', () => {
    const messages = fc.uniqueArray(fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 3 }), {
      maxLength: 6,
      selector: String,
    });
    fc.assert(
      fc.property(messages, (all) => {
        // They all begin at an address that only the JVM knows.
        const files = all.map((texts, at) =>
          file(`${at}.yaml`, [written('{{unknown}}', ...texts.map((text) => ({ log: text })))]),
        );
        const routes = all.map((texts, at) => route(`route${at}`, `direct:${at}`, ...texts.map(log)));
        const expected = all.flatMap((texts, at) => texts.map((text) => `${at}.yaml ${text}`));
        expect(
          lit(
            routes.toReversed(),
            files,
            routes.flatMap(({ steps }) => steps),
          ),
        ).toEqual(expected);
      }),
      { seed: 16, numRuns: 100 },
    );
  });

  it('takes the steps that Camel nests in a transaction for those that follow it', () => {
    const inner = log('a');
    const files = [file('a.yaml', [written('{{known}}', { transacted: {} }, { log: 'a' })])];
    expect(lit([route('r', 'direct:known', step('transacted', {}, inner))], files, [inner])).toEqual(['a.yaml a']);
  });

  it.each([
    ['another text', [{ log: 'b' }]],
    ['another step', [{ log: 'a' }, { stop: {} }]],
  ])('draws a route whose file has %s, and still takes its breakpoints', (_, steps) => {
    const running = route('r', 'direct:a', log('a'));
    const source = file('a.yaml', [written('direct:a', ...steps)]);
    const placement = new Placement('jvm', [running], [source]);
    expect(placement.routes).toMatchObject([{ path: 'a.yaml', isDrawn: true }]);
    expect(placement.drawing.nodes[0].properties.description).toBe('It differs from a.yaml');
    expect(placement.keysAt(source.nodes[0].children[1].id)).toEqual([running.steps[0].key]);
  });

  it('takes a route that two modules have from the one that has the others too', () => {
    const routes = [route('r', 'direct:a', log('a')), route('s', 'direct:b')];
    const files = [
      { ...file('one/a.yaml', [written('direct:a', { log: 'a' })]), module: 'one/' },
      { ...file('two/a.yaml', [written('direct:a', { log: 'a' }), written('direct:b')]), module: 'two/' },
    ];
    expect(lit(routes, files, routes[0].steps)).toEqual(['two/a.yaml a']);
  });

  it('does not take a route that only looks alike', () => {
    const running = route('r', 'direct:other', log('a'));
    expect(lit([running], [file('a.yaml', [written('direct:a', { log: 'a' })])], running.steps)).toEqual(['drawn a']);
  });

  it('tells handlers apart by what they catch, and draws an unknown one once', () => {
    const handler = (type, ...steps) => step('onException', { label: type }, ...steps);
    const routes = ['a', 'b'].map((name) =>
      route(name, `direct:${name}`, handler('x.Second', log('failed')), handler('x.Third', step('stop'))),
    );
    const catching = (type) => ({ onException: { exception: [type], steps: [{ log: 'failed' }] } });
    const files = [
      file('a.yaml', [catching('x.First'), catching('x.Second'), written('direct:a'), written('direct:b')]),
    ];
    expect(lit(routes, files, routes[1].steps)).toEqual(['a.yaml Second', 'drawn x.Third']);
    expect(new Placement('jvm', routes, files).drawing.nodes).toHaveLength(1);
  });

  it('gives the endpoints that placeholders stand for', () => {
    const source = file('a.yaml', [written('direct:a', { to: '{{unknown}}' })]);
    const running = route('r', 'direct:a', step('to', { uri: '{{unknown}}', endpoint: 'jms://queue:b' }));
    expect(new Placement('jvm', [running], [source]).endpoints.get(source.nodes[0].children[1].id)).toBe(
      'jms://queue:b',
    );
  });
});
