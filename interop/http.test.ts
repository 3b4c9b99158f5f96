import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { from } from '../src/engine/testing/set-up';
import { startCamel } from './support/camel';
import { freePorts, temporaryFolder } from '../src/testing/process';
import { signalbox } from '../src/testing/signalbox';

const say = (simple) => ({ setBody: { simple } });
const routesAt = (port) => [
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

const REQUESTS = [
  ['users/4%202?q=a+b', { headers: { 'X-Given': 'g' } }],
  ['users', { method: 'POST', body: 'Zoë' }],
  ['empty'],
  ['fails'],
  ['call/post'],
  ['call/missing'],
  ['call/lenient'],
  ['call/query'],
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
