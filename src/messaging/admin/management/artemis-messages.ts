import { Destination } from '../../destination';
import { artemis } from '../../dialects/artemis';
import type { MessageKind, StoredMessage } from '../../jms-message';
import { typedProperties, withoutFrame, type Plain, type PropertyTables } from './stored';

// A message as Artemis's management describes it.

interface Fields {
  readonly messageID: string | number;
  readonly type?: number;
  readonly durable: boolean;
  readonly priority: number;
  readonly expiration: number | string;
  readonly timestamp: number;
  readonly redelivered?: boolean;
}

export interface Described extends Fields, PropertyTables {
  readonly text?: string | null;
  readonly BodyPreview?: readonly number[] | null;
  readonly largeMessage?: boolean;
}

export type Listed = Fields & Readonly<Record<string, Plain>>;

const KINDS: Readonly<Record<number, MessageKind>> = {
  0: 'Message',
  2: 'ObjectMessage',
  3: 'TextMessage',
  4: 'BytesMessage',
  5: 'MapMessage',
  6: 'StreamMessage',
};
const FIELDS = new Set(['messageID', 'type', 'durable', 'priority', 'expiration', 'timestamp', 'address', 'userID']);
/** An AMQP client's message has its own names for these. */
const AMQP_NAMES: Readonly<Record<string, string>> = {
  'properties.correlationId': 'JMSCorrelationID',
  'properties.replyTo': 'JMSReplyTo',
  'properties.subject': 'JMSType',
};
const NO_PROPERTY =
  /^(JMS(CorrelationID|ReplyTo|Type)|__AMQ_CID|_AMQ_(ROUTING_TYPE|GROUP_ID|LARGE_SIZE)|content-length|destination(-type)?|receipt)$/;
/** The broker's default for management-message-attribute-size-limit. */
const SHOWN_SIZE = 256;
const CUT = 'The broker cuts what it shows at its address setting management-message-attribute-size-limit.';

export const isCutText = (text: string): boolean => /, \+ \d+ more$/.test(text);

function renamed(named: ReadonlyMap<string, string>): Map<string, string> {
  const plain = (name: string): string => AMQP_NAMES[name] ?? name.replace(/^(application|extra)Properties\./, '');
  return new Map([...named].map(([name, value]) => [plain(name), value]));
}

function contentOf({ type = 0, text, BodyPreview, largeMessage }: Described): Pick<StoredMessage, 'body' | 'lacks'> {
  if (largeMessage) return { body: '', lacks: 'The broker does not show the body of a large message.' };
  if (typeof text === 'string') return { body: text, lacks: isCutText(text) ? CUT : undefined };
  const body = Uint8Array.from(BodyPreview ?? []);
  if (KINDS[type] === 'BytesMessage') return { body, lacks: body.length >= SHOWN_SIZE ? CUT : undefined };
  return {
    body,
    lacks:
      body.length > 0
        ? "These bytes are the broker's own encoding of the body."
        : 'It has no body that the broker shows.',
  };
}

function messageOf(
  fields: Fields,
  all: ReadonlyMap<string, string>,
  queue: string,
): Omit<StoredMessage, 'frame' | 'body'> {
  const properties = new Map([...all].filter(([name]) => !NO_PROPERTY.test(name)));
  const group = all.get('_AMQ_GROUP_ID');
  if (group !== undefined) properties.set('JMSXGroupID', group);
  const replyTo = all.get('JMSReplyTo');
  // That of a subscription's dead letter is the subscription's own queue.
  const origin = all.get('_AMQ_ORIG_QUEUE');
  const destination = new Destination('queue', queue);
  return {
    properties,
    destination,
    kind: KINDS[fields.type ?? -1],
    messageId: String(fields.messageID),
    correlationId: all.get('JMSCorrelationID'),
    replyTo:
      replyTo === undefined
        ? undefined
        : artemis.decode({ headers: { 'reply-to': replyTo }, body: new Uint8Array() }, destination).replyTo,
    type: all.get('JMSType'),
    priority: fields.priority,
    persistent: fields.durable,
    expiration: Number(fields.expiration),
    timestamp: fields.timestamp,
    redelivered: fields.redelivered ?? false,
    origin: origin === undefined ? undefined : new Destination('queue', origin),
  };
}

export function describedMessage(described: Described, queue: string): StoredMessage {
  const { properties, types } = typedProperties(described);
  const message = messageOf(described, renamed(properties), queue);
  return withoutFrame({
    ...message,
    ...contentOf(described),
    types: new Map([...renamed(types)].filter(([name]) => message.properties.has(name))),
  });
}

export function listedMessage(listed: Listed, queue: string): StoredMessage {
  const properties = new Map(
    Object.entries(listed).flatMap(([name, value]) => (FIELDS.has(name) ? [] : [[name, String(value)]])),
  );
  return withoutFrame({
    ...messageOf(listed, renamed(properties), queue),
    body: '',
    lacks: 'Over STOMP the broker lists messages without their bodies.',
  });
}
