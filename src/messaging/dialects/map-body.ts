import { javaTypeOf, toText } from '../../values/convert';
import { JavaDouble } from '../../values/double';
import { fromBase64, toBase64 } from '../../values/json';
import type { Value } from '../../values/value';
import type { IncomingFrame } from '../frame';
import type { JmsBody } from '../jms-message';

// A MapMessage over STOMP, in the JSON of ActiveMQ's XStream: {"map":{"entry":[{"string":"n","int":1},{"string":["s","x"]}]}}

export const MAP_TRANSFORMATION = 'jms-map-json';

type Entry = Record<string, unknown>;

function entryOf([key, value]: readonly [string, Value]): Entry {
  if (value === null) return { string: key, null: '' };
  if (value instanceof Uint8Array) return { string: key, 'byte-array': toBase64(value) };
  const type = {
    'java.lang.Integer': 'int',
    'java.lang.Long': 'long',
    'java.lang.Double': 'double',
    'java.lang.Boolean': 'boolean',
  }[javaTypeOf(value)];
  return type ? { string: key, [type]: toText(value) } : { string: [key, toText(value)] };
}

function pairOf({ string: strings, ...typed }: Entry): [string, Value] {
  const [key, text] = [strings].flat().map(String);
  const [[type, given] = []] = Object.entries(typed);
  const content = String(given);
  const values: Record<string, () => Value> = {
    null: () => null,
    long: () => BigInt(content),
    boolean: () => content === 'true',
    double: () => new JavaDouble(Number(content)),
    float: () => new JavaDouble(Number(content)),
    'byte-array': () => fromBase64(content),
    char: () => content,
  };
  return [
    key ?? '',
    type === undefined ? (text ?? '') : Object.hasOwn(values, type) ? (values[type]?.() ?? null) : Number(content),
  ];
}

/** Marks the headers, where the body is a map. */
export function withoutMap(body: JmsBody, headers: Record<string, string>): string | Uint8Array {
  if (typeof body === 'string' || body instanceof Uint8Array) return body;
  headers.transformation = MAP_TRANSFORMATION;
  return JSON.stringify({ map: body.size > 0 ? { entry: [...body].map(entryOf) } : '' });
}

/** ActiveMQ echoes the header on text too, so only the text's shape tells a map. */
export function textOrMap({ headers }: IncomingFrame, text: string): JmsBody {
  if (headers.transformation !== MAP_TRANSFORMATION || !/^\{\s*"map"\s*:/.test(text)) return text;
  try {
    const { map, ...others } = JSON.parse(text) as { map: unknown };
    const [{ entry } = {}] = [map].flat().map((part) => (part === '' ? { entry: [] } : part)) as {
      entry?: Entry | Entry[];
    }[];
    return entry && Object.keys(others).length === 0 ? new Map([entry].flat().map(pairOf)) : text;
  } catch {
    return text;
  }
}
