import { isGroup, isValueList, isValueMap, javaTypeOf, toText } from '../values/convert';
import type { Header } from '../values/header-map';
import { JsonNode } from '../values/json-node';
import type { Present, Value } from '../values/value';
import type { TracedHeader, TracedValue } from './events';

export const MAX_TRACED_LENGTH = 65_536;
/** Camel's class for the list that a grouping strategy makes. */
export const GROUPED_LIST = 'GroupedExchangeList';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Undefined for bytes that are no text. */
function textIn(bytes: Uint8Array): string | undefined {
  try {
    const text = strictUtf8.decode(bytes);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}

const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes.subarray(0, MAX_TRACED_LENGTH), (byte) => byte.toString(16).padStart(2, '0')).join(' ');

function digestOf(content: string | Uint8Array): number {
  let digest = 0;
  for (let at = 0; at < content.length; at++) {
    digest = (Math.imul(digest, 31) + (typeof content === 'string' ? content.charCodeAt(at) : (content[at] ?? 0))) | 0;
  }
  return digest;
}

function typeOf(value: Present): string {
  if (typeof value === 'string') return 'String';
  if (isValueList(value) && isGroup(value)) return GROUPED_LIST;
  const type = javaTypeOf(value);
  return type.slice(type.lastIndexOf('.') + 1);
}

function tracePart(value: Value): TracedValue {
  if (isValueMap(value)) return { type: typeOf(value), text: '', parts: partsOf(value) };
  if (isValueList(value)) return { type: typeOf(value), text: '', parts: partsOf(value.entries()), isList: true };
  return traceValue(value);
}

const partsOf = (entries: Iterable<readonly [string | number, Value]>): TracedHeader[] =>
  Array.from(entries, ([name, part]) => [String(name), tracePart(part)]);

function cutShort(shown: TracedValue, whole: string | Uint8Array): TracedValue {
  const cut = { length: whole.length, digest: digestOf(whole) };
  return { ...shown, text: shown.text.slice(0, MAX_TRACED_LENGTH), cut };
}

function traceBytes(bytes: Uint8Array): TracedValue {
  const text = textIn(bytes);
  const shown: TracedValue =
    text === undefined ? { type: 'byte[]', text: hexOf(bytes), form: 'hex' } : { type: 'byte[]', text };
  return shown.text.length > MAX_TRACED_LENGTH ? cutShort(shown, bytes) : shown;
}

export function traceValue(value: Value): TracedValue {
  if (value === null) return { type: 'null', text: '' };
  if (value instanceof Uint8Array) return traceBytes(value);
  const type = typeOf(value);
  // A plain copy of a list shows its items, even where Camel's own text of it would not.
  const text = toText(isValueList(value) ? [...value] : value);
  if (text.length > MAX_TRACED_LENGTH) return cutShort({ type, text }, text);
  if (typeof value !== 'object') return { type, text };
  if (isValueMap(value) || isValueList(value)) return { ...tracePart(value), text };
  if (value instanceof Date) return { type, text, exact: String(value.getTime()) };
  return value instanceof JsonNode ? { type, text, exact: value.toString() } : { type, text };
}

/** Leaves out headers with no value: JMS adds several to every message. Plain text that `previous` has is shared with it. */
export function traceHeaders(headers: Iterable<Header>, previous: readonly TracedHeader[] = []): TracedHeader[] {
  const traced: TracedHeader[] = [];
  for (const [name, value] of headers) {
    if (value === null) continue;
    const old = previous[traced.length];
    traced.push(
      old?.[0] === name && old[1].text === value && old[1].type === 'String' && !old[1].cut
        ? old
        : [name, traceValue(value)],
    );
  }
  // An array that has grown has room for many more, which a store would keep too.
  return traced.slice();
}
