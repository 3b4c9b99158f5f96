import { isPropertyType, type PropertyType } from '../../../expressions/selector/types';
import { bytesOf } from '../../../expressions/simple/functions/encodings';
import { Destination } from '../../../messaging/destination';
import type { JmsBody, JmsMessage, ReceivedMessage } from '../../../messaging/jms-message';
import { CamelError } from '../../../values/camel-error';
import { convert, isNumber, isValueMap, javaTypeOf, toText } from '../../../values/convert';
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

function kindOf(body: JmsBody): string {
  if (typeof body === 'string') return 'Text';
  return body instanceof Uint8Array ? 'Bytes' : 'Map';
}

/** The body where `mapJmsMessage=false`. */
class RawMessage extends JavaObject {
  readonly javaType: string;

  constructor(readonly message: ReceivedMessage) {
    super();
    this.javaType = `org.apache.activemq.command.ActiveMQ${kindOf(message.body)}Message`;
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

function standardHeadersOf(message: ReceivedMessage): Header[] {
  const { correlationId = null } = message;
  return [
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
  ];
}

// A JMS property's name is a Java identifier.
const encodedName = (name: string): string =>
  /[.-]/.test(name) ? name.replaceAll('.', '_DOT_').replaceAll('-', '_HYPHEN_') : name;
const decodedName = (name: string): string =>
  name.includes('_') ? name.replaceAll('_DOT_', '.').replaceAll('_HYPHEN_', '-') : name;

/** Throws the exception that a reply carries. */
export function receiveInto(exchange: Exchange, message: ReceivedMessage, endpoint: JmsEndpoint): void {
  const { body, properties } = message;
  const headers = new HeaderMap(endpoint.amqp ? [] : standardHeadersOf(message));
  for (const [name, value] of properties) {
    if (/^camel/i.test(name) || name === OBJECT) continue;
    const type = message.propertyTypes?.get(name) ?? 'String';
    headers.set(
      endpoint.encodesNames ? decodedName(name) : name,
      type === 'String' ? value : convert(value, `java.lang.${type}`),
    );
  }
  exchange.untyped = message.propertyTypes
    ? new Map([...properties].filter(([name]) => !message.propertyTypes?.has(name)))
    : properties;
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

/** What Camel would send as a serialized Java object. `what` names it for the user. */
class Packed {
  constructor(
    readonly kind: 'exception' | 'exchange' | 'value',
    readonly value: Value,
    readonly what: string,
  ) {}
}

function packedExchange({ body, headers, properties }: Exchange): Packed {
  const plain = (entries: Iterable<readonly [string, Value]>): Value =>
    new Map([...entries].filter(([name, value]) => !name.startsWith('JMS') && canTravel(value)));
  return new Packed('exchange', [body, plain(headers), plain(properties)], 'An exchange');
}

const packedValue = (body: Value): Packed => new Packed('value', body, `A ${javaTypeOf(body ?? '')} body`);

/** Where no type is asked for, the body's own decides. */
function byItsType(body: Value): JmsBody | Packed {
  if (body === null) return '';
  if (typeof body === 'string' || body instanceof Uint8Array || isValueMap(body)) return body;
  const isXml = body instanceof XmlNodes || javaTypeOf(body) === 'org.w3c.dom.Node';
  return isXml ? toText(body) : packedValue(body);
}

function asType(type: string | undefined, body: Value): JmsBody | Packed {
  if (type === 'Text') return toText(body) ?? '';
  if (type === 'Bytes') return bytesOf(body);
  if (type === 'Map') return isValueMap(body) ? body : new Map();
  return type === 'Object' ? packedValue(body) : byItsType(body);
}

function outgoingOf(exchange: Exchange, endpoint: JmsEndpoint, failure: CamelError | undefined): JmsBody | Packed {
  if (failure) return new Packed('exception', [failure.javaType, failure.message], 'An exception');
  if (endpoint.transferExchange) return packedExchange(exchange);
  const given = endpoint.converter?.(exchange, { direction: 'out' }) ?? exchange.body;
  const body = given instanceof RawMessage ? given.message.body : given;
  if (body === null && !endpoint.allowNullBody)
    throw new CamelError(
      'org.springframework.jms.UncategorizedJmsException',
      'The body is null, and allowNullBody is false.',
    );
  return asType(toText(exchange.headers.get('CamelJmsMessageType')) ?? endpoint.messageType, body);
}

/** Marks the properties, where it stands for an object. */
function bodyOf(outgoing: JmsBody | Packed, endpoint: JmsEndpoint, properties: Map<string, string>): JmsBody {
  if (!(outgoing instanceof Packed)) return outgoing;
  requireObjects(endpoint, outgoing.what);
  properties.set(OBJECT, outgoing.kind);
  return JSON.stringify(toTypedJson(outgoing.value));
}

const canTravel = (value: Value): boolean => typeof value !== 'object' || value instanceof Date || isNumber(value);

/** The exchange's message, or else its failure, with no quality of service and no reply destination yet. */
export function contentOf(
  exchange: Exchange,
  endpoint: JmsEndpoint,
  note: (text: string) => void,
  failure?: CamelError,
): Pick<JmsMessage, 'body' | 'correlationId' | 'type' | 'propertyTypes'> & { properties: Map<string, string> } {
  const properties = new Map<string, string>();
  const propertyTypes = new Map<string, PropertyType>();
  for (const [name, value] of exchange.headers) {
    if (value === null || STANDARD.test(name) || NEVER_SENT.test(name)) continue;
    const sentName = endpoint.encodesNames ? encodedName(name) : name;
    const type = javaTypeOf(value).slice('java.lang.'.length);
    if (isPropertyType(type) && exchange.untyped?.get(name) !== value) propertyTypes.set(sentName, type);
    if (value instanceof Date && endpoint.isoDates)
      properties.set(sentName, value.toISOString().replace(/(:00)?\.000Z/, 'Z'));
    else if (canTravel(value)) properties.set(sentName, toText(value));
    else note(`The header "${name}" was not sent: JMS cannot carry a ${javaTypeOf(value)}.`);
  }
  return {
    body: bodyOf(outgoingOf(exchange, endpoint, failure), endpoint, properties),
    properties,
    propertyTypes,
    correlationId: toText(exchange.headers.get('JMSCorrelationID')) ?? undefined,
    type: toText(exchange.headers.get('JMSType')) ?? undefined,
  };
}
