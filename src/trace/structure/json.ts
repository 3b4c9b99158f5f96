import { isJson } from '../../model/is-json';
import type { TracedValue } from '../events';
import { spliced, type Part } from './part';

// JSON.parse only checks the text: it would round long numbers, and it gives no offsets.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s{}[\],:"]+/g;
const MAX_DEPTH = 200;

function typeOf(token: string): string {
  if (token.startsWith('"')) return 'string';
  if (token === 'true' || token === 'false') return 'boolean';
  return token === 'null' ? 'null' : 'number';
}

/** Text stays text, and a number a number. A null may become anything. */
function tokenFor(type: string, text: string): string {
  if (type === 'string') return JSON.stringify(text);
  if (type === 'null') return isJson(text) ? text : JSON.stringify(text);
  const token = text.trim();
  if (isJson(token) && !/^[{[]/.test(token) && typeOf(token) === type) return token;
  throw new Error(`"${text.slice(0, 40)}" is not a ${type}. Edit the JSON as text to change its type.`);
}

class Reader {
  readonly #tokens: RegExpExecArray[];
  #at = 0;

  constructor(private readonly whole: TracedValue) {
    this.#tokens = [...whole.text.matchAll(TOKEN)];
  }

  part(name: string, depth: number): Part {
    if (depth > MAX_DEPTH) throw new RangeError('Too deep to show');
    const { 0: token, index } = this.#next();
    if (token === '{') return { name, kind: 'map', type: '', text: '', parts: this.#members('}', depth) };
    if (token === '[') return { name, kind: 'list', type: '', text: '', parts: this.#members(']', depth) };
    const type = typeOf(token);
    return {
      name,
      kind: 'value',
      type,
      text: type === 'string' ? (JSON.parse(token) as string) : token,
      parts: [],
      replacedBy: ({ text }) => spliced(this.whole, index, index + token.length, tokenFor(type, text)),
    };
  }

  #members(end: string, depth: number): Part[] {
    const parts: Part[] = [];
    while (!this.#skips(end)) {
      const name = end === '}' ? (JSON.parse(this.#next()[0]) as string) : String(parts.length);
      this.#skips(':');
      parts.push(this.part(name, depth + 1));
      this.#skips(',');
    }
    return parts;
  }

  #next(): RegExpExecArray {
    return this.#tokens[this.#at++] as RegExpExecArray;
  }

  #skips(token: string): boolean {
    const isThere = this.#tokens[this.#at]?.[0] === token;
    if (isThere) this.#at++;
    return isThere;
  }
}

/** For text that is JSON. */
export function jsonParts(whole: TracedValue): Part {
  return new Reader(whole).part('', 0);
}

/** With each number as it was written. */
export function formattedJson(json: string): string {
  const tokens = json.match(TOKEN) ?? [];
  const isOpening = (token = ''): boolean => token === '{' || token === '[';
  const isClosing = (token = ''): boolean => token === '}' || token === ']';
  const lineAt = (level: number): string => `\n${'  '.repeat(Math.min(level, MAX_DEPTH))}`;
  let depth = 0;
  const spaced = (token: string, at: number): string => {
    if (isOpening(token)) return isClosing(tokens[at + 1]) ? token : token + lineAt(++depth);
    if (isClosing(token)) return isOpening(tokens[at - 1]) ? token : lineAt(--depth) + token;
    if (token === ',') return token + lineAt(depth);
    return token === ':' ? ': ' : token;
  };
  return tokens.map(spaced).join('');
}
