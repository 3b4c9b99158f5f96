import { beforeAll, expect, it } from 'vitest';
import { loadReader, readRoutes } from '../../../formats/read-routes';
import { indexNodes } from '../../../model/tree';
import { guardsByRoute } from './guards';

beforeAll(() => Promise.all(['a.yaml', 'a.xml', 'A.java'].map(loadReader)));

/** For each route of the first file: what guards it, and the kind of node that each leads to. */
function guards(texts: Record<string, string>) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, nodes: readRoutes(name, text).nodes }));
  const nodes = indexNodes(files.flatMap((file) => file.nodes));
  const byRoute = guardsByRoute(files[0], files, (text) => text.replace('{{wanted}}', 'strict'));
  return Object.fromEntries(
    [...byRoute].map(([route, all]) => [
      nodes.get(route).node.properties.id,
      all.map(({ summary, origin, node }) => `${summary} / ${origin} / ${nodes.get(node).node.kind}`),
    ]),
  );
}

const route = (id: string, settings = '', steps = '{ log: x }') =>
  `- route: { id: ${id}, ${settings} from: { uri: "direct:${id}", steps: [${steps}] } }\n`;
const clause = (types: string, more = '') => `onException: { exception: [${types}], ${more} steps: [{ log: caught }] }`;
const deadLetters = (uri: string) => `errorHandler: { deadLetterChannel: { deadLetterUri: "${uri}" } }`;

it("a route's own error handler comes before its file's, and with none no clause acts", () => {
  const text = [
    `- ${deadLetters('jms:dead?password=secret')}\n- ${clause('java.io.IOException')}\n`,
    route('plain'),
    route('own', 'errorHandler: { defaultErrorHandler: { redeliveryPolicy: { maximumRedeliveries: 3 } } },'),
    route('bare', 'errorHandler: { noErrorHandler: {} },'),
  ];
  expect(guards({ 'a.yaml': text.join('') })).toEqual({
    plain: ['Dead letter channel jms:dead / this file / errorHandler', 'On IOException / this file / onException'],
    own: [
      'Default error handler, 3 redeliveries / the route itself / route',
      'On IOException / this file / onException',
    ],
    bare: ['No error handler / the route itself / route'],
  });
});

it('a route takes the configurations that it names, or else those without a name, from any file', () => {
  const routes = [
    route('unnamed'),
    route('named', 'routeConfigurationId: "str*",'),
    route('filled', 'routeConfigurationId: "{{wanted}}",'),
    route('lost', 'routeConfigurationId: other,'),
  ];
  const configurations = [
    `- routeConfiguration: { onException: [{ ${clause('java.lang.Exception')} }] }\n`,
    `- routeConfiguration: { id: strict, ${deadLetters('jms:strict')} }\n`,
  ];
  const strict = ['Dead letter channel jms:strict / the route configuration strict in b.yaml / routeConfiguration'];
  expect(guards({ 'a.yaml': routes.join(''), 'b.yaml': configurations.join('') })).toEqual({
    unnamed: ['On Exception / the route configuration in b.yaml / onException'],
    named: strict,
    filled: strict,
  });
});

it("another file's own handlers guard nothing here", () => {
  expect(guards({ 'a.yaml': route('a'), 'b.yaml': `- ${deadLetters('jms:b')}\n- ${clause('E')}\n` })).toEqual({});
});

it("Spring's error handlers apply only where they are named", () => {
  const xmlRoute = (id: string, ref = '') => `<route id="${id}" ${ref}><from uri="direct:${id}"/><stop/></route>`;
  const context = (attribute: string) => `<camelContext ${attribute}>
    <errorHandler id="dlc" type="DeadLetterChannel" deadLetterUri="jms:dead"/>
    ${xmlRoute('plain')} ${xmlRoute('bean', 'errorHandlerRef="mine"')}
  </camelContext>`;
  const bean = ['Error handler mine / a bean / route'];
  expect(guards({ 'a.xml': context('') })).toEqual({ bean });
  expect(guards({ 'a.xml': context('errorHandlerRef="dlc"') })).toEqual({
    plain: ['Dead letter channel jms:dead / this file / errorHandler'],
    bean,
  });
});

it('in Java, a clause that another has replaced is left out', () => {
  const text = `class A extends RouteBuilder { public void configure() {
    errorHandler(deadLetterChannel("jms:dead").maximumRedeliveries(1));
    onException(IOException.class, SQLException.class).log("first");
    onException(SQLException.class).maximumRedeliveries(-1);
    from("direct:a").routeId("shared").log("x");
    from("direct:b").routeId("own").onException(IOException.class).log("own").end().log("x");
    from("direct:c").routeId("picky").onException(IOException.class).onWhen(body()).log("own").end().log("x");
  } }`;
  const handler = 'Dead letter channel jms:dead, 1 redelivery / this file / errorHandler';
  const io = 'On IOException / this file / onException';
  const sql = 'On SQLException, endless redeliveries / this file / onException';
  expect(guards({ 'A.java': text })).toEqual({
    shared: [handler, io, sql],
    own: [handler, 'On IOException / the route itself / onException', sql],
    picky: [handler, 'On IOException, on a condition / the route itself / onException', io, sql],
  });
});
