import { bytesOf } from '../../../expressions/simple/functions/encodings';
import { Destination } from '../../../messaging/destination';
import type { JmsBody, JmsMessage, ReceivedMessage } from '../../../messaging/jms-message';
import { CamelError } from '../../../values/camel-error';
import { isValueMap, javaTypeOf, toText } from '../../../values/convert';
import { HeaderMap, type Header } from '../../../values/header-map';
import { fromTypedJson, toTypedJson } from '../../../values/json';
import { JavaObject, XmlNodes, type Value } from '../../../values/value';
import type { Exchange } from '../../running/exchange';
import type { JmsEndpoint } from './endpoint';

// Between Camel's message and JMS's.

const NEVER_SENT = /^(camel|JMSX(UserID|AppID|DeliveryCount|(Producer|Consumer)TXID|Re?cvTimestamp|State)$)/i;
const STANDARD = /^JMS(?!X)\p{L}/u;
/** Says what the JSON in the body stands for, where Camel would have sent a serialized Java object. */
const OBJECT = 'SignalboxObject';

const lastHeaders = new Map<string, Header>();

/** Most JMS headers are the same as on the last message, and sharing them halves what a message's headers take. */
function shared(name: string, value: Value): Header {
  let header = lastHeaders.get(name);
  if (header?.[1] !== value) lastHeaders.set(name, (header = [name, value]));
  return header;
}

/** The body where `mapJmsMessage=false`. */
class RawMessage extends JavaObject {
  readonly javaType: string;

  constructor(readonly message: ReceivedMessage) {
    super();
    const { body } = message;
    this.javaType = `org.apache.activemq.command.ActiveMQ${typeof body === 'string' ? 'Text' : body instanceof Uint8Array ? 'Bytes' : 'Map'}Message`;
  }

  toString(): string {
    return `${this.javaType.replace(/.*\./, '')} {messageId = ${this.message.messageId}, content = ${toText(this.message.body)}}`;
  }
}

function requireObjects({ allowsObjects }: JmsEndpoint, what: string): void {
  if (!allowsObjects)
    throw new CamelError(
      'java.lang.IllegalStateException',
      `${what} would be a JMS ObjectMessage, which Camel disables by default. Set jmsMessageType=Text or objectMessageEnabled=true on the endpoint.`,
    );
}

function unpack(exchange: Exchange, kind: string, text: string): void {
  const value = fromTypedJson(JSON.parse(text));
  const [first = null, second = null, third = null] = kind === 'value' ? [value] : (value as Value[]);
  if (kind === 'exception') throw new CamelError(toText(first) ?? '', toText(second) ?? '');
  exchange.body = first;
  if (isValueMap(second)) for (const [name, header] of second) exchange.headers.set(name, header);
  if (isValueMap(third)) exchange.properties.setAll(third);
}

/** Throws the exception that a reply carries. */
export function receiveInto(exchange: Exchange, message: ReceivedMessage, endpoint: JmsEndpoint): void {
  const { correlationId = null, body, properties } = message;
  const headers = new HeaderMap(
    endpoint.amqp
      ? []
      : [
          shared('JMSCorrelationID', correlationId),
          shared('JMSCorrelationIDAsBytes', correlationId),
          shared('JMSDeliveryMode', message.persistent ? 2 : 1),
          shared('JMSDestination', message.destination),
          shared('JMSExpiration', BigInt(message.expiration)),
          ['JMSMessageID', message.messageId],
          shared('JMSPriority', message.priority),
          shared('JMSRedelivered', message.redelivered),
          shared('JMSReplyTo', message.replyTo ?? null),
          shared('JMSTimestamp', BigInt(message.timestamp)),
          shared('JMSType', message.type ?? null),
          shared('JMSXGroupID', null),
          shared('JMSXUserID', null),
          shared('CamelMessageTimestamp', BigInt(message.timestamp)),
        ],
  );
  for (const [name, value] of properties)
    if (!/^camel/i.test(name) && name !== OBJECT)
      headers.set(
        endpoint.encodesNames && name.includes('_') ? name.replaceAll('_DOT_', '.').replaceAll('_HYPHEN_', '-') : name,
        value,
      );
  exchange.headers = headers;
  exchange.body = endpoint.mapJmsMessage ? body : new RawMessage(message);
  exchange.messageId = message.messageId;
  endpoint.amqp?.received(exchange, message);
  const kind = properties.get(OBJECT);
  if (kind !== undefined && typeof body === 'string') {
    requireObjects(endpoint, 'What came');
    unpack(exchange, kind, body);
  }
  if (endpoint.converter) exchange.body = endpoint.converter(exchange, { direction: 'in' }) ?? exchange.body;
}

/** The destination in a header. A bare name is of the same type as the endpoint's own. */
export function destinationIn({ headers }: Exchange, name: string, endpoint: JmsEndpoint): Destination | undefined {
  const value = headers.get(name);
  if (value === null || value instanceof Destination) return value ?? undefined;
  return Destination.parse(toText(value), endpoint.destination.type === 'topic' ? 'topic' : 'queue');
}

function bodyOf(
  exchange: Exchange,
  endpoint: JmsEndpoint,
  properties: Map<string, string>,
  failure: CamelError | undefined,
): JmsBody {
  const packed = (kind: string, value: Value, what: string): string => {
    requireObjects(endpoint, what);
    properties.set(OBJECT, kind);
    return JSON.stringify(toTypedJson(value));
  };
  if (failure) return packed('exception', [failure.javaType, failure.message], 'An exception');
  const plain = (entries: Iterable<readonly [string, Value]>): Value =>
    new Map([...entries].filter(([name, value]) => !name.startsWith('JMS') && canTravel(value)));
  if (endpoint.transferExchange)
    return packed('exchange', [exchange.body, plain(exchange.headers), plain(exchange.properties)], 'An exchange');
  const given = endpoint.converter?.(exchange, { direction: 'out' }) ?? exchange.body;
  const body = given instanceof RawMessage ? given.message.body : given;
  if (body === null && !endpoint.allowNullBody)
    throw new CamelError(
      'org.springframework.jms.UncategorizedJmsException',
      'The body is null, and allowNullBody is false.',
    );
  const type = toText(exchange.headers.get('CamelJmsMessageType')) ?? endpoint.messageType;
  if (type === 'Text') return toText(body) ?? '';
  if (type === 'Bytes') return bytesOf(body);
  if (type === 'Map' && !isValueMap(body)) return new Map();
  if (
    type !== 'Object' &&
    (body === null || typeof body === 'string' || body instanceof Uint8Array || isValueMap(body))
  )
    return body ?? '';
  if (type !== 'Object' && (body instanceof XmlNodes || javaTypeOf(body ?? '') === 'org.w3c.dom.Node'))
    return toText(body) ?? '';
  return packed('value', body, `A ${javaTypeOf(body ?? '')} body`);
}

const canTravel = (value: Value): boolean =>
  typeof value !== 'object' ||
  value instanceof Date ||
  (value !== null && /^java\.lang\.(Integer|Long|Double)$/.test(javaTypeOf(value)));

/** The exchange's message, or else its failure, with no quality of service and no reply destination yet. */
export function contentOf(
  exchange: Exchange,
  endpoint: JmsEndpoint,
  note: (text: string) => void,
  failure?: CamelError,
): Pick<JmsMessage, 'body' | 'correlationId' | 'type'> & { properties: Map<string, string> } {
  const properties = new Map<string, string>();
  for (const [name, value] of exchange.headers) {
    if (value === null || STANDARD.test(name) || NEVER_SENT.test(name)) continue;
    const sentName =
      endpoint.encodesNames && /[.-]/.test(name) ? name.replaceAll('.', '_DOT_').replaceAll('-', '_HYPHEN_') : name;
    if (value instanceof Date && endpoint.isoDates)
      properties.set(sentName, value.toISOString().replace(/(:00)?\.000Z/, 'Z'));
    else if (canTravel(value)) properties.set(sentName, toText(value));
    else note(`The header "${name}" was not sent: JMS cannot carry a ${javaTypeOf(value)}.`);
  }
  return {
    body: bodyOf(exchange, endpoint, properties, failure),
    properties,
    correlationId: toText(exchange.headers.get('JMSCorrelationID')) ?? undefined,
    type: toText(exchange.headers.get('JMSType')) ?? undefined,
  };
}
