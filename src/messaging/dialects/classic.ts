import { Destination, type DestinationType } from '../destination';
import { DEFAULT_PRIORITY } from '../jms-message';
import type { Dialect } from './dialect';

/** Names that mean something to the broker, and so are not free for a message's own properties. */
const RESERVED = new Set([
  ...['destination', 'message-id', 'subscription', 'ack', 'receipt', 'transaction', 'content-length', 'browser'],
  ...['correlation-id', 'reply-to', 'type', 'expires', 'priority', 'persistent', 'timestamp', 'redelivered'],
  ...['transformation', 'amq-msg-type', 'original-destination'],
]);
/** The broker closes the connection on a longer header line. */
const MAX_HEADER_BYTES = 10_240;

const textEncoder = new TextEncoder();
const textDecoder = new TextDecoder('utf-8', { ignoreBOM: true });

function addressOf({ address, type, name }: Destination): string {
  return address ?? `/${type}/${name}`;
}

function destinationAt(address: string): Destination {
  const [, type = 'queue', name = address] = /^\/(?:remote-)?((?:temp-)?(?:queue|topic))\/(.*)/s.exec(address) ?? [];
  return new Destination(type as DestinationType, name, address);
}

function whyNotSent(name: string, value: string): string | undefined {
  if (/^$|[:\r\n\\\0]/.test(name)) return 'STOMP cannot carry that name';
  if (value.includes('\0')) return 'STOMP cannot carry a NUL in a header';
  if ((name.length + value.length) * 3 < MAX_HEADER_BYTES) return undefined;
  const line = `${name}:${value.replace(/[\\\r\n:]/g, '__')}`;
  return textEncoder.encode(line).length > MAX_HEADER_BYTES ? "it is over the broker's limit of 10 kB" : undefined;
}

/** ActiveMQ Classic, and the sandbox. */
export const classic: Dialect = {
  name: 'activemq',
  servers: /^(ActiveMQ|Signalbox)\//,
  addressOf,

  consumerHeaders: (prefetch) => ({ ack: 'client-individual', 'activemq.prefetchSize': String(prefetch) }),

  encode(destination, message, note) {
    const headers: Record<string, string> = { priority: String(message.priority) };
    const put = (name: string, value: string): void => {
      const reason = whyNotSent(name, value);
      if (reason) note(`The header "${name}" was not sent: ${reason}.`);
      else headers[name] = value;
    };
    for (const [name, value] of message.properties) {
      // STOMP's names heed case and Camel's do not, so a capital frees the name and no route can tell.
      const free = RESERVED.has(name) || name === '__proto__' ? name.replace(/[a-z]/, (c) => c.toUpperCase()) : name;
      if (free !== name) note(`The header "${name}" travels as "${free}", because STOMP reserves its name.`);
      put(free, value);
    }
    if (message.correlationId !== undefined) put('correlation-id', message.correlationId);
    if (message.type !== undefined) put('type', message.type);
    if (message.replyTo) headers['reply-to'] = addressOf(message.replyTo);
    if (message.persistent) headers.persistent = 'true';
    if (message.expiration > 0) headers.expires = String(message.expiration);

    // A frame with a length is a BytesMessage unless told otherwise, and one without ends at its first NUL.
    const { body } = message;
    const needsLength = typeof body === 'string' && body.includes('\0');
    if (needsLength) headers['amq-msg-type'] = 'text';
    return { destination: addressOf(destination), headers, body: needsLength ? textEncoder.encode(body) : body };
  },

  decode({ headers, body }) {
    const properties = new Map(Object.entries(headers).filter(([name]) => !RESERVED.has(name)));
    // A JMS sender's property of a reserved name overwrites the broker's header, and the two look alike.
    if (headers.type !== undefined) properties.set('type', headers.type);
    const numberIn = (name: string, fallback: number): number => {
      const value = headers[name];
      if (value !== undefined && !/^\d+$/.test(value)) properties.set(name, value);
      return value === undefined || properties.has(name) ? fallback : Number(value);
    };
    const replyTo = headers['reply-to'];
    return {
      body:
        headers['content-length'] === undefined || headers['amq-msg-type'] === 'text' ? textDecoder.decode(body) : body,
      properties,
      correlationId: headers['correlation-id'],
      replyTo: replyTo === undefined ? undefined : destinationAt(replyTo),
      type: headers.type,
      priority: numberIn('priority', DEFAULT_PRIORITY),
      persistent: headers.persistent === 'true',
      expiration: numberIn('expires', 0),
      messageId: headers['message-id'] ?? '',
      destination: destinationAt(headers.destination ?? ''),
      timestamp: numberIn('timestamp', 0),
      redelivered: headers.redelivered === 'true',
    };
  },
};
