import { Destination } from '../destination';
import type { FrameHeaders } from '../frame';
import { OWN } from '../read-only';
import type { Dialect } from './dialect';
import { headersOf, messageIn, STOMP_NAMES, textEncoder } from './headers';
import { textOrMap, withoutMap } from './map-body';

const RESERVED = new Set([
  ...STOMP_NAMES,
  'expiration',
  'amqp-message-id',
  'content-type',
  'content-encoding',
  'user-id',
  'app-id',
]);
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
/** The start of the id of each message that Signalbox has made. */
export const OWN_ID = 'ID:signalbox-';
/** As Camel's header is named on its way through `spring-rabbitmq` and `jms`. */
const CONTENT_TYPE = /^Content(-|_HYPHEN_)Type$/i;
const PLAIN_TYPES = ['text/plain', 'application/octet-stream'];
const idPrefix = `${OWN_ID}${crypto.getRandomValues(new BigUint64Array(1)).join()}`;
let idsMade = 0;

const escaped = (name: string): string => name.replaceAll('%', '%25').replaceAll('/', '%2F');
const unescaped = (name: string): string => name.replace(/%2F/gi, '/').replaceAll('%25', '%');

function addressOf({ address, type, name }: Destination): string {
  if (address !== undefined) return address;
  if (type === 'exchange') return `/exchange/${name.replace(/\/$/, '')}`;
  // `/queue/` would make a temporary queue again after its owner has gone.
  return `${type === 'temp-queue' ? '/amq/queue' : type === 'queue' ? '/queue' : '/topic'}/${escaped(name)}`;
}

function destinationAt(address: string): Destination {
  const [, prefix = 'queue', name = address] =
    /^\/(?:amq\/)?(queue|reply-queue|topic|exchange)\/(.*)/s.exec(address) ?? [];
  if (prefix === 'exchange') return new Destination(prefix, name.includes('/') ? name : `${name}/`, address);
  const isTemporary = /^(amq\.|signalbox\.temp\.)/.test(name);
  return new Destination(prefix === 'topic' ? prefix : isTemporary ? 'temp-queue' : 'queue', unescaped(name), address);
}

/** AMQP has no text messages. A sender that names no type has sent text if it reads as text. */
export function textIn(headers: FrameHeaders, body: Uint8Array): string | undefined {
  const { 'content-type': type, 'content-encoding': encoding = '' } = headers;
  const isText = type === undefined ? !body.includes(0) : type.startsWith('text') || /^utf-?8$/i.test(encoding);
  try {
    return isText ? strictUtf8.decode(body) : undefined;
  } catch {
    return undefined;
  }
}

export const rabbitmq: Dialect = {
  name: 'rabbitmq',
  title: 'RabbitMQ',
  servers: /^RabbitMQ\//,
  shortfalls: {
    queueSelectors: [
      'refused',
      'It has no selectors, and would deliver everything. On a topic Signalbox selects by itself.',
    ],
    sharedReplies: ['refused', 'It has no selectors. Use replyToType=Exclusive, or a temporary queue.'],
    atomicCommit: [
      'differs',
      'Its commit can drop a send to a full queue. Each send is confirmed before the ACK, so a failure among them repeats the earlier ones.',
    ],
    wildcardQueues: ['refused', 'Only its topics take wildcards.'],
    groups: ['differs', 'JMSXGroupID travels, but does not keep a group with one consumer.'],
    noLocal: ['refused', 'It has no such option.'],
    mapMessages: ['differs', 'A map travels as JSON text, which only Signalbox reads as a map.'],
    headerBindings: [
      'refused',
      'STOMP cannot give a binding arguments. Declare it on the broker, and set autoDeclare=false.',
    ],
  },
  redelivery: { deliveries: 7, delay: 1000, deadLetters: new Destination('queue', 'DLQ') },
  errorsAreFatal: true,
  confirmsEachSend: true,
  hasTemporaries: false,
  holdsUntilClose: true,
  // With them, a burst of sends can cost the connection.
  webSocket: { noHeartbeats: true },

  subscription({ destination, prefetch, durableName, headers }, clientId) {
    const { type, name } = destination;
    const virtualTopic = type === 'queue' && /^Consumer\.[^.]+\.(VirtualTopic\..*)/.exec(name)?.[1];
    const queueName = virtualTopic ? name : durableName && `${clientId ?? ''}.${durableName}`;
    const isShared = (queueName || headers?.['x-queue-name'])?.startsWith(OWN) === false;
    let address = addressOf(virtualTopic ? new Destination('topic', virtualTopic) : destination);
    if (type === 'temp-queue') address = `/queue/${escaped(name)}`;
    return {
      destination: type === 'topic' ? address.replace(/(?<=[/.])>$/, '#') : address,
      headers: {
        // A prefetch would otherwise stay from the subscription before.
        ...(prefetch === undefined
          ? { 'prefetch-count': '0' }
          : { ack: 'client-individual', 'prefetch-count': String(prefetch) }),
        ...(type === 'temp-queue' && { durable: 'false', 'auto-delete': 'true' }),
        ...(queueName && { 'x-queue-name': queueName, durable: 'true', 'auto-delete': 'false' }),
        // Since 3.12 a bound queue is exclusive unless the frame says otherwise, and so goes with our connection.
        ...(isShared && { exclusive: 'false' }),
        ...headers,
      },
    };
  },

  encode(destination, message, note) {
    const { replyTo, expiration } = message;
    const headers = headersOf(message, RESERVED, note);
    const body = withoutMap(message.body, headers);
    // An AMQP client answers to the name of a queue, and STOMP clients get that name as an address.
    if (replyTo) headers['reply-to'] = replyTo.type.endsWith('queue') ? replyTo.name : addressOf(replyTo);
    if (expiration > 0) headers.expiration = String(Math.max(expiration - Date.now(), 1));
    headers['amqp-message-id'] = `${idPrefix}:${String(++idsMade)}`;
    const typeHeader = Object.keys(headers).find((name) => CONTENT_TYPE.test(name));
    const ownType = typeHeader && headers[typeHeader];
    if (typeHeader) Reflect.deleteProperty(headers, typeHeader);
    headers['content-type'] = ownType ?? (typeof body === 'string' ? 'text/plain' : 'application/octet-stream');
    if (typeof body === 'string') headers['content-encoding'] = 'UTF-8';
    return {
      destination: addressOf(destination),
      headers,
      body: typeof body === 'string' && body.includes('\0') ? textEncoder.encode(body) : body,
    };
  },

  decode(frame, subscribed) {
    const { headers, body } = frame;
    const text = textIn(headers, body);
    const destination = subscribed.type.endsWith('queue') ? subscribed : destinationAt(headers.destination ?? '');
    const message = messageIn(
      frame,
      RESERVED,
      text === undefined ? body : textOrMap(frame, text),
      destination,
      destinationAt,
    );
    message.messageId = headers['amqp-message-id'] ?? message.messageId;
    const contentType = headers['content-type'];
    if (contentType !== undefined && !PLAIN_TYPES.includes(contentType))
      message.properties.set('Content-Type', contentType);
    // AMQP counts seconds, and a time to live from the message's arrival.
    message.timestamp =
      message.timestamp === 0 ? Date.now() : message.timestamp * (message.timestamp < 1e11 ? 1000 : 1);
    if (/^\d+$/.test(headers.expiration ?? '')) message.expiration = Date.now() + Number(headers.expiration);
    const firstQueue = headers['x-first-death-queue'];
    if (firstQueue !== undefined)
      message.origin = new Destination('queue', firstQueue, `/amq/queue/${escaped(firstQueue)}`);
    return message;
  },

  // `/queue/` declares the queue with the frame's arguments, and fails on one that has others, such as a quorum queue.
  declarationFor({ destination, headers }) {
    if (!destination.startsWith('/queue/') || destination.startsWith(`/queue/${OWN}`)) return undefined;
    const isArgument = (name: string): boolean =>
      /^(durable|auto-delete|x-(max|dead-letter|message-ttl|expires|queue|overflow).*)$/.test(name);
    // A message's own headers say nothing of its queue.
    const isSubscription = 'prefetch-count' in headers;
    const given = Object.entries(headers).filter(([name]) => isSubscription && isArgument(name));
    // The broker declares first, and then refuses this expiration, so no message comes of it.
    const frame = { destination, headers: { ...Object.fromEntries(given), expiration: 'none' }, body: '' };
    return { frame, address: `/amq${destination}` };
  },

  idOf: ({ headers }) => headers['amqp-message-id'],
};
