import { textOf, type SeenMessage } from '../../../trace/wire/message';

export const BODY_VIEWS = { text: 'Text', json: 'JSON', xml: 'XML', map: 'Map', hex: 'Hex' } as const;
export type BodyView = keyof typeof BODY_VIEWS;

/** A larger body is not formatted, since that needs all of it. */
const MAX_FORMATTED = 2_000_000;

export function likelyView(message: SeenMessage): BodyView {
  const start = textOf(message, 1000)?.trimStart();
  if (start === undefined || message.bodyType === 'map') return start === undefined ? 'hex' : 'map';
  return message.body.length > MAX_FORMATTED
    ? 'text'
    : /^[{[]/.test(start) && formatted(message, 'json') !== undefined
      ? 'json'
      : start.startsWith('<')
        ? 'xml'
        : 'text';
}

function indented(xml: string): string {
  let depth = 0;
  const parts = xml.trim().replace(/>\s*</g, '>\n<').split('\n');
  return parts
    .map((part) => {
      if (part.startsWith('</')) depth = Math.max(depth - 1, 0);
      const line = '  '.repeat(Math.min(depth, 40)) + part;
      if (/^<[^/!?][^<>]*(?<!\/)>$|^<\w>$/.test(part)) depth++;
      return line;
    })
    .join('\n');
}

function formatted(message: SeenMessage, view: BodyView): string | undefined {
  const text = message.body.length > MAX_FORMATTED ? undefined : textOf(message);
  try {
    if (text === undefined || view === 'xml') return text && indented(text);
    const json = JSON.parse(text) as object;
    if (view === 'map')
      return Object.entries(json)
        .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
        .join('\n');
    // Long numbers would lose their last digits on the way through JavaScript's.
    return /\d{16}/.test(text) ? text : JSON.stringify(json, undefined, 2);
  } catch {
    return undefined;
  }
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
