import { Destination, type DestinationType } from '../destination';
import type { Dialect } from './dialect';
import { headersOf, messageIn, STOMP_NAMES, textDecoder, textEncoder } from './headers';
import { textOrMap, withoutMap } from './map-body';

const TEXT_WITH_NUL = 'signalbox-text';
const RESERVED = new Set([
  ...STOMP_NAMES,
  'destination-type',
  'subscription-type',
  '__AMQ_CID',
  '_AMQ_ROUTING_TYPE',
  '_AMQ_GROUP_ID',
  'JMSCorrelationID',
  'JMSType',
  'JMSReplyTo',
  TEXT_WITH_NUL,
]);
/** It counts prefetch in bytes. */
const BYTES_PER_MESSAGE = 1024;
const NO_LIMIT = -1;

/** Unless told, Artemis makes a topic of everything. A temporary queue is one too, since that goes with its subscriber. */
const routingOf = ({ type }: Destination): string => (type === 'queue' ? 'ANYCAST' : 'MULTICAST');

/** A JMS client writes the type before the name, and a STOMP client only the name, to which a reply goes as it is. */
function destinationAt(address: string): Destination {
  const [, type, name = address] = /^((?:temp-)?(?:queue|topic)):\/\/(.*)/s.exec(address) ?? [];
  if (type) return new Destination(type.replace('temp-', '') as DestinationType, name);
  return new Destination(name.startsWith('signalbox.temp.') ? 'temp-queue' : 'queue', name, name);
}

export const artemis: Dialect = {
  name: 'artemis',
  title: 'Artemis',
  servers: /^(ActiveMQ-)?Artemis\//,
  shortfalls: {
    ownMessageId: ['refused', 'It gives each delivery an id of its own, which the sender never sees.'],
    atomicCommit: [
      'differs',
      'It takes no ACK in a transaction. The sends commit first, so a crash just then repeats them.',
    ],
    wildcardQueues: ['refused', 'Its wildcards copy messages, where ActiveMQ Classic takes them from each queue.'],
    mapMessages: ['differs', 'A map travels as JSON text, which only Signalbox reads as a map.'],
    exchanges: ['refused', 'It has none.'],
    headerBindings: ['refused', 'It has no exchanges.'],
  },
  redelivery: { deliveries: 10, delay: 0, deadLetters: new Destination('queue', 'DLQ') },
  hidesBodies: true,
  hasTemporaries: false,
  // Its own comes after the delivery. If UNSUBSCRIBE is quicker, the connection's next ACK fails and closes it.
  avoidsAutoAck: true,
  webSocket: { maxMessageBytes: 65_000 },

  subscription({ destination, prefetch, selector, durableName, noLocal, headers }) {
    const virtualTopic =
      destination.type === 'queue' && /^Consumer\.[^.]+\.(VirtualTopic\..*)/.exec(destination.name)?.[1];
    return {
      destination: virtualTopic ? `${virtualTopic}::${destination.name}` : destination.name.replace(/(?<=^|\.)>$/, '#'),
      headers: {
        'subscription-type': virtualTopic ? 'MULTICAST' : routingOf(destination),
        ack: 'client-individual',
        'consumer-window-size': String(prefetch === undefined ? NO_LIMIT : (prefetch - 1) * BYTES_PER_MESSAGE),
        ...(selector && { selector: `convert_string_expressions:${selector}` }),
        ...(durableName && { 'durable-subscription-name': durableName }),
        ...(noLocal && { 'no-local': 'true' }),
        ...headers,
      },
    };
  },

  encode(destination, message, note) {
    const headers = headersOf(message, RESERVED, note);
    if (destination.address === undefined) headers['destination-type'] = routingOf(destination);
    if (message.replyTo) headers['reply-to'] = message.replyTo.name;
    if (message.expiration > 0) headers.expires = String(message.expiration);
    const body = withoutMap(message.body, headers);
    // Only a frame with a length can hold a NUL, and that is always a BytesMessage.
    const needsLength = typeof body === 'string' && body.includes('\0');
    if (needsLength) headers[TEXT_WITH_NUL] = 'true';
    return { destination: destination.name, headers, body: needsLength ? textEncoder.encode(body) : body };
  },

  decode(frame, subscribed) {
    const { headers, body } = frame;
    // Text has a length too, but last, where that of bytes comes before the message's id.
    const names = Object.keys(headers);
    const isText =
      headers['content-length'] === undefined ||
      (body.length > 0 && names.indexOf('content-length') > names.indexOf('message-id')) ||
      headers[TEXT_WITH_NUL] !== undefined;
    const destination =
      subscribed.type === 'topic' ? new Destination('topic', headers.destination ?? subscribed.name) : subscribed;
    const message = messageIn(
      frame,
      RESERVED,
      isText ? textOrMap(frame, textDecoder.decode(body)) : body,
      destination,
      destinationAt,
    );
    const [group, origin] = [headers._AMQ_GROUP_ID, headers._AMQ_ORIG_ADDRESS];
    if (group !== undefined) message.properties.set('JMSXGroupID', group);
    if (origin !== undefined) message.origin = new Destination('queue', origin);
    return message;
  },
};
