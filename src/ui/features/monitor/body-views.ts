import { isJson } from '../../../model/is-json';
import { formattedJson } from '../../../trace/structure/json';
import { formattedXml } from '../../../trace/structure/xml';
import { textOf, type SeenMessage } from '../../../trace/wire/message';

export const BODY_VIEWS = { text: 'Text', json: 'JSON', xml: 'XML', map: 'Map', hex: 'Hex' } as const;
export type BodyView = keyof typeof BODY_VIEWS;

/** A larger body is not formatted, since that needs all of it. */
const MAX_FORMATTED = 2_000_000;

export function likelyView(message: SeenMessage): BodyView {
  const start = textOf(message, 1000)?.trimStart();
  if (start === undefined || message.bodyType === 'map') return start === undefined ? 'hex' : 'map';
  if (message.body.length > MAX_FORMATTED) return 'text';
  if (/^[{[]/.test(start) && isJson(textOf(message) ?? '')) return 'json';
  return start.startsWith('<') ? 'xml' : 'text';
}

function formatted(message: SeenMessage, view: BodyView): string | undefined {
  const text = message.body.length > MAX_FORMATTED ? undefined : textOf(message);
  if (text === undefined) return undefined;
  if (view === 'xml') return formattedXml(text);
  if (!isJson(text)) return undefined;
  if (view === 'json') return formattedJson(text);
  return Object.entries((JSON.parse(text) as object | null) ?? {})
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
    .join('\n');
}

function hexOf(bytes: Uint8Array): string {
  return Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) => {
    const part = [...bytes.subarray(row * 16, row * 16 + 16)];
    return `${(row * 16).toString(16).padStart(6, '0')}  ${part
      .map((byte) => byte.toString(16).padStart(2, '0'))
      .join(' ')
      .padEnd(47)}  ${part.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('')}`;
  }).join('\n');
}

/** The first `length` characters or so of the body in that view. */
export function showBody(message: SeenMessage, view: BodyView, length: number): { text: string; hasMore: boolean } {
  const { body } = message;
  const count = view === 'hex' ? length / 4 : length;
  const hasMore = body.length > count;
  if (view === 'hex')
    return {
      text: hexOf(typeof body === 'string' ? new TextEncoder().encode(body.slice(0, count)) : body.subarray(0, count)),
      hasMore,
    };
  if (view === 'text')
    return {
      text: typeof body === 'string' ? body.slice(0, count) : new TextDecoder().decode(body.subarray(0, count)),
      hasMore,
    };
  const text = formatted(message, view) ?? `It cannot be shown as ${BODY_VIEWS[view]}.`;
  return { text: text.slice(0, length), hasMore: text.length > length };
}
