import { CamelError } from '../../values/camel-error';
import { converterTo, isValueList, isValueMap, javaTypeOf, toText } from '../../values/convert';
import type { Value } from '../../values/value';
import { javaRegex } from './regex';

type Present = NonNullable<Value>;
/** Keyed by name and number of arguments, as Java tells overloads apart. */
type Methods<T> = ReadonlyMap<string, (target: T, a: string, b: string) => Value>;

const methods = <T>(table: Record<string, (target: T, a: string, b: string) => Value>): Methods<T> =>
  new Map(Object.entries(table));

export const toInteger = (value: Value): number => Number(converterTo('int')?.(value));

/** Java trims control characters and the space, and nothing else. */
export function javaTrim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

function checkedIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  throw new CamelError('java.lang.IndexOutOfBoundsException', `The index ${String(index)} is out of range.`);
}

function substring(text: string, start: number, end: number): string {
  return text.slice(checkedIndex(start, checkedIndex(end, text.length + 1) + 1), end);
}

function split(text: string, pattern: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const match of text.matchAll(javaRegex(pattern, 'all'))) {
    if (match.index + match[0].length > 0) parts.push(text.slice(start, match.index));
    start = match.index + match[0].length;
  }
  parts.push(text.slice(start));
  while (text && parts.at(-1) === '') parts.pop();
  return parts;
}

const ofText = methods<string>({
  'length/0': (text) => text.length,
  'isEmpty/0': (text) => text === '',
  'isBlank/0': (text) => text.trim() === '',
  'toUpperCase/0': (text) => text.toUpperCase(),
  'toLowerCase/0': (text) => text.toLowerCase(),
  'trim/0': javaTrim,
  'strip/0': (text) => text.trim(),
  'contains/1': (text, part) => text.includes(part),
  'startsWith/1': (text, part) => text.startsWith(part),
  'endsWith/1': (text, part) => text.endsWith(part),
  'equals/1': (text, other) => text === other,
  'equalsIgnoreCase/1': (text, other) => text.toLowerCase() === other.toLowerCase(),
  'indexOf/1': (text, part) => text.indexOf(part),
  'lastIndexOf/1': (text, part) => text.lastIndexOf(part),
  'concat/1': (text, more) => text + more,
  'substring/1': (text, start) => substring(text, toInteger(start), text.length),
  'substring/2': (text, start, end) => substring(text, toInteger(start), toInteger(end)),
  'replace/2': (text, from, to) => text.replaceAll(from, () => to),
  'replaceAll/2': (text, pattern, to) => text.replace(javaRegex(pattern, 'all'), to.replaceAll('$0', '$$&')),
  'matches/1': (text, pattern) => javaRegex(pattern, 'whole').test(text),
  'split/1': split,
});

const ofList = methods<readonly Value[]>({
  'size/0': (list) => list.length,
  'length/0': (list) => list.length,
  'isEmpty/0': (list) => list.length === 0,
  'get/1': (list, index) => list[checkedIndex(toInteger(index), list.length)] ?? null,
});

const ofMap = methods<ReadonlyMap<string, Value>>({
  'size/0': (map) => map.size,
  'isEmpty/0': (map) => map.size === 0,
  'get/1': (map, key) => map.get(key) ?? null,
  'containsKey/1': (map, key) => map.has(key),
});

export function isKnownMethod(signature: string): boolean {
  return signature === 'toString/0' || [ofText, ofList, ofMap].some((table) => table.has(signature));
}

export function callMethod(target: Present, signature: string, [first = null, second = null]: readonly Value[]): Value {
  const [a, b] = [toText(first) ?? '', toText(second) ?? ''];
  let result: Value | undefined;
  if (signature === 'toString/0') result = toText(target);
  else if (typeof target === 'string') result = ofText.get(signature)?.(target, a, b);
  else if (isValueList(target)) result = ofList.get(signature)?.(target, a, b);
  else if (isValueMap(target)) result = ofMap.get(signature)?.(target, a, b);
  else if (target instanceof Uint8Array && signature === 'length/0') result = target.length;
  if (result !== undefined) return result;
  throw new CamelError(
    'org.apache.camel.component.bean.MethodNotFoundException',
    `Signalbox knows no method ${signature.replace(/\/.*/, '')} of a ${javaTypeOf(target)}.`,
  );
}

export function itemAt(target: Present, key: string): Value {
  if (isValueMap(target)) return target.get(key) ?? null;
  if (!isValueList(target))
    throw new CamelError('java.lang.IndexOutOfBoundsException', `A ${javaTypeOf(target)} has no [${key}].`);
  const fromEnd = /^last(?:-(\d+))?$/.exec(key);
  return (
    target[checkedIndex(fromEnd ? target.length - 1 - Number(fromEnd[1] ?? 0) : toInteger(key), target.length)] ?? null
  );
}
