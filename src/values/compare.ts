import { CamelError } from './camel-error';
import { binaryNameOf, isValueList, isValueMap, javaTypeOf, toText, tryConvert } from './convert';
import { JavaDouble } from './double';
import { JsonNode } from './json-node';
import { XmlNodes, type Present, type Value } from './value';

// Camel compares values of different types by converting one to the other's.

const WHOLE = /^-?\d+$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;

const NODE_LIST_CLASS = 'com.sun.org.apache.xml.internal.dtm.ref.DTMNodeList';

const order = <T extends string | number | bigint>(a: T, b: T): number => (a < b ? -1 : Number(a > b));
const isTrue = (value: Present): number => Number(toText(value).toLowerCase() === 'true');
const isWhole = (value: Value): value is number | bigint => typeof value === 'bigint' || Number.isSafeInteger(value);

/** Java's `equals`: an Integer is never a Long. */
export function javaEquals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a === null || b === null || javaTypeOf(a) !== javaTypeOf(b)) return false;
  if (isValueList(a) && isValueList(b))
    return a.length === b.length && a.every((item, at) => javaEquals(item, b[at] ?? null));
  if (isValueMap(a) && isValueMap(b))
    return a.size === b.size && [...a].every(([key, item]) => b.has(key) && javaEquals(item, b.get(key) ?? null));
  if (a instanceof Uint8Array && b instanceof Uint8Array)
    return a.length === b.length && a.every((byte, at) => byte === b[at]);
  return a instanceof Date ? Number(a) === Number(b) : toText(a) === toText(b);
}

/** The order of the pairs that Camel compares without its converters, else undefined. */
function plainOrder(left: Present, right: Present): number | undefined {
  if (isWhole(left) && isWhole(right)) return order<number | bigint>(left, right);
  const wholly = (value: Present): value is string | number | bigint =>
    isWhole(value) || (typeof value === 'string' && WHOLE.test(value));
  if (wholly(left) && wholly(right)) return order(BigInt(left), BigInt(right));
  const kinds = `${typeof left} ${typeof right}`;
  if (kinds === 'string boolean' || kinds === 'boolean string') return isTrue(left) - isTrue(right);
  return undefined;
}

export function coercedEquals(left: Value, right: Value, ignoreCase = false): boolean {
  if (left === null || right === null) return left === right;
  const plain = plainOrder(left, right);
  if (plain !== undefined) return plain === 0;
  // Text becomes a node of text, which no other node equals.
  if (typeof left === 'string' && right instanceof JsonNode && typeof right.value !== 'string') return false;
  const same = (a: Value, b: Value): boolean =>
    ignoreCase && typeof a === 'string' && typeof b === 'string'
      ? a.toLowerCase() === b.toLowerCase()
      : javaEquals(a, b);
  const [leftType, rightType] = [javaTypeOf(left), javaTypeOf(right)];
  if (leftType === rightType) return same(left, right);
  return same(tryConvert(left, rightType) ?? null, right) || same(left, tryConvert(right, leftType) ?? null);
}

/** Java's `compareTo`, or undefined unless both are of one class that has it. */
function naturalOrder(a: Value = null, b: Value = null): number | undefined {
  if (typeof a === 'string' && typeof b === 'string') return order(a, b);
  if (typeof a === 'boolean' && typeof b === 'boolean') return Number(a) - Number(b);
  if (isWhole(a) && isWhole(b)) return order<number | bigint>(a, b);
  if (a instanceof Date && b instanceof Date) return order(a.getTime(), b.getTime());
  if (!(a instanceof JavaDouble && b instanceof JavaDouble)) return undefined;
  return Number(Number.isNaN(a.value)) - Number(Number.isNaN(b.value)) || order(a.value, b.value);
}

export function coercedCompare(left: Present, right: Present): number {
  const plain = plainOrder(left, right);
  if (plain !== undefined) return plain;
  const as = (javaType: string): number | undefined =>
    naturalOrder(tryConvert(left, javaType), tryConvert(right, javaType));
  const isDecimal = (value: Present): boolean => typeof value === 'string' && DECIMAL.test(value);
  if (typeof left === 'string' && typeof right === 'string')
    return isDecimal(left) && isDecimal(right) ? order(Number(left), Number(right)) : order(left, right);
  // In every other pair, Camel tries Long first and so drops a Double's fraction: to it, 7.5 > 7 is false.
  const exact = right instanceof JavaDouble && (left instanceof JavaDouble || isDecimal(left));
  const numeric = (exact ? undefined : as('java.lang.Long')) ?? as('java.lang.Double');
  if (numeric !== undefined) return numeric;
  if (typeof right === 'string') return -coercedCompare(right, left);
  const converted = as(javaTypeOf(right)) ?? as(javaTypeOf(left));
  if (converted !== undefined) return converted;
  const [leftType, rightType] = [left instanceof XmlNodes ? NODE_LIST_CLASS : binaryNameOf(left), binaryNameOf(right)];
  // What has no order of its own, Camel orders by the name of its class.
  const unordered =
    [Uint8Array, XmlNodes, JsonNode].some((type) => left instanceof type) || isValueList(left) || isValueMap(left);
  if (unordered && leftType !== rightType) return order(leftType, rightType);
  throw new CamelError(
    'java.lang.ClassCastException',
    `Cannot order a ${javaTypeOf(left)} and a ${javaTypeOf(right)}.`,
  );
}
