// What the canvas adds at the top of a file, as real Camel runs it.
import { afterAll, describe, expect, it } from 'vitest';
import { addEntry, handlerIndex } from '../src/formats/add-entry';
import { loadReader } from '../src/formats/read-routes';
import { Rewriter } from '../src/formats/restructure';
import { setNested } from '../src/model/nested';
import { draftOf } from '../src/ui/state/new-nodes';
import { ENTRY_GROUPS, HANDLER_DRAFTS } from '../src/ui/state/palette-entries';
import { comparable, errorsIn, playHere, startPlayer } from './support/trials';

const XML_ROUTES = `
    <route>
      <from uri="direct:in"/>
      <validate><simple>\${body} != 'bad'</simple></validate>
      <to uri="direct:start"/>
    </route>
    <route>
      <from uri="direct:start"/>
      <log message="arrived"/>
    </route>`;
const DIALECTS = {
  yaml: `- route:
    from:
      uri: direct:in
      steps:
        - validate:
            simple: \${body} != 'bad'
        - to: direct:start
- from:
    uri: direct:start
    steps:
      - log: arrived
`,
  xml: `<routes id="mine" xmlns="http://camel.apache.org/schema/spring">${XML_ROUTES}\n</routes>\n`,
  spring: `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd
    http://camel.apache.org/schema/spring http://camel.apache.org/schema/spring/camel-spring.xsd">
  <camelContext xmlns="http://camel.apache.org/schema/spring">${XML_ROUTES}
  </camelContext>
</beans>
`,
};
const ENTRIES = Object.values(ENTRY_GROUPS).flat();

/** A trial hears only the logger that is called "said". */
function withLogsHeard(rewriter: Rewriter) {
  const visit = (nodes, above: number[]) =>
    nodes.forEach(({ kind, children }, index) => {
      if (kind === 'log') rewriter.set([...above, index], { properties: [['logName', 'said']] });
      visit(children, [...above, index]);
    });
  visit(rewriter.nodes, []);
  return rewriter.text;
}

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));
const player = startPlayer();
afterAll(() => player.stop());

describe.each(Object.keys(DIALECTS))('in %s', (dialect) => {
  const file = dialect === 'yaml' ? 'routes.yaml' : 'routes.xml';
  const spring = dialect === 'spring';
  const isYaml = dialect === 'yaml';

  /** The file, with what a user does to it. */
  function designing() {
    const rewriter = new Rewriter(file, DIALECTS[dialect]);
    const firstRoute = () => rewriter.nodes.findIndex(({ kind }) => kind === 'route');
    return {
      rewriter,
      firstRoute,
      add: (title: string) => addEntry(rewriter, ENTRIES.find((entry) => entry.title === title).draft).path,
      set: (path, setting, value) => rewriter.edit(setNested(rewriter.at(path), setting, value)),
      addStep: (draft) => rewriter.insert([firstRoute(), 1], [{ draft }]),
      /** `check` has no error, and Camel starts it. */
      async play(...bodies: string[]) {
        const trial = { file, text: withLogsHeard(rewriter), spring, send: bodies.map((body) => ({ body })) };
        const camel = await player.play(trial);
        expect(camel.refused, trial.text).toBeUndefined();
        expect(await errorsIn(trial), trial.text).toEqual([]);
        const here = await playHere(trial);
        if (here.marks.length === 0) expect(comparable(here).answers, trial.text).toEqual(comparable(camel).answers);
        return camel;
      },
    };
  }

  // The Spring context of a trial has no HTTP server.
  const startable = ENTRIES.filter(({ draft }) => !(spring && draft.kind === 'rest'));
  it.each(startable)('$title, untouched, starts or else is marked', async ({ title }) => {
    const { rewriter, add } = designing();
    add(title);
    // Nor has it a broker.
    const trial = { file, text: spring ? rewriter.text.replace('jms:queue', 'seda') : rewriter.text, spring };
    const { refused } = await player.play(trial);
    const errors = await errorsIn(trial);
    expect(errors.length > 0, `${trial.text}\n${refused}\n${errors}`).toBe(refused !== undefined);
  });

  it('a dead letter channel takes what has failed', async () => {
    const { add, set, play } = designing();
    const handler = { yaml: ['deadLetterChannel'], xml: ['errorHandler', 'deadLetterChannel'], spring: [] }[dialect];
    set(add('Dead letter channel'), [...handler, 'deadLetterUri'], 'direct:start');
    const { answers, said } = await play('bad');
    expect(answers[0].failure).toBeUndefined();
    expect(said).toEqual(['arrived']);
  });

  it('an onException handles what the error handler gives up', async () => {
    const { add, play } = designing();
    add('Error handler with redelivery');
    add('On exception');
    const { answers } = await play('bad');
    expect(answers[0].failure).toBeUndefined();
  });

  it('handlers of every kind act together, in whatever order they were added', async () => {
    const { add, set, play } = designing();
    set(add('Intercept send to endpoint'), ['uri'], 'direct:start');
    for (const title of ['On completion', 'Intercept from', 'On exception']) add(title);
    const { said } = await play('good', 'bad');
    expect(said).toEqual(expect.arrayContaining(['Received good', 'Sending good', 'Done with good']));
    expect(said).toContainEqual(expect.stringMatching(/^Failed with Validation failed/));
  });

  it('a route configuration acts on the route that names it', async () => {
    const { rewriter, firstRoute, add, play } = designing();
    const path = add('Route configuration');
    for (const draft of Object.values(HANDLER_DRAFTS)) {
      const index = handlerIndex(rewriter.at(path), draft.kind, isYaml);
      rewriter.insert([...path, index], [{ draft }]);
      expect(rewriter.at([...path, index]).kind).toBe(draft.kind);
    }
    const from = draftOf('from', { uri: 'direct:in' });
    const fails = draftOf('throwException', { exceptionType: 'java.io.IOException', message: 'no disk' });
    rewriter.remove([[firstRoute()]]);
    addEntry(rewriter, { kind: 'route', properties: { routeConfigurationId: 'common' }, children: [from, fails] });
    expect((await play('a')).said).toContain('Failed with no disk');
  });

  it('a templated route is made from the template', async () => {
    const { add, set, addStep, play } = designing();
    add('Route template');
    set(add('Templated route'), [isYaml ? 'parameters' : 'parameter', 0, 'value'], 'made');
    addStep(draftOf('to', { uri: 'direct:made' }));
    expect((await play('a')).said).toContain('made got a');
  });

  it('a step uses the second of two data formats by its id', async () => {
    const { add, addStep, play } = designing();
    add('Data format definition');
    add('Data format definition');
    addStep(draftOf('marshal', { custom: { ref: 'jsonFormat2' } }));
    expect((await play('a')).answers[0].body).toBe('"a"');
  });

  it('an XPath has the namespaces that it was given', async () => {
    const { rewriter, addStep, play } = designing();
    const expression = { language: 'xpath', text: '/o:a/@b', options: { resultType: 'String' } };
    const [path] = addStep({ ...draftOf('setBody'), expression });
    rewriter.edit({ type: 'setNamespaces', node: rewriter.at(path), namespaces: { o: 'urn:o' } });
    expect((await play('<a xmlns="urn:o" b="found"/>')).answers[0].body).toBe('found');
  });

  it("a route's own error handler takes what has failed", async () => {
    const { firstRoute, set, play } = designing();
    set([firstRoute()], ['errorHandler', 'deadLetterChannel'], {});
    set([firstRoute()], ['errorHandler', 'deadLetterChannel', 'deadLetterUri'], 'direct:start');
    set([firstRoute()], ['errorHandler', 'deadLetterChannel', 'redeliveryPolicy', 'maximumRedeliveries'], '0');
    expect((await play('bad')).said).toEqual(['arrived']);
  });

  it('a bean is made with its properties', async () => {
    const { add, set, addStep, play } = designing();
    const path = add('Bean definition');
    const [type, properties, delimiter] = {
      yaml: [['beans', 0, 'type'], ['beans', 0, 'properties', 'delimiter'], '+'],
      xml: [['type'], ['properties', 'property', 0], { key: 'delimiter', value: '+' }],
      spring: [['class'], ['property', 0], { name: 'delimiter', value: '+' }],
    }[dialect];
    set(path, type, 'org.apache.camel.processor.aggregate.StringAggregationStrategy');
    set(path, properties, delimiter);
    addStep({
      ...draftOf('split', { aggregationStrategy: 'myBean' }),
      children: [draftOf('log', { message: 'part' })],
    });
    expect((await play('a,b')).answers[0].body).toBe('a+b');
  });
});
