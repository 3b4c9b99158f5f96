import { BigNumber } from '../../values/big-number';
import { CamelError } from '../../values/camel-error';
import { javaEquals } from '../../values/compare';
import { binaryNameOf, convert, isValueList, isValueMap, javaTypeOf, toText, tryConvert } from '../../values/convert';
import { isBlank, javaStrip, javaTrim } from '../../values/java-text';
import { JavaObject, type Present, type Value } from '../../values/value';
import { itemsOf } from './items';
import { isArray, javaRegex, replaceMatches, split } from './regex';

type Method<T> = (target: T, a: Value, b: Value) => Value;

/** Keyed by name and number of arguments, as Java tells overloads apart. */
const methods = <T>(table: Record<string, Method<T>>): ReadonlyMap<string, Method<T>> => new Map(Object.entries(table));

export function required<T>(value: T | null): T {
  if (value === null) throw new CamelError('java.lang.NullPointerException', 'An argument is null.');
  return value;
}

export const toInteger = (value: Value): number => Number(required(convert(value, 'java.lang.Integer')));

const string = (value: Value): string => toText(required(value));

/** Camel converts an argument to String, but not to CharSequence. */
function characters(value: Value): string {
  if (typeof value === 'string') return value;
  throw new CamelError('java.lang.IllegalArgumentException', 'The argument is not text.');
}

function checkedIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  throw new CamelError(
    'java.lang.IndexOutOfBoundsException',
    Number.isNaN(index) ? 'A list takes a number as its index.' : `The index ${String(index)} is out of range.`,
  );
}

function substring(text: string, start: number, end: number): string {
  return text.slice(checkedIndex(start, checkedIndex(end, text.length + 1) + 1), end);
}

const ofText = methods<string>({
  'length/0': (text) => text.length,
  'isEmpty/0': (text) => text === '',
  'isBlank/0': isBlank,
  'toUpperCase/0': (text) => text.toUpperCase(),
  'toLowerCase/0': (text) => text.toLowerCase(),
  'trim/0': javaTrim,
  'strip/0': javaStrip,
  'getBytes/0': (text) => convert(text, 'byte[]'),
  'contains/1': (text, part) => text.includes(characters(part)),
  'startsWith/1': (text, part) => text.startsWith(string(part)),
  'endsWith/1': (text, part) => text.endsWith(string(part)),
  'equalsIgnoreCase/1': (text, other) => text.toLowerCase() === toText(other)?.toLowerCase(),
  'indexOf/1': (text, part) => text.indexOf(string(part)),
  'indexOf/2': (text, part, from) => text.indexOf(string(part), toInteger(from)),
  'lastIndexOf/1': (text, part) => text.lastIndexOf(string(part)),
  'concat/1': (text, more) => text + string(more),
  'substring/1': (text, start) => substring(text, toInteger(start), text.length),
  'substring/2': (text, start, end) => substring(text, toInteger(start), toInteger(end)),
  'replace/2': (text, from, to) => text.replaceAll(characters(from), () => characters(to)),
  'replaceAll/2': (text, pattern, to) => replaceMatches(text, javaRegex(string(pattern), 'all'), string(to)),
  'replaceFirst/2': (text, pattern, to) => replaceMatches(text, javaRegex(string(pattern), 'first'), string(to)),
  'matches/1': (text, pattern) => javaRegex(string(pattern), 'whole').test(text),
  'split/1': (text, pattern) => split(text, string(pattern)),
});

const ofList = methods<readonly Value[]>({
  'size/0': (list) => list.length,
  'isEmpty/0': (list) => list.length === 0,
  'get/1': (list, index) => list[checkedIndex(toInteger(index), list.length)] ?? null,
  'contains/1': (list, wanted) => list.some((item) => javaEquals(item, wanted)),
  'indexOf/1': (list, wanted) => list.findIndex((item) => javaEquals(item, wanted)),
});

const holds = (map: ReadonlyMap<string, Value>, key: Value): key is string => typeof key === 'string' && map.has(key);

const ofMap = methods<ReadonlyMap<string, Value>>({
  'size/0': (map) => map.size,
  'isEmpty/0': (map) => map.size === 0,
  'get/1': (map, key) => (holds(map, key) ? (map.get(key) ?? null) : null),
  'getOrDefault/2': (map, key, fallback) => (holds(map, key) ? (map.get(key) ?? null) : fallback),
  'keySet/0': (map) => [...map.keys()],
  'values/0': (map) => [...map.values()],
  'containsKey/1': holds,
  'containsValue/1': (map, wanted) => [...map.values()].some((item) => javaEquals(item, wanted)),
});

function decimal(value: Value): BigNumber {
  return required(convert(value, 'java.math.BigDecimal')) as BigNumber;
}

const ofBigNumber = methods<BigNumber>({
  'add/1': (number, other) => number.add(decimal(other)),
  'subtract/1': (number, other) => number.add(decimal(other).negate()),
  'multiply/1': (number, other) => number.multiply(decimal(other)),
  'compareTo/1': (number, other) => number.compareTo(decimal(other)),
  'negate/0': (number) => number.negate(),
  'signum/0': (number) => Math.sign(Number(number.unscaled)),
  'scale/0': (number) => number.scale,
  'toPlainString/0': (number) => number.plain,
  'intValue/0': (number) => convert(number, 'java.lang.Integer'),
  'longValue/0': (number) => convert(number, 'java.lang.Long'),
  'doubleValue/0': (number) => convert(number, 'java.lang.Double'),
});

/** The getters of exceptions, of a map's entries and of an exchange. */
const FIELDS = new Set(
  `message localizedMessage cause statusCode statusText responseBody responseHeaders redirectLocation uri key value
  pattern exchangeId fromRouteId fromEndpoint endpointUri endpointKey properties variables failed transacted rollbackOnly`.split(
    /\s+/,
  ),
);

/** `getStatusCode()` and `statusCode` are the same. */
function fieldNamed(name: string, args: readonly unknown[] = []): string | undefined {
  const field = name.replace(/^(?:get|is)([A-Z])/, (_, first: string) => first.toLowerCase());
  return args.length === 0 && FIELDS.has(field) ? field : undefined;
}

const ofAnything = methods<Present>({
  'toString/0': (value) => toText(value),
  'class.name/0': binaryNameOf,
  'class.simpleName/0': (value) => javaTypeOf(value).replace(/.*\./, ''),
});

const getters = new Map(Object.entries({ empty: 'isEmpty', blank: 'isBlank' }));

/** The method of whichever class the target turns out to have. It is `known` if any class has it. */
export function methodFor(
  name: string,
  args: readonly unknown[] | undefined,
): { known: boolean; invoke: (target: Present, args: readonly Value[]) => Value } {
  const signature = `${getters.get(name) ?? name}/${String(args?.length ?? 0)}`;
  const [text, list, map] = [ofText.get(signature), ofList.get(signature), ofMap.get(signature)];
  const number = ofBigNumber.get(signature);
  const anything = ofAnything.get(signature);
  const field = fieldNamed(name, args);
  const isLengthField = name === 'length' && !args;
  return {
    known: [text, list, map, number, field, anything].some(Boolean),
    invoke(target, [a = null, b = null]) {
      if (anything) return anything(target, a, b);
      if (text && typeof target === 'string') return text(target, a, b);
      if (isLengthField && (target instanceof Uint8Array || (isValueList(target) && isArray(target))))
        return target.length;
      if (list && isValueList(target) && !isArray(target)) return list(target, a, b);
      if (map && isValueMap(target)) return map(target, a, b);
      if (number && target instanceof BigNumber) return number(target, a, b);
      const value = field !== undefined && target instanceof JavaObject ? target.field?.(field) : undefined;
      if (value !== undefined) return value;
      throw new CamelError(
        'org.apache.camel.component.bean.MethodNotFoundException',
        `Signalbox knows no method ${name} of a ${javaTypeOf(target)}.`,
      );
    },
  };
}

export function itemAt(target: Present, key: string): Value {
  // Camel ignores an index that comes out empty.
  if (isBlank(key)) return target;
  if (isValueMap(target)) return target.get(key) ?? null;
  if (!isValueList(target) && !(target instanceof Uint8Array))
    throw new CamelError('java.lang.IndexOutOfBoundsException', `A ${javaTypeOf(target)} has no [${key}].`);
  const fromEnd = /^last(?:-(\d+))?$/.exec(key.trim());
  const index = fromEnd
    ? target.length - 1 - Number(fromEnd[1] ?? 0)
    : Number(tryConvert(key.trim(), 'java.lang.Integer'));
  return itemsOf(target)[checkedIndex(index, target.length)] ?? null;
}
