import { TYPES_HEADER, typesIn, typesText } from '../../expressions/selector/types';
import { Destination, type DestinationType } from '../destination';
import type { Dialect } from './dialect';
import { headersOf, messageIn, STOMP_NAMES, textDecoder, textEncoder, whyNotSent } from './headers';
import { textOrMap, withoutMap } from './map-body';

const RESERVED = new Set([...STOMP_NAMES, 'amq-msg-type', TYPES_HEADER]);

const addressOf = ({ address, type, name }: Destination): string => address ?? `/${type}/${name}`;

function destinationAt(address: string): Destination {
  const [, type = 'queue', name = address] =
    /^\/(?:remote-)?((?:temp-)?(?:queue|topic)|exchange)\/(.*)/s.exec(address) ?? [];
  return new Destination(type as DestinationType, name, address);
}

/** ActiveMQ Classic. */
export const classic: Dialect = {
  name: 'activemq',
  title: 'ActiveMQ Classic',
  servers: /^ActiveMQ\//,
  shortfalls: {
    exchanges: ['refused', 'It has none.'],
    headerBindings: ['refused', 'It has no exchanges.'],
  },
  redelivery: { deliveries: 7, delay: 1000, deadLetters: new Destination('queue', 'ActiveMQ.DLQ') },
  hidesBodies: true,
  hasTemporaries: true,
  mapsMayFail: true,
  delaysSmallFrames: true,
  webSocket: { textOnly: true },

  subscription: ({ destination, prefetch, selector, durableName, noLocal, headers }) => ({
    destination: addressOf(destination),
    headers: {
      ...(prefetch !== undefined && { ack: 'client-individual', 'activemq.prefetchSize': String(prefetch) }),
      ...(selector && { selector }),
      ...(durableName && { 'activemq.subscriptionName': durableName }),
      ...(noLocal && { 'activemq.noLocal': 'true' }),
      ...headers,
    },
  }),

  encode(destination, message, note) {
    const headers = headersOf(message, RESERVED, note);
    if (message.replyTo) headers['reply-to'] = addressOf(message.replyTo);
    if (message.expiration > 0) headers.expires = String(message.expiration);
    // A frame with a length is a BytesMessage unless told otherwise, and one without ends at its first NUL.
    const body = withoutMap(message.body, headers);
    const needsLength = typeof body === 'string' && body.includes('\0');
    if (needsLength) headers['amq-msg-type'] = 'text';
    return { destination: addressOf(destination), headers, body: needsLength ? textEncoder.encode(body) : body };
  },

  decode(frame) {
    const { headers, body } = frame;
    const isText = headers['content-length'] === undefined || headers['amq-msg-type'] === 'text';
    const content = isText ? textOrMap(frame, textDecoder.decode(body)) : body;
    const message = messageIn(frame, RESERVED, content, destinationAt(headers.destination ?? ''), destinationAt);
    // With mirrored queues, the copy of an expired message becomes the dead letter, in the place of the original.
    const mirrored = message.origin?.type === 'topic' && /^VirtualTopic\.Mirror\.(.*)/s.exec(message.origin.name)?.[1];
    if (mirrored) message.origin = new Destination('queue', mirrored);
    return message;
  },

  // With a client id, the greeting's session is that id, and no longer the connection's.
  idOf: (_, session, count) => (session.startsWith('ID:') ? `${session}:-1:1:${String(count)}` : undefined),
};

/** The sandbox speaks Classic, and has exchanges and the types of properties too. */
export const sandbox: Dialect = {
  ...classic,
  name: 'sandbox',
  title: 'Sandbox',
  servers: /^Signalbox\//,
  shortfalls: {},
  hidesBodies: undefined,
  mapsMayFail: undefined,
  delaysSmallFrames: undefined,
  webSocket: undefined,
  subscription: (consumption, clientId) =>
    classic.subscription({ ...consumption, headers: { ...consumption.headers, [TYPES_HEADER]: 'true' } }, clientId),
  encode(destination, message, note) {
    const frame = classic.encode(destination, message, note);
    const types = message.propertyTypes?.size ? typesText(message.propertyTypes) : '';
    if (types === '' || whyNotSent(TYPES_HEADER, types)) return frame;
    return { ...frame, headers: { ...frame.headers, [TYPES_HEADER]: types } };
  },
  decode(frame, subscribed) {
    const message = classic.decode(frame, subscribed);
    const types = frame.headers[TYPES_HEADER];
    return types === undefined ? message : { ...message, propertyTypes: typesIn(types, message.properties) };
  },
};
