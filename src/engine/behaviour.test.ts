import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../testing/process';
import { filesUnder } from '../server/route-files';
import { routeHttp } from '../server/route-http';
import { systemClock } from './running/clock';
import { jbiAddress } from './components/jbi';
import { from, log, settle, setUp } from './testing/set-up';

// What the scenarios cannot show beside real Camel: times, stand-ins, limits and JBI.

const started = async (...given: Parameters<typeof setUp>) => {
  const made = await setUp(...given);
  await made.engine.start();
  return made;
};
const fail = { throwException: { exceptionType: 'java.io.IOException', message: 'no' } };

describe('time', () => {
  const countsAfter = async ({ clock, logs }, times) => {
    const counts = [];
    for (const time of times) {
      await settle();
      clock.advance(time);
      await settle();
      counts.push(logs.length);
    }
    return counts;
  };

  it('redeliveries back off up to their limit', async () => {
    const redeliveryPolicy = {
      maximumRedeliveries: 3,
      redeliveryDelay: 100,
      useExponentialBackOff: true,
      backOffMultiplier: 3,
      maximumRedeliveryDelay: 500,
    };
    const made = await started([
      {
        route: { errorHandler: { defaultErrorHandler: { redeliveryPolicy } }, ...from('direct:a', { to: 'direct:b' }) },
      },
      { route: { errorHandler: { noErrorHandler: {} }, ...from('direct:b', log, fail) } },
    ]);
    void made.send('direct:a');
    expect(await countsAfter(made, [99, 1, 299, 1, 499, 1, 9999])).toEqual([1, 2, 2, 3, 3, 4, 4]);
  });

  it('a throttle lets so many through in each period', async () => {
    const made = await started([from('direct:a', { throttle: { constant: '2' } }, log)]);
    for (let count = 0; count < 5; count++) void made.send('direct:a');
    expect(await countsAfter(made, [999, 1, 1000])).toEqual([2, 4, 5]);
  });

  it('an open circuit breaker tries again after its wait', async () => {
    const resilience4jConfiguration = { minimumNumberOfCalls: 1, waitDurationInOpenState: '5s' };
    const { send, clock, logs } = await started([
      from('direct:a', { circuitBreaker: { resilience4jConfiguration, steps: [log, fail] } }),
    ]);
    const counts = [];
    for (const time of [0, 4999, 1]) counts.push((clock.advance(time), await send('direct:a'), logs.length));
    expect(counts).toEqual([1, 1, 2]);
  });
});

describe('a stand-in', () => {
  const run = async (standIn, step: object = { bean: { ref: 'b', method: 'm' } }, key = 'bean:b') =>
    (await started([from('direct:a', step)], { settings: { standIns: { [key]: standIn } } })).send('direct:a', '7', {
      h: 'v',
    });

  it.each([
    [{}, '7'],
    [{ reply: 'fixed ${body}' }, 'fixed ${body}'],
    [{ expression: '${body}${header.h}' }, '7v'],
    [{ script: 'return body * 3' }, 21],
    [{ script: 'return [typeof process, typeof fetch, typeof require].join()' }, 'undefined,undefined,undefined'],
  ])('%j gives %j', async (standIn, body) => expect((await run(standIn)).body).toBe(body));

  it.each([
    [{ exception: 'java.io.IOException', reply: 'down' }, 'java.io.IOException', 'down'],
    [{ script: 'for (;;);' }, 'java.util.concurrent.TimeoutException', 'endless loop'],
    [{ script: 'const all = []; for (;;) all.push(new ArrayBuffer(2e7))' }, 'java.lang.OutOfMemoryError', '64 MB'],
    [{ script: 'const f = () => f(); f()' }, 'org.apache.camel.RuntimeCamelException', 'stack'],
  ])('%j fails', async (standIn, javaType, text) =>
    expect((await run(standIn)).failure).toMatchObject({ javaType, message: expect.stringContaining(text) }),
  );

  it('can change headers, and serve a whole component', async () => {
    const { headers } = await run({ script: 'headers.sent = true; delete headers.h' }, { to: 'kafka:orders' }, 'kafka');
    expect([...headers]).toEqual([['sent', true]]);
  });

  it('can be an aggregation strategy', async () => {
    const split = { split: { constant: '1,2,3', aggregationStrategy: '#sum', steps: [log] } };
    expect((await run({ script: 'return Number(oldBody) + Number(body)' }, split, 'bean:sum')).body).toBe(6);
  });
});

it('a loop without end can be stopped', async () => {
  const { engine, send } = await started([
    from('direct:a', { loop: { constant: 'true', doWhile: true, steps: [{ setBody: { constant: 'x' } }] } }),
  ]);
  const exchange = send('direct:a');
  await settle();
  await engine.stop(0);
  expect((await exchange).failure.message).toContain('stopped');
});

it('a reload keeps what waits in a seda queue', async () => {
  const memory = new Map();
  const first = await started([from('seda:a', { delay: { constant: '10' } }, { log: 'old ${body}' })], { memory });
  for (const body of 'abc') await first.send('seda:a', body, {}, 'InOnly');
  await settle();
  await first.engine.drain(0, true);
  const second = await started([from('seda:a', { log: 'new ${body}' })], { memory });
  first.clock.advance(10);
  await settle();
  expect([...first.logs, ...second.logs]).toEqual(['old a', 'new b', 'new c']);
});

it('a message is run again from a step, to the end of its route', async () => {
  const doTry = {
    steps: [{ log: 'first' }, { filter: { constant: 'true', steps: [{ log: 'second ${body}' }] } }, fail],
    doCatch: [{ exception: ['java.io.IOException'], steps: [{ log: 'caught' }] }],
  };
  const { engine, logs, idOf } = await started([from('direct:a', { doTry }, { log: 'last' })]);
  await engine.runFrom(idOf('log', 1), 'InOnly', { body: 'edited', headers: [] });
  expect(logs).toEqual(['second edited', 'caught', 'last']);
});

describe('JBI', () => {
  it.each([
    ['service:http://foo.bar.org/MyService', { service: '{http://foo.bar.org}MyService' }],
    ['endpoint:urn:foo:bar:MyService:MyEndpoint', { service: '{urn:foo:bar}MyService', endpoint: 'MyEndpoint' }],
    [
      'endpoint:http://foo.bar.org/MyService/MyEndpoint',
      { service: '{http://foo.bar.org}MyService', endpoint: 'MyEndpoint' },
    ],
    ['name:cheese', { service: '{http://activemq.apache.org/camel/schema/jbi}endpoint', endpoint: 'cheese' }],
    ['service:http://foo.bar.org', undefined],
  ])('reads %s', (path, address) => expect(jbiAddress(path)).toEqual(address));

  it.each([
    ['service:urn:a:S?operation={urn:a}Add', 'InOut', 'x {urn:a}Add'],
    ['endpoint:urn:a:S:E?mep=in-out', 'InOnly', 'x '],
    ['endpoint:urn:a:S:E?mep=in', 'InOut', 'x'],
  ])('%s in an %s exchange gives %j', async (path, pattern, body) => {
    const { send } = await started([
      from('jbi:endpoint:urn:a:S:E', { setBody: { simple: '${body} ${exchangeProperty[jbi.operation]}' } }),
    ]);
    expect((await send(`jbi:${path}`, 'x', {}, pattern)).body).toBe(body);
  });
});

it('files stay inside the project folder', async () => {
  const [root, outside] = [temporaryFolder(), temporaryFolder()];
  mkdirSync(join(root, 'out'));
  symlinkSync(outside, join(root, 'out/link'));
  const { send } = await started([from('direct:a', { to: 'file:out' })], { files: filesUnder(root) });
  const write = async (name) => (await send('direct:a', 'x', { CamelFileName: name })).failure?.message;
  expect([await write('a/b.txt'), readFileSync(join(root, 'out/a/b.txt'), 'utf8')]).toEqual([undefined, 'x']);
  expect(await write('../../c.txt')).toContain('leads out');
  expect(await write('link/c.txt')).toContain('outside the project folder');
  expect(existsSync(join(outside, 'c.txt'))).toBe(false);
});

it("HTTP callers cannot set Camel's headers, and a header cannot begin another", async () => {
  const http = routeHttp(0);
  const { logs } = await started(
    [
      from(
        'platform-http:/a',
        { setHeader: { name: 'bad', constant: 'a\r\nInjected: 1' } },
        { setBody: { simple: '[${header.CamelFileName}]' } },
      ),
    ],
    { http, clock: systemClock },
  );
  const response = await fetch(`${/http:\S+/.exec(logs[0])[0]}?CamelFileName=q`, { headers: { CamelFileName: 'h' } });
  expect([await response.text(), response.headers.has('injected')]).toEqual(['[]', false]);
  await http.close();
});

it("http sends as the query only what is no option of Camel's", async () => {
  const urls = [];
  const http = { request: async ({ url }) => (urls.push(url), { status: 200, headers: [], body: new Uint8Array() }) };
  const { send, engine } = await started(
    [
      from('direct:plain', { to: 'http://host.invalid/a?author=Ada&clientId=7&authPassword=hunter2' }),
      from('direct:oauth', { to: 'http://host.invalid/a?oauth2ClientSecret=hunter2' }),
    ],
    { http },
  );
  await send('direct:plain');
  expect((await send('direct:oauth')).failure.message).toContain('"oauth2ClientSecret"');
  expect(urls).toEqual(['http://host.invalid/a?author=Ada&clientId=7']);
  expect(JSON.stringify(engine.findings)).not.toContain('hunter2');
});
