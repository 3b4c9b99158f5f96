// The judge here is Camel 4.17: `openapi/pom.xml` says why.
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { readYaml } from '../src/formats/yaml/document';
import { servicesIn } from '../src/openapi/requests';
import { ORDERS } from '../src/openapi/testing/documents';
import { imported } from '../src/openapi/testing/imported';
import { describeServices } from '../src/openapi/write';
import { freePorts, startProcess, temporaryFolder } from '../src/testing/process';
import { signalbox } from '../src/testing/signalbox';
import { javaArguments } from './support/maven';

const from = (uri, ...steps) => ({ from: { uri, steps } });

/** The folder is on its class path. */
const serve = (folder: string, port: number, ...files: string[]) =>
  startProcess('java', [...javaArguments('openapi', 'Serve', [folder]), String(port), ...files], { cwd: folder });

it('a contract with an operation that has no route is refused by both', async () => {
  const text = stringify([
    { rest: { openApi: { specification: 'file:api.json' } } },
    from('direct:list', { log: 'x' }),
  ]);
  const folder = temporaryFolder({ 'api.json': JSON.stringify(ORDERS), 'a.yaml': text });
  await Promise.all([
    serve(folder, 0, 'a.yaml').waitFor(/6 unmapped operations[^]*direct:add/),
    signalbox(['check', 'a.yaml'], folder).waitFor(/direct:add.* and 1 more/),
  ]);
});

const json = (method, body) => ({ method, body, headers: { 'Content-Type': 'application/json' } });
const TENANT = { headers: { 'X-Tenant': 't' } };
const REQUESTS = [
  ['orders?state=open', TENANT],
  ['orders?state=lost&size=2', TENANT],
  ['orders', TENANT],
  ['orders?state=open'],
  ['orders?state=open', { headers: { 'X-Tenant': 't', Accept: 'image/png' } }],
  ['orders', json('POST', '{"item":"tea"}')],
  ['orders', json('POST', '{"item":')],
  ['orders', json('POST', '')],
  ['orders', { method: 'POST', body: 'a', headers: { 'Content-Type': 'text/plain' } }],
  ['orders/4%202'],
  ['orders/7', { headers: { Accept: 'application/json' } }],
  ['orders/7', json('PUT', '{"item":"tea"}')],
  ['orders/7', { method: 'DELETE' }],
  ['orders/7/note'],
  ['orders/8/note'],
  ['stock'],
];

/** Camel 4.17 alone cannot send an example that is an object, so these are text. */
const asText = (key, value) =>
  /^(example|value)$/.test(key) && typeof value === 'object' ? JSON.stringify(value) : value;
const withBase = (url) => JSON.stringify({ ...ORDERS, servers: [{ url }] }, asText);
const contract = (name, openApi, more = {}) => ({
  rest: { ...more, openApi: { specification: `file:${name}.json`, ...openApi } },
});
const say = (simple) => ({ setBody: { simple } });
// Camel 4.17 gives all contracts the missingOperation of the last.
const SERVICES = [
  contract('strict', { missingOperation: 'mock', apiContextPath: '/api' }, { clientRequestValidation: 'true' }),
  contract('lax', { missingOperation: 'mock' }),
  from('direct:list', say('${header.state} ${header.size} ${header.X-Tenant}')),
  from('direct:add', say('got ${bodyAs(String)}')),
  from('direct:remove', say('${header.order-id} ${header.CamelHttpMethod}')),
];

it('contracts and imported verbs answer as on Camel', async () => {
  const ports = await freePorts(2);
  const renamed = JSON.stringify(ORDERS).replaceAll('"operationId":"', '"operationId":"v-');
  const verbs = imported({ ...JSON.parse(renamed), servers: [{ url: '/verbs' }] }, { format: 'yaml' });
  const folder = temporaryFolder({
    'a.yaml': stringify(SERVICES),
    'b.yaml': verbs,
    ...Object.fromEntries(['strict', 'lax'].map((name) => [`${name}.json`, withBase(`/${name}`)])),
    'camel-mock/orders/7/note.json': '{"note":"from a file"}\n',
  });
  const ours = signalbox(['run', '.', '--http-port', String(ports[1])], folder);
  const camel = serve(folder, ports[0], 'a.yaml', 'b.yaml');
  await Promise.all([camel.waitFor(/routes started/), ours.waitFor(/started/)]);
  const answersAt = async (port) => {
    const answers = [];
    for (const base of ['strict', 'lax', 'verbs'])
      for (const [path, init] of REQUESTS) {
        const response = await fetch(`http://127.0.0.1:${port}/${base}/${path}`, init);
        const text = await response.text();
        answers.push(
          [base, init?.method, path, response.status, text && response.headers.get('Content-Type'), text].join(' '),
        );
      }
    return [...answers, await (await fetch(`http://127.0.0.1:${port}/strict/api`)).json()];
  };
  expect(await answersAt(ports[1])).toEqual(await answersAt(ports[0]));
  await Promise.all([camel.stop(), ours.stop()]);
});

it('Camel describes imported verbs as we do', async () => {
  const [port] = await freePorts(1);
  const verbs = imported(ORDERS, { format: 'yaml' });
  const text = `- restConfiguration: { contextPath: /c, apiContextPath: /doc }\n${verbs}`;
  const camel = serve(temporaryFolder({ 'a.yaml': text }), port, 'a.yaml');
  await camel.waitFor(/routes started/);
  const ofCamel = await (await fetch(`http://127.0.0.1:${port}/c/doc`)).json();
  await camel.stop();
  const context = { placeholders: { properties: new Map(), environment: new Map() } };
  const { document } = describeServices(servicesIn({ nodes: readYaml(text).nodes, context }), 'a');
  expect(Object.keys(outlineOf(ofCamel))).toHaveLength(7);
  expect(outlineOf(document)).toEqual(outlineOf(ofCamel));
});

/** Without schemas of bodies, and what Camel writes that OpenAPI does not allow, such as a number's default as text. */
function outlineOf({ paths }) {
  const operations = Object.entries(paths).filter(([path]) => path.startsWith('/v1'));
  return Object.fromEntries(
    operations.flatMap(([path, item]) =>
      Object.entries(item).map(
        ([method, { tags, summary, operationId, deprecated, parameters = [], requestBody, responses }]) => [
          `${method} ${path}`,
          {
            about: { tags, summary, operationId, deprecated },
            parameters: parameters.map(({ name, in: place, required, description, schema }) => [
              name,
              place,
              required,
              description,
              schema.type,
              schema.enum,
              String(schema.default),
            ]),
            body: requestBody && [requestBody.required ?? false, Object.keys(requestBody.content)],
            responses: Object.entries(responses).map(([code, { description, headers = {} }]) => [
              code,
              description,
              Object.keys(headers),
            ]),
          },
        ],
      ),
    ),
  );
}
