// What ActiveMQ would act on and the sandbox cannot. Passing over it would make a route behave differently here.
import { StompError, type Frame } from './frame';

type Features = readonly (readonly [pattern: RegExp, feature: string])[];

const TRANSACTIONS = [/^transaction$/, 'transactions'] as const;
const TRANSFORMATIONS = [/^transformation$/, 'transformations'] as const;

const HEADERS = new Map<string, Features>([
  ['ACK', [TRANSACTIONS]],
  ['NACK', [TRANSACTIONS]],
  ['UNSUBSCRIBE', [[/^activemq\.subs?criptionName$/, 'durable subscriptions']]],
  [
    'SEND',
    [
      TRANSACTIONS,
      TRANSFORMATIONS,
      [/^JMSXGroup(ID|Seq)$/, 'message groups'],
      [/^AMQ_SCHEDULED_/, 'scheduled delivery'],
      [/^JMS(ReplyTo|DeliveryMode|Redelivered|XDeliveryCount)$/, 'this JMS field as a property'],
    ],
  ],
  [
    'SUBSCRIBE',
    [
      TRANSFORMATIONS,
      [/^selector$/, 'selectors'],
      [/^browser$/, 'browsing'],
      [/^(activemq\.subs?criptionName|durable-subscription-name)$/, 'durable subscriptions'],
      [/^activemq\.(?!prefetchSize$)/, 'this consumer option'],
    ],
  ],
]);

const DESTINATIONS: Features = [
  [/(^|\.)[*>](\.|$)/, 'wildcards'],
  [/,/, 'composite destinations'],
  [/\?/, 'destination options'],
  [/^(Consumer\.[^.]+\.)?VirtualTopic\./, 'virtual topics'],
  [/^ActiveMQ\.Advisory\./, 'advisories'],
  [/^\/exchange\//, 'AMQP exchanges'],
];

function refuse(features: Features, asked: string): void {
  for (const [pattern, feature] of features) {
    if (pattern.test(asked)) throw new StompError(`The sandbox does not do ${feature} (${asked})`);
  }
}

export function refuseUnsupportedFrame({ command, headers }: Frame): void {
  if (command === 'BEGIN' || command === 'COMMIT' || command === 'ABORT') refuse([TRANSACTIONS], 'transaction');
  const features = HEADERS.get(command) ?? [];
  for (const [name, value] of headers) if (name !== 'browser' || value !== 'false') refuse(features, name);
}

export function refuseUnsupportedDestination(name: string): void {
  refuse(DESTINATIONS, name);
}
