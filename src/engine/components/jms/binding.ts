import { Destination } from '../../../messaging/destination';
import { DEFAULT_PRIORITY, type JmsMessage, type ReceivedMessage } from '../../../messaging/jms-message';
import { CamelError } from '../../../values/camel-error';
import { javaTypeOf, toText } from '../../../values/convert';
import { HeaderMap } from '../../../values/header-map';
import type { Value } from '../../../values/value';
import type { Exchange } from '../../exchange';
import type { JmsEndpoint } from './endpoint';

// Between Camel's message and JMS's.

const NEVER_SENT = /^(camel|JMSX(UserID|AppID|DeliveryCount|(Producer|Consumer)TXID|Re?cvTimestamp|State)$)/i;
const STANDARD = /^JMS(?!X)\p{L}/u;

const textEncoder = new TextEncoder();

export function receiveInto(exchange: Exchange, message: ReceivedMessage): void {
  const { correlationId } = message;
  const headers = new HeaderMap([
    ['JMSCorrelationID', correlationId ?? null],
    ['JMSCorrelationIDAsBytes', correlationId ?? null],
    ['JMSDeliveryMode', message.persistent ? 2 : 1],
    ['JMSDestination', message.destination],
    ['JMSExpiration', BigInt(message.expiration)],
    ['JMSMessageID', message.messageId],
    ['JMSPriority', message.priority],
    ['JMSRedelivered', message.redelivered],
    ['JMSReplyTo', message.replyTo ?? null],
    ['JMSTimestamp', BigInt(message.timestamp)],
    ['JMSType', message.type ?? null],
    ['JMSXGroupID', null],
    ['JMSXUserID', null],
    ['CamelMessageTimestamp', BigInt(message.timestamp)],
  ]);
  for (const [name, value] of message.properties) {
    if (!/^camel/i.test(name)) headers.set(name.replaceAll('_DOT_', '.').replaceAll('_HYPHEN_', '-'), value);
  }
  exchange.headers = headers;
  exchange.body = message.body;
  exchange.messageId = message.messageId;
}

/** The destination in a header. A bare name is of the same type as the endpoint's own. */
export function destinationIn({ headers }: Exchange, name: string, endpoint: JmsEndpoint): Destination | undefined {
  const value = headers.get(name);
  if (value === null || value instanceof Destination) return value ?? undefined;
  return Destination.parse(toText(value) ?? '', endpoint.destination.type);
}

function bodyOf({ body, headers }: Exchange, endpoint: JmsEndpoint): string | Uint8Array {
  const type = toText(headers.get('CamelJmsMessageType')) ?? endpoint.messageType;
  if (type === 'Text') return toText(body) ?? '';
  if (type === 'Bytes') return body instanceof Uint8Array ? body : textEncoder.encode(toText(body) ?? '');
  if (type !== undefined || body instanceof Map) {
    throw new CamelError(
      'java.lang.UnsupportedOperationException',
      `Signalbox cannot send a JMS ${type ?? 'Map'}Message.`,
    );
  }
  if (body === null || typeof body === 'string' || body instanceof Uint8Array) return body ?? '';
  throw new CamelError(
    'java.lang.IllegalStateException',
    `A ${javaTypeOf(body)} body would be a JMS ObjectMessage, which Camel disables by default. Set jmsMessageType=Text on the endpoint.`,
  );
}

function canTravel(value: Value): boolean {
  return (
    typeof value !== 'object' || value instanceof Date || (value !== null && javaTypeOf(value).startsWith('java.lang.'))
  );
}

/** The exchange's message with the endpoint's quality of service, but with no reply destination yet. */
export function toJmsMessage(
  exchange: Exchange,
  endpoint: JmsEndpoint,
  quality: { readonly explicit: boolean; readonly timeToLive: number; readonly now: number },
  note: (text: string) => void,
): JmsMessage {
  const properties = new Map<string, string>();
  for (const [name, value] of exchange.headers) {
    if (value === null || STANDARD.test(name) || NEVER_SENT.test(name)) continue;
    if (canTravel(value))
      properties.set(name.replaceAll('.', '_DOT_').replaceAll('-', '_HYPHEN_'), toText(value) ?? '');
    else note(`The header "${name}" was not sent: JMS cannot carry a ${javaTypeOf(value)}.`);
  }
  const { explicit, timeToLive, now } = quality;
  return {
    body: bodyOf(exchange, endpoint),
    properties,
    correlationId: toText(exchange.headers.get('JMSCorrelationID')) ?? undefined,
    type: toText(exchange.headers.get('JMSType')) ?? undefined,
    priority: explicit ? endpoint.priority : DEFAULT_PRIORITY,
    persistent: explicit ? endpoint.persistent : true,
    expiration: explicit && timeToLive > 0 && !endpoint.disableTimeToLive ? Math.floor(now) + timeToLive : 0,
  };
}
