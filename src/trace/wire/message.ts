import { compileSelector } from '../../expressions/selector';
import { fieldsOf, type MessageKind, type StoredMessage } from '../../messaging/jms-message';
import { toJson } from '../../values/json';

/** A message that a watcher saw on a broker, as plain data. */
export interface SeenMessage {
  /** When it was seen, by our clock. */
  readonly at: number;
  readonly destination: string;
  readonly messageId: string;
  readonly correlationId?: string;
  readonly replyTo?: string;
  readonly origin?: string;
  readonly type?: string;
  readonly priority: number;
  readonly persistent: boolean;
  readonly redelivered: boolean;
  readonly timestamp: number;
  readonly expiration: number;
  /** The headers of the STOMP frame as it came. */
  readonly frame: Readonly<Record<string, string>>;
  /** Which of them are the message's own properties. */
  readonly names: readonly string[];
  readonly bodyType: 'text' | 'bytes' | 'map';
  /** A map is its JSON. */
  readonly body: string | Uint8Array;
  /** These three are as in a `StoredMessage`. */
  readonly kind?: MessageKind;
  readonly lacks?: string;
  readonly types?: readonly (readonly [name: string, type: string])[];
}

function contentOf({ body }: StoredMessage): Pick<SeenMessage, 'body' | 'bodyType'> {
  if (typeof body === 'string') return { bodyType: 'text', body };
  return body instanceof Uint8Array
    ? { bodyType: 'bytes', body }
    : { bodyType: 'map', body: JSON.stringify(toJson(body)) };
}

export function seenMessage(message: StoredMessage, at: number): SeenMessage {
  const { frame, properties, kind, lacks, types } = message;
  const names = [...properties.keys()];
  // A dialect gives some properties under other names than their headers have.
  const isInFrame = names.every((name) => name in frame.headers);
  return {
    at,
    destination: message.destination.toString(),
    messageId: message.messageId,
    correlationId: message.correlationId,
    replyTo: message.replyTo?.toString(),
    origin: message.origin?.toString(),
    type: message.type,
    priority: message.priority,
    persistent: message.persistent,
    redelivered: message.redelivered,
    timestamp: message.timestamp,
    expiration: message.expiration,
    frame: isInFrame ? frame.headers : { ...frame.headers, ...Object.fromEntries(properties) },
    names,
    ...contentOf(message),
    ...(kind && { kind }),
    ...(lacks && { lacks }),
    ...(types && { types: [...types] }),
  };
}

export const propertiesOf = ({ names, frame }: SeenMessage): Map<string, string> =>
  new Map(names.map((name) => [name, frame[name] ?? '']));

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** The beginning of the body. Undefined for bytes that are not text. */
export function textOf({ body }: SeenMessage, length = Infinity): string | undefined {
  if (typeof body === 'string') return body.length > length ? body.slice(0, length) : body;
  try {
    const text = (body.length > length ? new TextDecoder('utf-8', { fatal: true }) : strictUtf8).decode(
      body.subarray(0, length),
      { stream: body.length > length },
    );
    return /[^\P{Cc}\s]/u.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Under their JMS names, and then the message's own. */
export function headersOf(message: SeenMessage): [string, string][] {
  const time = (at: number): string | undefined => (at > 0 && at < 8e15 ? new Date(at).toISOString() : undefined);
  const standard = {
    JMSDestination: message.destination,
    JMSMessageID: message.messageId,
    JMSCorrelationID: message.correlationId,
    JMSReplyTo: message.replyTo,
    JMSType: message.type,
    JMSPriority: String(message.priority),
    JMSDeliveryMode: message.persistent ? 'PERSISTENT' : 'NON_PERSISTENT',
    JMSTimestamp: time(message.timestamp),
    JMSExpiration: time(message.expiration),
    JMSRedelivered: message.redelivered ? 'true' : undefined,
  };
  return [
    ...Object.entries(standard).filter((entry): entry is [string, string] => entry[1] !== undefined),
    ...propertiesOf(message),
  ];
}

export const FILTER_KINDS = {
  text: 'Text',
  destination: 'Destination',
  header: 'Header',
  selector: 'JMS selector',
} as const;
const SEARCHED_LENGTH = 65_536;

/** A header is asked for as `name` or `name=value`. Throws `ExpressionError` for a bad selector. */
export function filterFor(kind: keyof typeof FILTER_KINDS, query: string): (message: SeenMessage) => boolean {
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  if (kind === 'destination') return ({ destination }) => pattern.test(destination);
  if (kind === 'text')
    return (message) =>
      pattern.test(textOf(message, SEARCHED_LENGTH) ?? '') ||
      pattern.test(message.destination) ||
      pattern.test(message.correlationId ?? '');
  const lookup = (message: SeenMessage): ReturnType<typeof fieldsOf> =>
    fieldsOf({
      ...message,
      properties: { get: (name: string) => (message.names.includes(name) ? message.frame[name] : undefined) } as Map<
        string,
        string
      >,
    });
  if (kind === 'selector')
    return (
      (selects) => (message: SeenMessage) =>
        selects(lookup(message))
    )(compileSelector(query));
  const [name = '', value] = query.split(/=(.*)/s).map((part) => part.trim());
  return (message) =>
    ((found) => found !== null && (value === undefined || String(found) === value))(
      name === 'JMSReplyTo' ? (message.replyTo ?? null) : lookup(message)(name),
    );
}
