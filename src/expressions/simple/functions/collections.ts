import { CamelError } from '../../../values/camel-error';
import { convert, toText } from '../../../values/convert';
import type { Value } from '../../../values/value';
import type { Expression } from '../../expression';
import { itemsOf, sizeOf } from '../items';
import { checkRegex, split } from '../regex';
import { invalid, unsupported } from '../spans';
import type { Call, Functions } from './call';

/** A function of any number of values. */
export function variadic(call: Call, combine: (values: Value[]) => Value): Expression {
  const args = call.split('trimmed and unquoted', 0, Infinity).map((arg) => call.value(arg));
  return (exchange) => combine(args.map((arg) => arg(exchange)));
}

const empties = new Map(Object.entries<Value>({ string: '', list: [], map: new Map() }));

function empty(call: Call): Expression {
  const type = call.word(call.inside).toLowerCase();
  const value = empties.get(type);
  if (type === 'set') throw unsupported('a Set', call.inside.offset);
  if (value === undefined) throw invalid(`${call.name.text} takes String, List, Map or Set.`, call.inside.offset);
  return () => value;
}

const MAX_RANGE = 1_000_000;

function withCount(call: Call, pick: (items: readonly Value[], count: number) => Value): Expression {
  const count = call.value(call.inside);
  return (exchange) => pick(itemsOf(exchange.body), Number(convert(count(exchange), 'java.lang.Integer')));
}

export const collectionFunctions: Functions = {
  'empty()': empty,
  'newEmpty()': empty,
  'size()': (call) => call.ofValue((value) => sizeOf(value) ?? Number(value !== null)),
  'isEmpty()': (call) => call.ofValue((value) => itemsOf(value).every((item) => item === null)),
  'list()': (call) => variadic(call, (values) => values),
  'map()'(call) {
    if (call.split('trimmed and unquoted', 0, Infinity).length % 2 === 1)
      throw invalid('map takes a value for every key.', call.name.offset);
    return variadic(call, (values) => {
      const keys = values.filter((_value, at) => at % 2 === 0);
      return new Map(keys.map((key, at) => [toText(key) ?? 'null', values[2 * at + 1] ?? null]));
    });
  },
  'reverse()': (call) =>
    call.isEmpty
      ? ({ body }) => itemsOf(body).toReversed()
      : variadic(call, (values) => values.flatMap(itemsOf).reverse()),
  'distinct()'(call) {
    const items = call.isEmpty ? call.value(undefined) : variadic(call, (values) => values.flatMap(itemsOf));
    return (exchange) => [...new Set(itemsOf(items(exchange)))];
  },
  'range()'(call) {
    const bounds = call.split('trimmed and unquoted', 1, 2).map((arg) => call.text(arg));
    return (exchange) => {
      const [to = 0, from = 1] = bounds.map((bound) => Number(convert(bound(exchange), 'java.lang.Integer'))).reverse();
      if (to - from > MAX_RANGE)
        throw new CamelError('java.lang.OutOfMemoryError', 'A range holds at most a million numbers.');
      return from >= 0 && from < to ? Array.from({ length: to - from }, (_, at) => from + at) : null;
    };
  },
  'skip()': (call) => withCount(call, (items, count) => items.slice(count)),
  'collate()': (call) =>
    withCount(call, (items, count) =>
      Array.from({ length: Math.ceil(items.length / Math.max(count, 1)) }, (_, at) =>
        items.slice(at * count, (at + 1) * count),
      ),
    ),
  'split()'(call) {
    const args = call.split('unquoted', 0, 2);
    const last = args.at(-1);
    const [input, separator] = [call.text(args.at(-2)), last ? call.word(last) : ','];
    checkRegex(separator, call.inside.offset);
    return (exchange) => {
      const text = input(exchange);
      return text === null ? null : split(text, separator);
    };
  },
  'join()'(call) {
    const [between, before, source] = call.split('unquoted', 0, 3);
    const [separator, prefix] = [between ? call.word(between) : ',', before ? call.word(before) : ''];
    const input = call.value(source);
    return (exchange) => {
      const value = input(exchange);
      if (value === null) throw new CamelError('java.lang.IllegalArgumentException', 'There is nothing to join.');
      let text = '';
      for (const item of itemsOf(value)) if (item !== null) text += (text && separator) + prefix + toText(item);
      return text;
    };
  },
};
