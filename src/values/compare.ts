import { CamelError } from './camel-error';
import { asDouble, javaTypeOf, toText, tryConvert } from './convert';
import { JavaDouble } from './double';
import type { Value } from './value';

// Camel compares values of different types by converting one to the other's.

type Present = NonNullable<Value>;

const order = <T extends string | number | bigint>(a: T, b: T): number => (a < b ? -1 : Number(a > b));
const isNumber = (value: Value): boolean =>
  typeof value === 'number' || typeof value === 'bigint' || value instanceof JavaDouble;
const isNumeric = (value: Present): boolean =>
  isNumber(value) || (typeof value === 'string' && /^-?\d+(\.\d*)?$/.test(value));

function compareNumbers(left: Present, right: Present): number {
  // Beside a whole number on its left, a Double is cut to a whole number: to Camel, 7 == 7.5.
  const cuts = typeof left === 'number' || typeof left === 'bigint';
  const [a, b] = [left, right].map((value) =>
    value instanceof JavaDouble && !cuts ? undefined : tryConvert(value, 'java.lang.Long'),
  );
  if (typeof a === 'bigint' && typeof b === 'bigint') return order(a, b);
  return order(asDouble(left) ?? NaN, asDouble(right) ?? NaN);
}

export function coercedEquals(left: Value, right: Value, ignoreCase = false): boolean {
  if (left === null || right === null) return left === right;
  if (typeof left === 'string' && typeof right === 'string') {
    if (/^-?\d+$/.test(left) && /^-?\d+$/.test(right)) return BigInt(left) === BigInt(right);
  } else if (isNumeric(left) && isNumeric(right)) {
    return compareNumbers(left, right) === 0;
  }
  const [a = '', b = ''] = [left, right].map((value) => toText(value) ?? '');
  if (typeof left === 'boolean' || typeof right === 'boolean')
    return (a.toLowerCase() === 'true') === (b.toLowerCase() === 'true');
  return ignoreCase ? a.toLowerCase() === b.toLowerCase() : a === b;
}

export function coercedCompare(left: Present, right: Present): number {
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  if (left instanceof Date && right instanceof Date) return order(left.getTime(), right.getTime());
  if (left instanceof Date || right instanceof Date) {
    throw new CamelError(
      'java.lang.UnsupportedOperationException',
      `Signalbox cannot order a ${javaTypeOf(left)} and a ${javaTypeOf(right)}.`,
    );
  }
  return order(toText(left) ?? '', toText(right) ?? '');
}
