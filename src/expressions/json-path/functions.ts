// The functions that may end one of Jayway's paths.

import { own } from '../../model/node';
import { CamelError } from '../../values/camel-error';
import { isNumber, isValueList, isValueMap, toText } from '../../values/convert';
import { JavaDouble } from '../../values/double';
import type { Value } from '../../values/value';

type PathFunction = (target: Value, parameters: readonly Value[]) => Value;

const failure = (message: string): CamelError => new CamelError('com.jayway.jsonpath.JsonPathException', message);
const listOrNone = (value: Value): readonly Value[] => (isValueList(value) ? value : []);
const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);
const mean = (numbers: readonly number[]): number => sum(numbers) / numbers.length;

const aggregating =
  (result: (numbers: readonly number[]) => number): PathFunction =>
  (target, parameters) => {
    const numbers = [...listOrNone(target), ...parameters.flat()].filter(isNumber);
    if (numbers.length === 0) throw failure('The function was given no numbers.');
    return new JavaDouble(result(numbers.map((number) => Number(toText(number)))));
  };

function itemOf(target: Value, index: number): Value {
  if (!isValueList(target)) throw failure('The function needs an array.');
  const item = target.at(index);
  if (item === undefined)
    throw new CamelError('java.lang.IndexOutOfBoundsException', `The array has no item ${String(index)}.`);
  return item;
}

function length(target: Value): Value {
  if (isValueMap(target)) return target.size;
  return isValueList(target) ? target.length : null;
}

function concat(target: Value, parameters: readonly Value[]): Value {
  const texts = listOrNone(target).filter((item) => typeof item === 'string');
  return [...texts, ...parameters.flat().map((item) => toText(item))].join('');
}

const FUNCTIONS: Readonly<Record<string, PathFunction>> = {
  length,
  size: length,
  concat,
  sum: aggregating(sum),
  avg: aggregating(mean),
  min: aggregating((numbers) => numbers.reduce((least, next) => Math.min(least, next))),
  // Jayway begins with the smallest positive double, so no maximum is below that.
  max: aggregating((numbers) => numbers.reduce((most, next) => Math.max(most, next), Number.MIN_VALUE)),
  stddev: aggregating((numbers) =>
    Math.sqrt(mean(numbers.map((number) => number ** 2)) - sum(numbers) ** 2 / numbers.length / numbers.length),
  ),
  keys: (target) => (isValueMap(target) ? [...target.keys()] : null),
  first: (target) => itemOf(target, 0),
  last: (target) => itemOf(target, -1),
  index: (target, [index = null]) => itemOf(target, Number(toText(index))),
  append: (target, parameters) => (isValueList(target) ? [...target, ...parameters] : target),
};

export function callFunction(name: string, target: Value, parameters: readonly Value[]): Value {
  const known = own(FUNCTIONS, name);
  if (!known) throw new CamelError('com.jayway.jsonpath.InvalidPathException', `JSONPath has no function ${name}().`);
  return known(target, parameters);
}
