import { compileSelector } from '../../expressions/selector';
import { fieldsOf, type ReceivedMessage } from '../../messaging/jms-message';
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
}

export function seenMessage(message: ReceivedMessage, at: number): SeenMessage {
  const {
    destination,
    messageId,
    correlationId,
    replyTo,
    origin,
    type,
    priority,
    persistent,
    redelivered,
    timestamp,
    expiration,
    frame,
    properties,
    body,
  } = message;
  const bodyType = typeof body === 'string' ? 'text' : body instanceof Uint8Array ? 'bytes' : 'map';
  const names = [...properties.keys()].filter((name) => name in frame.headers);
  return {
    at,
    destination: destination.toString(),
    messageId,
    correlationId,
    replyTo: replyTo?.toString(),
    origin: origin?.toString(),
    type,
    priority,
    persistent,
    redelivered,
    timestamp,
    expiration,
    frame: frame.headers,
    names,
    bodyType,
    body: body instanceof Map ? JSON.stringify(toJson(body)) : (body as string | Uint8Array),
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
