import { Destination } from '../messaging/destination';
import { BigNumber } from '../values/big-number';
import { CamelError } from '../values/camel-error';
import { asGroup, tryConvert } from '../values/convert';
import type { Header } from '../values/header-map';
import { JavaException } from '../values/java-exception';
import { jsonNodeOf, parseJson } from '../values/json-text';
import type { Value } from '../values/value';
import type { MessageSnapshot, TracedHeader, TracedValue } from './events';
import { GROUPED_LIST, traceValue } from './snapshot';

// Makes values again from what a trace has of them.

/** Gives the nodes of that markup, as one node or as a list. Undefined for what is no markup. */
export type XmlReader = (markup: string, isList: boolean) => Value | undefined;

type Reader = (text: string, exact: string | undefined) => Value | undefined;

const converting =
  (javaType: string): Reader =>
  (text) =>
    tryConvert(text, javaType);

function bytesInHex(text: string): Uint8Array | undefined {
  const pairs = text.trim().split(/\s+/).filter(Boolean);
  if (!pairs.every((pair) => /^[\da-f]{2}$/i.test(pair))) return undefined;
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
}

function jsonIn(text: string): Value | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function dateOf(text: string, exact: string | undefined): Date | undefined {
  const date = new Date(exact === undefined ? text : Number(exact));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['null', (text) => (text === '' ? null : text)],
  ['String', (text) => text],
  ['Integer', converting('java.lang.Integer')],
  ['Long', converting('java.lang.Long')],
  ['Double', converting('java.lang.Double')],
  ['Boolean', converting('java.lang.Boolean')],
  ['BigInteger', converting('java.math.BigInteger')],
  ['BigDecimal', (text) => BigNumber.parse(text)],
  ['byte[]', converting('byte[]')],
  ['Date', dateOf],
  ['JsonNode', (text, exact) => jsonNodeOf(jsonIn(exact ?? text) ?? text)],
]);

const DESTINATION = /^ActiveMQ(Temp)?(Queue|Topic)$/;
export const XML_NODES = /^Node(List)?$/;

function exceptionOf({ type, text }: TracedValue): JavaException | undefined {
  const [, javaType = '', message = ''] = /^([\w.$]+): (.*)/s.exec(text) ?? [];
  return `.${javaType}`.endsWith(`.${type}`) ? new JavaException(new CamelError(javaType, message)) : undefined;
}

function collectionOf({ type, parts = [], isList }: TracedValue, read: (part: TracedValue) => Value): Value {
  if (!isList) return new Map(parts.map(([name, part]) => [name, read(part)]));
  const items = parts.map(([, part]) => read(part));
  return type === GROUPED_LIST ? asGroup(items) : items;
}

/** Undefined where the text is not one of its type, or the type is none that is made from text. */
function scalarOf(traced: TracedValue, readXml: XmlReader | undefined): Value | undefined {
  const { type, text, form, exact } = traced;
  if (form === 'hex') return bytesInHex(text);
  if (DESTINATION.test(type)) return Destination.parse(text);
  if (XML_NODES.test(type)) return readXml?.(text, type === 'NodeList');
  const read = READERS.get(type);
  return read ? read(text, exact) : exceptionOf(traced);
}

export function withArticle(type: string): string {
  return `${/^[AEIOU]/.test(type) ? 'an' : 'a'} ${type}`;
}

/** Throws where the text that the user has typed is not one of its type. */
export function requireOfType(traced: TracedValue): void {
  if (!READERS.has(traced.type) || traced.parts || scalarOf(traced, undefined) !== undefined) return;
  const wanted = traced.form === 'hex' ? 'bytes in hex' : withArticle(traced.type);
  throw new Error(`"${traced.text.slice(0, 40)}" is not ${wanted}.`);
}

/** The value itself, of the type that it had. Throws where that cannot be. */
export function valueOf(traced: TracedValue, readXml?: XmlReader): Value {
  if (traced.cut) throw new Error(`Only the beginning of that ${traced.type} was kept.`);
  if (traced.parts) return collectionOf(traced, (part) => valueOf(part, readXml));
  requireOfType(traced);
  const value = scalarOf(traced, readXml);
  if (value === undefined) throw new Error(`Signalbox cannot make ${withArticle(traced.type)} from its text.`);
  return value;
}

/** As near as can be, to try expressions on: an object is a map of its fields, and what has no type here is text. */
export function likenessOf(traced: TracedValue): Value {
  if (traced.parts) return collectionOf(traced, likenessOf);
  const value = traced.form === 'object' ? jsonIn(traced.text) : scalarOf(traced, undefined);
  return value === undefined ? traced.text : value;
}

/** With each value made by `read`. */
export function messageOf(
  { body, headers, properties, variables }: MessageSnapshot,
  read: (value: TracedValue) => Value,
): { body: Value; headers: Header[]; properties: Header[]; variables: Header[] } {
  const entriesOf = (entries: readonly TracedHeader[] = []): Header[] =>
    entries.map(([name, value]) => [name, read(value)]);
  return {
    body: read(body),
    headers: entriesOf(headers),
    properties: entriesOf(properties),
    variables: entriesOf(variables),
  };
}

/** A JVM's maps and lists, with their parts as the engine's have them. */
export function withParts(traced: TracedValue): TracedValue {
  const value = traced.isPlain && !traced.isMasked ? jsonIn(traced.text) : undefined;
  return value === undefined ? traced : traceValue(value);
}

/** A stream is given its bytes again, and a JVM's XML node its markup. */
const CONTENT = /Stream|Cache$|^(Deferred)?(Document|Element)\w*Impl$|^(Short|Byte|Float|Character|UUID)$/;

/** Why the value cannot be made again, as the end of a sentence about it. Undefined where it can. */
export function whyNotKept(traced: TracedValue): string | undefined {
  const { type, cut, isMasked, form, parts } = traced;
  const ofItsType = `holds ${withArticle(type)}, which cannot be made again from a trace`;
  if (form === 'object' && !parts && !traced.isPlain) return ofItsType;
  if (cut) return 'is too long: only its beginning was kept';
  if (isMasked) return 'has a secret in it, which was masked';
  if (form === 'unread') return 'was left unread';
  if (parts) return parts.map(([, part]) => whyNotKept(part)).find(Boolean);
  const isKept = XML_NODES.test(type) || CONTENT.test(type) || scalarOf(traced, undefined) !== undefined;
  return isKept ? undefined : ofItsType;
}
