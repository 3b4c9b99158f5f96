import type { Destination } from '../destination';
import type { IncomingFrame } from '../frame';
import { DEFAULT_PRIORITY, type JmsMessage, type ReceivedMessage } from '../jms-message';

// What all dialects do alike with headers.

/** Names that mean something to every broker, and so are not free for a message's own properties. */
export const STOMP_NAMES = [
  ...['destination', 'message-id', 'subscription', 'ack', 'receipt', 'transaction', 'content-length', 'browser'],
  ...['correlation-id', 'reply-to', 'type', 'expires', 'priority', 'persistent', 'timestamp', 'redelivered'],
  ...['transformation', 'original-destination'],
];
/** ActiveMQ closes the connection on a longer header line. */
const MAX_HEADER_BYTES = 10_240;

export const textEncoder = new TextEncoder();
export const textDecoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function whyNotSent(name: string, value: string): string | undefined {
  if (/^$|[:\r\n\\\0]/.test(name)) return 'STOMP cannot carry that name';
  if (value.includes('\0')) return 'STOMP cannot carry a NUL in a header';
  if ((name.length + value.length) * 3 < MAX_HEADER_BYTES) return undefined;
  const line = `${name}:${value.replace(/[\\\r\n:]/g, '__')}`;
  return textEncoder.encode(line).length > MAX_HEADER_BYTES ? "it is over the broker's limit of 10 kB" : undefined;
}

export function headersOf(
  message: JmsMessage,
  reserved: ReadonlySet<string>,
  note: (text: string) => void,
): Record<string, string> {
  // With no prototype, `__proto__` is a name like any other.
  const headers = Object.create(null) as Record<string, string>;
  const put = (name: string, value: string): void => {
    const reason = whyNotSent(name, value);
    if (reason) note(`The header "${name}" was not sent: ${reason}.`);
    else headers[name] = value;
  };
  headers.priority = String(message.priority);
  for (const [name, value] of message.properties) {
    // STOMP's names heed case and Camel's do not, so a capital frees the name and no route can tell.
    const free = reserved.has(name) ? name.replace(/[a-z]/, (letter) => letter.toUpperCase()) : name;
    if (free !== name) note(`The header "${name}" travels as "${free}", because STOMP reserves its name.`);
    put(free, value);
  }
  if (message.correlationId !== undefined) put('correlation-id', message.correlationId);
  if (message.type !== undefined) put('type', message.type);
  if (message.persistent) headers.persistent = 'true';
  return headers;
}

type Decoded = { -readonly [Field in keyof ReceivedMessage]: ReceivedMessage[Field] } & {
  properties: Map<string, string>;
};

/** The message as far as dialects agree on it. Each then corrects what is its own. */
export function messageIn(
  frame: IncomingFrame,
  reserved: ReadonlySet<string>,
  body: ReceivedMessage['body'],
  destination: Destination,
  destinationAt: (address: string) => Destination,
): Decoded {
  const { headers } = frame;
  const properties = new Map<string, string>();
  for (const name in headers) if (!reserved.has(name)) properties.set(name, headers[name] ?? '');
  // A JMS sender's property of a reserved name overwrites the broker's header, and the two look alike.
  if (headers.type !== undefined) properties.set('type', headers.type);
  const numberIn = (name: string, fallback: number): number => {
    const value = headers[name];
    if (value === undefined || /^\d{1,15}$/.test(value)) return Number(value ?? fallback);
    properties.set(name, value);
    return fallback;
  };
  const [replyTo, origin] = [headers['reply-to'], headers['original-destination']];
  return {
    body,
    properties,
    correlationId: headers['correlation-id'],
    replyTo: replyTo === undefined ? undefined : destinationAt(replyTo),
    type: headers.type,
    priority: numberIn('priority', DEFAULT_PRIORITY),
    persistent: headers.persistent === 'true',
    expiration: numberIn('expires', 0),
    messageId: headers['message-id'] ?? '',
    destination,
    timestamp: numberIn('timestamp', 0),
    redelivered: headers.redelivered === 'true',
    origin: origin === undefined ? undefined : destinationAt(origin),
    frame,
  };
}
