import { expect, it } from 'vitest';
import { requireHarmlessFrame, requireHarmlessOperation } from './read-only';

const MULTICAST = { 'subscription-type': 'MULTICAST' };

it.each([
  ['activemq', 'SUBSCRIBE', '/queue/a', {}],
  ['activemq', 'SUBSCRIBE', '/queue/a', { browser: 'true', transformation: 'jms-map-json' }],
  ['activemq', 'SUBSCRIBE', '/topic/a,queue://b', {}],
  ['activemq', 'SUBSCRIBE', '/topic/queue://b', {}],
  ['activemq', 'SUBSCRIBE', '/topic/a', { 'activemq.subscriptionName': 's' }],
  ['activemq', 'SEND', '/topic/a', {}],
  ['activemq', 'NACK', '', {}],
  ['artemis', 'SUBSCRIBE', 'a', { 'subscription-type': 'ANYCAST' }],
  ['artemis', 'SUBSCRIBE', 'news::app.billing', MULTICAST],
  ['artemis', 'SUBSCRIBE', 'news', { ...MULTICAST, 'durable-subscription-name': 's' }],
  ['artemis', 'SEND', 'activemq.management', { _AMQ_OperationName: 'removeAllMessages' }],
  ['artemis', 'SEND', 'activemq.management', { _AMQ_OperationName: 'deleteAddress' }],
  ['rabbitmq', 'SUBSCRIBE', '/exchange/shop/k', { 'x-queue-name': 'work', durable: 'true' }],
  ['rabbitmq', 'SUBSCRIBE', '/amq/queue/work', {}],
  ['rabbitmq', 'COMMIT', '', {}],
])('on %s, %s %s with %j is refused, even where it is vouched for', (dialect, command, destination, headers) => {
  const act = { command, destination, headers, body: '["orders"]', isVouchedFor: true };
  expect(() => requireHarmlessFrame('host', dialect, act)).toThrow('read-only');
});

it.each([
  ['activemq', '/queue/a', { browser: 'true' }],
  ['artemis', 'a', MULTICAST],
  ['rabbitmq', '/exchange/shop/k', {}],
])('on %s, %s is looked at only once it is vouched for', (dialect, destination, headers) => {
  const act = { command: 'SUBSCRIBE', destination, headers };
  expect(() => requireHarmlessFrame('host', dialect, act)).toThrow('read-only');
  expect(() => requireHarmlessFrame('host', dialect, { ...act, isVouchedFor: true })).not.toThrow();
});

it.each(['moveMatchingMessagesTo', 'removeMessage', 'createQueue', 'PUT', 'get', 'publish'])(
  '%s is refused',
  (operation) => expect(() => requireHarmlessOperation('host', operation)).toThrow('read-only'),
);
