// What ActiveMQ would act on and the sandbox cannot. Passing over it would make a route behave differently here.
import { StompError, type Frame } from './frame';

type Features = readonly (readonly [pattern: RegExp, feature: string])[];

const HEADERS = new Map<string, Features>([
  [
    'SEND',
    [
      [/^AMQ_SCHEDULED_/, 'scheduled delivery'],
      [/^JMS(ReplyTo|DeliveryMode|Redelivered|XDeliveryCount)$/, 'this JMS field as a property'],
    ],
  ],
  ['SUBSCRIBE', [[/^activemq\.(?!(prefetchSize|subs?criptionName|noLocal)$)/, 'this consumer option']]],
]);

const DESTINATIONS: Features = [
  [/,/, 'composite destinations'],
  [/\?(consumer|producer)\./, 'destination options'],
  [/^ActiveMQ\.Advisory\./, 'advisories'],
];

function refuse(features: Features, asked: string): void {
  for (const [pattern, feature] of features) {
    if (pattern.test(asked)) throw new StompError(`The sandbox does not do ${feature} (${asked})`);
  }
}

export function refuseUnsupportedFrame({ command, headers }: Frame): void {
  const features = HEADERS.get(command);
  if (features) for (const name of headers.keys()) if (/^(AMQ_|JMS|activemq)/.test(name)) refuse(features, name);
  const transformation = headers.get('transformation');
  if (transformation !== undefined && transformation !== 'jms-map-json')
    refuse([[/^/, 'transformations but jms-map-json']], transformation);
}

export function refuseUnsupportedDestination(name: string): void {
  refuse(DESTINATIONS, name);
}
