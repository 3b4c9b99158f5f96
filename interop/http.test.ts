import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { from } from '../src/engine/testing/set-up';
import { startCamel } from './support/camel';
import { freePorts, temporaryFolder } from '../src/testing/process';
import { signalbox } from '../src/testing/signalbox';

const say = (simple) => ({ setBody: { simple } });
const routesAt = (port) => [
  { restConfiguration: { inlineRoutes: 'false' } },
  { rest: { path: '/users', get: [{ path: '/{id}', to: 'direct:user' }], post: [{ to: 'direct:echo' }] } },
  from(
    'direct:user',
    say('${header.id} ${header.q} ${header.CamelHttpMethod} ${header.CamelHttpQuery} ${header.X-Given}'),
  ),
  from(
    'direct:echo',
    say('got ${bodyAs(String)} ${header.CamelHttpMethod}'),
    { setHeader: { name: 'CamelHttpResponseCode', constant: '201' } },
    { setHeader: { name: 'X-Made', constant: 'm' } },
  ),
  {
    rest: {
      path: '/orders',
      clientRequestValidation: 'true',
      get: [
        {
          produces: 'text/plain',
          param: [
            { name: 'size', type: 'query', defaultValue: '10', required: false },
            { name: 'state', type: 'query', required: true, allowableValues: ['open', 'done'] },
            { name: 'X-Tenant', type: 'header' },
          ],
          to: 'direct:fields',
        },
      ],
      post: [
        { consumes: 'application/json', param: [{ name: 'order', type: 'body', required: true }], to: 'direct:echo' },
      ],
      put: [{ bindingMode: 'json', to: 'direct:same' }],
    },
  },
  {
    rest: {
      path: '/lax',
      get: [
        {
          param: [
            { name: 'size', type: 'query', defaultValue: '10' },
            { name: 'state', type: 'query', required: true },
          ],
          to: 'direct:fields',
        },
      ],
      post: [{ to: 'direct:fields' }],
      put: [{ consumes: 'application/json', bindingMode: 'json', enableNoContentResponse: 'true', to: 'direct:same' }],
    },
  },
  from('direct:fields', say('${header.size} ${header.state} ${body}')),
  {
    rest: {
      path: '/typed',
      consumes: 'application/json',
      get: [{ to: 'direct:fields' }],
      post: [{ to: 'direct:fields' }],
      delete: [{ to: 'direct:fields' }],
    },
  },
  from('direct:same', { log: 'same' }),
  from('platform-http:/xml?consumes=application/xml&produces=text/*', say('taken')),
  from(
    'platform-http:/call/status',
    { removeHeaders: { pattern: '*' } },
    {
      doTry: {
        steps: [{ to: `http://127.0.0.1:${port}/orders` }],
        doCatch: [
          {
            exception: ['java.lang.Exception'],
            steps: [say('${exception.statusCode} ${exception.statusText} ${exception.responseBody}')],
          },
        ],
      },
    },
  ),
  from('platform-http:/empty', say('${null}')),
  from('platform-http:/fails', { throwException: { exceptionType: 'java.io.IOException', message: 'secret' } }),
  ...Object.entries({
    post: 'users',
    missing: 'nowhere',
    lenient: 'fails?throwExceptionOnFailure=false',
    query: 'users/7?q=fixed',
  }).map(([name, path]) =>
    from(
      `platform-http:/call/${name}`,
      { removeHeaders: { pattern: '*' } },
      say('sent'),
      {
        doTry: {
          steps: [
            { to: `http://127.0.0.1:${port}/${path}` },
            say('${header.CamelHttpResponseCode} [${bodyAs(String)}] [${header.X-Made}]'),
          ],
          doCatch: [{ exception: ['java.lang.Exception'], steps: [say('${exception.class.simpleName}')] }],
        },
      },
      { removeHeaders: { pattern: '*' } },
    ),
  ),
];

const sending = (method, type, body) => ({ method, body, headers: { 'Content-Type': type } });
const FORM = 'application/x-www-form-urlencoded';

const REQUESTS = [
  ['users/4%202?q=a+b', { headers: { 'X-Given': 'g' } }],
  ['users', { method: 'POST', body: 'Zoë' }],
  ['empty'],
  ['fails'],
  ['call/post'],
  ['call/missing'],
  ['call/lenient'],
  ['call/query'],
  ['call/status'],
  ['orders'],
  ['orders?state=open'],
  ['orders?state=lost', { headers: { 'X-Tenant': 't' } }],
  ['orders?state=done&size=3', { headers: { 'X-Tenant': 't' } }],
  ['orders?state=done', { headers: { Accept: 'application/xml' } }],
  ['orders', sending('POST', 'application/json; charset=utf-8', '{"a":1}')],
  ['orders', sending('POST', 'application/json', '{"a":')],
  ['orders', sending('POST', 'application/json', '')],
  ['orders', sending('POST', 'text/plain', 'a')],
  ['orders', sending('PUT', 'application/json', '{"id":1234567890123456789, "2":10.0, "1":null}')],
  ['orders', sending('PUT', 'text/plain', 'no')],
  ['typed'],
  ['typed', { headers: { 'Content-Type': 'text/plain' } }],
  ['typed', { method: 'POST' }],
  ['typed', { method: 'DELETE' }],
  ['xml'],
  ['lax'],
  ['lax?state=a&state=b&size='],
  ['lax', sending('POST', FORM, 'size=3&state=a+b%26c')],
  ['lax?size=1', sending('POST', FORM, 'size=2&state=a&state=b')],
  ['lax', sending('PUT', 'application/json', '[]')],
  ['lax', sending('PUT', 'application/json', '[')],
  ['lax', sending('PUT', 'text/plain', '[1]')],
  ['xml', sending('POST', 'application/xml', '<a/>')],
  ['xml', sending('POST', 'application/json', '1')],
  ['xml', { method: 'POST' }],
  ['xml', { method: 'POST', body: '<a/>', headers: { 'Content-Type': 'application/xml', Accept: 'image/png' } }],
];

it('HTTP is served and sent as Camel does', async () => {
  const ports = await freePorts(2);
  const [ofCamel, ofOurs] = ports.map((port) =>
    temporaryFolder({ 'a.yaml': stringify(routesAt(port), { aliasDuplicateObjects: false }) }),
  );
  const ours = signalbox(['run', 'a.yaml', '--http-port', String(ports[1])], ofOurs);
  const [camel] = await Promise.all([
    startCamel('tcp://127.0.0.1:1', ofCamel, ['a.yaml'], ports[0]),
    ours.waitFor(/started/),
  ]);
  const answersAt = async (port) => {
    const answers = [];
    for (const [path, init] of REQUESTS) {
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, init);
      answers.push([path, response.status, await response.text(), response.headers.get('X-Made')]);
    }
    return answers;
  };
  expect(await answersAt(ports[1])).toEqual(await answersAt(ports[0]));
  await Promise.all([camel.stop(), ours.stop()]);
});
