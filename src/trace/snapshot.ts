import { isValueList, javaTypeOf, toText } from '../values/convert';
import type { Header } from '../values/header-map';
import type { Value } from '../values/value';
import type { TracedHeader, TracedValue } from './events';

export const MAX_TRACED_LENGTH = 65_536;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function showBytes(bytes: Uint8Array): string {
  try {
    const text = strictUtf8.decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // Not text, so shown as hex below.
  }
  return Array.from(bytes.subarray(0, MAX_TRACED_LENGTH), (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

function digestOf(content: string | Uint8Array): number {
  let digest = 0;
  for (let at = 0; at < content.length; at++) {
    digest = (Math.imul(digest, 31) + (typeof content === 'string' ? content.charCodeAt(at) : (content[at] ?? 0))) | 0;
  }
  return digest;
}

export function traceValue(value: Value): TracedValue {
  if (value === null) return { type: 'null', text: '' };
  const type = typeof value === 'string' ? 'String' : javaTypeOf(value).replace(/.*\./, '');
  // A plain copy of a list shows its items, even where Camel's own text of it would not.
  const text = value instanceof Uint8Array ? showBytes(value) : toText(isValueList(value) ? [...value] : value);
  if (text.length <= MAX_TRACED_LENGTH) return { type, text };
  const whole = value instanceof Uint8Array ? value : text;
  return { type, text: text.slice(0, MAX_TRACED_LENGTH), cut: { length: whole.length, digest: digestOf(whole) } };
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
  return traced;
}
