import { BigNumber } from './big-number';
import { isValueList, isValueMap, javaTypeOf, toText } from './convert';
import { JavaDouble } from './double';
import { JsonNode } from './json-node';
import type { Value } from './value';

/** Parsed JSON as Jackson gives it: maps, lists, Integers, Longs and Doubles. */
export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  if (typeof json === 'number')
    return Number.isSafeInteger(json) ? (json === (json | 0) ? json : BigInt(json)) : new JavaDouble(json);
  if (typeof json !== 'object' || json === null) return (json ?? null) as Value;
  return new Map(Object.entries(json).map(([key, item]) => [key, fromJson(item)]));
}

export function toJson(value: Value): unknown {
  if (value instanceof JsonNode) return toJson(value.value);
  if (isValueList(value)) return value.map(toJson);
  if (isValueMap(value)) return Object.fromEntries([...value].map(([key, item]) => [key, toJson(item)]));
  if (value instanceof JavaDouble) return value.value;
  if (value instanceof BigNumber) return Number(value.toString());
  if (typeof value === 'bigint' || value instanceof Date) return Number(value);
  return typeof value === 'object' ? toText(value) : value;
}

export const toBase64 = (bytes: Uint8Array): string => {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
};

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** JSON that keeps every type. Anything but text, an Integer, a Boolean or null is `{ Type: content }`. */
export function toTypedJson(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? { Long: String(value) } : value;
  if (isValueList(value)) return { List: value.map(toTypedJson) };
  if (isValueMap(value)) return { Map: [...value].map(([key, item]) => [key, toTypedJson(item)]) };
  if (value instanceof Uint8Array) return { bytes: toBase64(value) };
  if (value instanceof Date) return { Date: value.getTime() };
  return javaTypeOf(value) === 'java.lang.Double' ? { Double: toText(value) } : toText(value);
}

export function fromTypedJson(json: unknown): Value {
  if (typeof json !== 'object' || json === null) return (json ?? null) as Value;
  const [[type, content] = []] = Object.entries(json as Record<string, unknown>);
  if (type === 'List') return (content as unknown[]).map(fromTypedJson);
  if (type === 'Map') return new Map((content as [string, unknown][]).map(([key, item]) => [key, fromTypedJson(item)]));
  if (type === 'bytes') return fromBase64(content as string);
  if (type === 'Date') return new Date(content as number);
  return type === 'Long' ? BigInt(content as string) : new JavaDouble(Number(content));
}
