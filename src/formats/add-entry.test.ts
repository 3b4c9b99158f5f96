import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addEntry } from './add-entry';
import { loadReader } from './read-routes';
import { Rewriter } from './restructure';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

const log = { kind: 'log', properties: { message: 'a' }, children: [] };
const entry = (kind: string, properties = {}, children = []) => ({ kind, properties, children });
const DEAD_LETTERS = entry('errorHandler', { deadLetterChannel: { deadLetterUri: 'seda:dead' } });
const BEAN = entry('beans', { name: 'b', type: 'java.lang.Object' });
const DRAFTS = [
  DEAD_LETTERS,
  BEAN,
  entry('dataFormats', { json: {} }),
  entry('onException', { exception: ['java.lang.Exception'] }, [log]),
  entry('intercept', {}, [log]),
  entry('restConfiguration'),
  entry('routeConfiguration', { id: 'c' }),
  entry('templatedRoute'),
];

const route = (id: string) => `  <!-- About ${id} -->\n  <route id="${id}"><from uri="direct:${id}"/></route>\n`;
const ROUTES = route('one') + route('two');
const inSpring = (name: string) =>
  `<beans xmlns="http://www.springframework.org/schema/beans">\n<${name} xmlns="http://camel.apache.org/schema/spring">\n${ROUTES}</${name}>\n</beans>\n`;
const yamlRoute = (id: string) => `# About ${id}\n- route:\n    id: ${id}\n    from:\n      uri: direct:${id}\n`;
const FILES = [
  ['a.yaml', yamlRoute('one') + yamlRoute('two')],
  ['a.yaml', (yamlRoute('one') + yamlRoute('two')).replaceAll('\n', '\r\n')],
  ['a.xml', `<routes>\n${ROUTES}</routes>\n`],
  ['a.xml', inSpring('camelContext')],
];

describe('adding an entry', () => {
  it('leaves the routes last, each under its comment', () => {
    const drafts = fc.array(fc.constantFrom(...DRAFTS), { maxLength: 6 });
    const property = fc.property(fc.constantFrom(...FILES), drafts, ([name, text], added) => {
      const file = new Rewriter(name, text);
      for (const draft of added) expect(file.at(addEntry(file, draft).path).kind).not.toBe('route');
      const last = file.fragments([[file.nodes.length - 2], [file.nodes.length - 1]]);
      expect(last.map(({ draft, passage }) => [draft.properties.id, passage.above.join()])).toEqual([
        ['one', expect.stringContaining('About one')],
        ['two', expect.stringContaining('About two')],
      ]);
    });
    fc.assert(property, { seed: 19, numRuns: 80 });
  });

  it('keeps a context naming its error handler', () => {
    const file = new Rewriter('a.xml', inSpring('camelContext'));
    const { path } = addEntry(file, DEAD_LETTERS);
    file.set(path, { properties: [['id', 'dead']] });
    expect(file.text).toContain('errorHandlerRef="dead"');
    file.remove([path]);
    expect(file.text).toBe(inSpring('camelContext'));
  });

  it('puts only a bean beside a routeContext', () => {
    const file = new Rewriter('a.xml', inSpring('routeContext'));
    expect(() => addEntry(file, DEAD_LETTERS)).toThrow('A <routeContext> takes no errorHandler');
    addEntry(file, BEAN);
    expect(file.text).toMatch(/<bean id="b" class="java.lang.Object"\/>\s+<routeContext/);
  });

  it('widens a root that closes itself', () => {
    const file = new Rewriter('a.xml', '<routes/>');
    addEntry(file, entry('restConfiguration'));
    expect(file.text).toBe('<camel>\n  <restConfiguration/>\n</camel>');
  });

  it('puts the copy of an XML route after it, and keeps the next one', () => {
    const file = new Rewriter('a.xml', `<routes>\n${ROUTES}</routes>\n`);
    file.insert([1], file.fragments([[0]]));
    expect(file.nodes.map(({ properties }) => properties.id)).toEqual(['one', 'one', 'two']);
  });
});
