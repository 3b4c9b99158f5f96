import fc from 'fast-check';
import { expect, it } from 'vitest';
import { answersAt, apiAt, parseJson, usualManagementOf } from './admin/management/http';
import { queueNamed } from './admin/queues';
import { BrokerError, parseBrokerUrls, virtualHostOf } from './broker-settings';
import { classic } from './dialects/classic';
import { rabbitmq } from './dialects/rabbitmq';

it.each([
  ['stomp://a', ['stomp://a:61613']],
  ['tcp://a:61616?jms.password=x', ['tcp://a:61616']],
  ['failover:(tcp://a:1,ssl://b:2)?randomize=false', ['tcp://a:1', 'ssl://b:2']],
  ['failover://(stomp://a:1, stomp://b:2)', ['stomp://a:1', 'stomp://b:2']],
  ['failover:tcp://a:1,tcp://b:2', ['tcp://a:1', 'tcp://b:2']],
  ['(tcp://a:1,tcp://b:2)?ha=true', ['tcp://a:1', 'tcp://b:2']],
])('%s is %j', (text, urls) => expect(parseBrokerUrls(text).map(({ href }) => href)).toEqual(urls));

it('any other text is refused in words', () => {
  const parts = fc.constantFrom('failover:', '(', ')', ',', '?', 'tcp://', 'a', ':1', '%', '@', '/');
  fc.assert(
    fc.property(fc.array(parts), (words) => {
      try {
        for (const url of parseBrokerUrls(words.join(''))) virtualHostOf(url);
      } catch (error) {
        expect(error).toBeInstanceOf(BrokerError);
      }
    }),
    { seed: 1 },
  );
});

it.each([
  ['http://h:8161', 'activemq', '/api/jolokia/'],
  ['http://h:8161/admin/queues.jsp', 'activemq', '/api/jolokia/'],
  ['http://h:8778/jolokia', 'activemq', '/jolokia/'],
  ['http://h:8161/console/auth/login', 'artemis', '/console/jolokia/'],
  ['http://h:15672/#/queues', 'rabbitmq', '/api/'],
])('the API of %s on %s is at %s', (address, dialect, path) => expect(apiAt(address, dialect).pathname).toBe(path));

it('the management is offered only beside a broker at its usual port, and is asked with no login', async () => {
  expect(usualManagementOf({ url: new URL('stomp://mq:61613'), dialect: rabbitmq })).toBe('http://mq:15672');
  expect(usualManagementOf({ url: new URL('stomp://mq:4000'), dialect: classic })).toBeUndefined();
  const asked = [];
  const answering = (status) => ({
    dialect: classic,
    access: { request: async (request) => (asked.push(request), { status, text: '' }) },
  });
  expect([
    await answersAt(answering(401), 'http://mq:8161'),
    await answersAt(answering(404), 'http://mq:8161'),
  ]).toEqual([true, false]);
  expect(asked[0]).toEqual({ method: 'GET', url: 'http://mq:8161/api/jolokia/version', headers: {} });
});

it('a long keeps its last digit, and text stays as it is', () => {
  expect(parseJson('{"a":9007199254740993,"b":1.5e3}')).toEqual({ a: '9007199254740993', b: 1500 });
  fc.assert(
    fc.property(
      fc.string(),
      (text) => parseJson(JSON.stringify(`${text}12345678901234567`)) === `${text}12345678901234567`,
    ),
    { seed: 1 },
  );
});

it.each(['parking', 'jms:queue:parking', 'queue://parking', 'activemq:parking'])('%s names the queue parking', (text) =>
  expect(queueNamed(text)).toBe('parking'),
);

it.each(['jms:topic:a', 'a,b', 'a.>', 'a?x=1', 'a::b', ''])('"%s" names no one queue', (text) =>
  expect(() => queueNamed(text)).toThrow(BrokerError),
);
