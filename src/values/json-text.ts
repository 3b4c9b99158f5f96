// JSON as Jackson reads and writes it. JSON.parse would round long ids, turn 10.0 into 10, and sort numeric keys.

import { BigNumber } from './big-number';
import { CamelError } from './camel-error';
import { isNumber, isValueList, isValueMap, toText } from './convert';
import { JavaDouble } from './double';
import { toBase64, toJson } from './json';
import { JsonNode } from './json-node';
import type { Value } from './value';

const MAX_DEPTH = 1000;
const SPACE = /[ \t\r\n]*/y;
const NUMBER = /-?(?:0(?!\d)|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?(?![\w.])/y;
const WORD = /(?:true|false|null)(?!\w)/y;
const QUOTE_OR_ESCAPE = /["\\]/g;

function wholeNumber(text: string): Value {
  const whole = BigInt(text);
  if (BigInt.asIntN(32, whole) === whole) return Number(whole);
  return BigInt.asIntN(64, whole) === whole ? whole : BigNumber.integer(whole);
}

class JsonReader {
  #at = 0;

  constructor(
    private readonly text: string,
    private readonly isExact: boolean,
  ) {}

  value(depth: number): Value {
    if (depth > MAX_DEPTH) this.#fail(`no more than ${String(MAX_DEPTH)} levels`);
    if (this.#takes('{')) return new Map(this.#items('}', () => this.#member(depth)));
    if (this.#takes('[')) return this.#items(']', () => this.value(depth + 1));
    if (this.text[this.#at] === '"') return this.#string();
    const word = this.#match(WORD);
    if (word) return JSON.parse(word[0]) as Value;
    const [number, fraction, exponent] = this.#match(NUMBER) ?? this.#fail('a value');
    if (depth === 0 && /\S/.test(this.text[this.#at] ?? '')) this.#fail('nothing right after the number');
    if (fraction === undefined && exponent === undefined) return wholeNumber(number);
    return (this.isExact ? BigNumber.parse(number) : undefined) ?? new JavaDouble(Number(number));
  }

  #items<T>(end: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.#takes(end)) return items;
    do items.push(item());
    while (this.#takes(','));
    return this.#takes(end) ? items : this.#fail(`a comma or ${end}`);
  }

  #member(depth: number): [string, Value] {
    this.#match(SPACE);
    const key = this.text[this.#at] === '"' ? this.#string() : this.#fail('a name in double quotes');
    if (!this.#takes(':')) this.#fail('a colon');
    return [key, this.value(depth + 1)];
  }

  #string(): string {
    const start = this.#at;
    for (this.#at++; this.#match(QUOTE_OR_ESCAPE)?.[0] === '\\';) this.#at++;
    try {
      return JSON.parse(this.text.slice(start, this.#at)) as string;
    } catch {
      if (this.text[this.#at - 1] !== '"' || this.#at === start + 1) this.#at = this.text.length;
      return this.#fail('text in double quotes, with no bare line break or unknown escape');
    }
  }

  #takes(mark: string): boolean {
    this.#match(SPACE);
    const isThere = this.text[this.#at] === mark;
    if (isThere) this.#at++;
    return isThere;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #fail(expected: string): never {
    const isCutShort = this.#at >= this.text.length && !/,\s*$/.test(this.text);
    const type = isCutShort ? 'io.JsonEOFException' : 'JsonParseException';
    const message = `This is not JSON: expected ${expected} at character ${String(this.#at + 1)}.`;
    throw new CamelError(`com.fasterxml.jackson.core.${type}`, message);
  }
}

/** Like Jackson, it stops after the first value. Where it `isExact`, a fraction is a BigDecimal. */
export function parseJson(text: string, isExact = false): Value {
  if (text.trim() === '')
    throw new CamelError('com.fasterxml.jackson.databind.exc.MismatchedInputException', 'The JSON is empty.');
  return new JsonReader(text.replace(/^\ufeff/, ''), isExact).value(0);
}

function scalarText(value: Value): string {
  if (isNumber(value)) return toText(value);
  if (value instanceof Uint8Array) return `"${toBase64(value)}"`;
  const upperCased = (escape: string): string => escape.replace(/[a-f]/g, (digit) => digit.toUpperCase());
  return JSON.stringify(toJson(value)).replace(/\\u\w{4}|\\./g, (escape) =>
    escape.length > 2 ? upperCased(escape) : escape,
  );
}

/** With an `indent` it is pretty. */
export function jsonText(value: Value, indent?: string): string {
  if (value instanceof JsonNode) return jsonText(value.value, indent);
  const space = indent === undefined ? '' : ' ';
  if (isValueList(value)) {
    const items = value.map((item) => jsonText(item, indent));
    return `[${space}${items.join(`,${space}`)}${items.length > 0 ? space : ''}]`;
  }
  if (!isValueMap(value)) return scalarText(value);
  if (value.size === 0) return `{${space}}`;
  const inner = indent === undefined ? undefined : `${indent}  `;
  const lineAt = (depth: string | undefined): string => (depth === undefined ? '' : `\n${depth}`);
  const members = [...value].map(
    ([key, item]) => `${lineAt(inner)}${scalarText(key)}${space}:${space}${jsonText(item, inner)}`,
  );
  return `{${members.join(',')}${lineAt(indent)}}`;
}

export function jsonNodeOf(value: Value): JsonNode {
  return new JsonNode(value, jsonText(value), typeof value === 'string' ? value : jsonText(value, ''));
}
