// How Jayway compares in a filter.

import { own } from '../../model/node';
import { BigNumber } from '../../values/big-number';
import { isNumber, isValueList, isValueMap, toText } from '../../values/convert';
import { jsonText } from '../../values/json-text';
import type { Value } from '../../values/value';

/** Undefined where a path found nothing. */
export type Side = Value | RegExp | undefined;
type Operator = (left: Side, right: Side) => boolean;

const isValue = (side: Side): side is Value => side !== undefined && !(side instanceof RegExp);
const listIn = (side: Side): readonly Value[] | undefined => (isValue(side) && isValueList(side) ? side : undefined);
const numberIn = (side: Side): BigNumber | undefined =>
  isValue(side) && isNumber(side) ? BigNumber.parse(toText(side)) : undefined;

/** A number equals the text that spells it, but only a number on the left is read as one. */
function equals(left: Side, right: Side): boolean {
  if (!isValue(left) || !isValue(right)) return false;
  if (typeof left === 'string') return left === (numberIn(right)?.toString() ?? right);
  const number = numberIn(left);
  if (!number)
    return left === right || (isCollection(left) && isCollection(right) && jsonText(left) === jsonText(right));
  const other = typeof right === 'string' ? BigNumber.parse(right) : numberIn(right);
  return other !== undefined && number.compareTo(other) === 0;
}

const isCollection = (value: Value): boolean => isValueList(value) || isValueMap(value);
const isSame: Operator = (left, right) =>
  (typeof left === 'string') === (typeof right === 'string') && equals(left, right);

/** NaN for what has no order, so that no comparison holds. */
function order(left: Side, right: Side): number {
  if (typeof left === 'string' && typeof right === 'string') return left < right ? -1 : Number(left > right);
  const other = numberIn(right);
  return (other && numberIn(left)?.compareTo(other)) ?? NaN;
}

function matches(left: Side, right: Side): boolean {
  if (left instanceof RegExp) return !(right instanceof RegExp) && matches(right, left);
  if (!(right instanceof RegExp)) return false;
  const textOf = (value: Value | undefined): string =>
    value === undefined || value === null || isCollection(value) ? '' : toText(value);
  return (listIn(left) ?? [left]).some((item) => right.test(textOf(item)));
}

function lengthOf(side: Side): number | undefined {
  if (typeof side === 'string') return side.length;
  return listIn(side)?.length;
}

const isIn: Operator = (left, right) => listIn(right)?.some((item) => equals(left, item)) ?? false;

function contains(left: Side, right: Side): boolean {
  return typeof left === 'string' ? typeof right === 'string' && left.includes(right) : isIn(right, left);
}

function isEmpty(left: Side, right: Side): boolean {
  const size = isValue(left) && isValueMap(left) ? left.size : lengthOf(left);
  return size !== undefined && (size === 0) === right;
}

const OPERATORS: Readonly<Record<string, Operator>> = {
  '==': equals,
  '!=': (left, right) => !equals(left, right),
  '===': isSame,
  '!==': (left, right) => !isSame(left, right),
  '<': (left, right) => order(left, right) < 0,
  '<=': (left, right) => order(left, right) <= 0,
  '>': (left, right) => order(left, right) > 0,
  '>=': (left, right) => order(left, right) >= 0,
  '=~': matches,
  in: isIn,
  nin: (left, right) => !isIn(left, right),
  contains,
  size: (left, right) => lengthOf(left) === Number(numberIn(right)?.whole),
  empty: isEmpty,
  all: (left, right) => listIn(left) !== undefined && (listIn(right)?.every((item) => isIn(item, left)) ?? false),
  subsetof: (left, right) => listIn(left)?.every((item) => isIn(item, right)) ?? false,
  anyof: (left, right) => listIn(left)?.some((item) => isIn(item, right)) ?? false,
  noneof: (left, right) => listIn(left)?.every((item) => !isIn(item, right)) ?? false,
};

export const isOperator = (name: string): boolean => Object.hasOwn(OPERATORS, name);

/** Undefined where a side that must be a list is none. Jayway then fails the whole filter, whatever else it says. */
export function holds(operator: string, left: Side, right: Side): boolean | undefined {
  const lacksList = (side: Side): boolean => !isValue(side) || !isCollection(side);
  if (/^(n?in|subsetof|anyof|noneof|all)$/.test(operator) && lacksList(right)) return undefined;
  if (operator.endsWith('of') && lacksList(left)) return undefined;
  return own(OPERATORS, operator)?.(left, right);
}
