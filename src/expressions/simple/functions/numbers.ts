import { CamelError } from '../../../values/camel-error';
import { asDouble, convert, tryConvert } from '../../../values/convert';
import { JavaDouble } from '../../../values/double';
import type { Expression } from '../../expression';
import { itemsOf } from '../items';
import { toInteger } from '../methods';
import type { Call, Functions } from './call';
import { variadic } from './collections';

const LONG = 'java.lang.Long';

function rounding(call: Call, round: (value: number) => number): Expression {
  return call.ofValue((value) => {
    const double = convert(value, 'java.lang.Double');
    return double === null ? null : (tryConvert(new JavaDouble(round(asDouble(double) ?? NaN)), LONG) ?? 0n);
  });
}

/** Camel counts in Longs, and skips whatever is not one. */
function ofLongs(call: Call, combine: (longs: bigint[]) => bigint): Expression {
  return variadic(call, (values) => {
    const items = values.flatMap(itemsOf).map((item) => tryConvert(item, LONG));
    const longs = items.filter((item) => typeof item === 'bigint');
    return longs.length > 0 ? combine(longs) : null;
  });
}

const sum = (longs: bigint[]): bigint => longs.reduce((a, b) => BigInt.asIntN(64, a + b));

export const numberFunctions: Functions = {
  'abs()': (call) =>
    call.ofValue((value) => {
      const long = convert(value, LONG);
      return typeof long === 'bigint' && long < 0n ? BigInt.asIntN(64, -long) : long;
    }),
  'floor()': (call) => rounding(call, Math.floor),
  'ceil()': (call) => rounding(call, Math.ceil),
  'sum()': (call) => ofLongs(call, sum),
  'average()': (call) => ofLongs(call, (longs) => sum(longs) / BigInt(longs.length)),
  'max()': (call) => ofLongs(call, (longs) => longs.reduce((a, b) => (a > b ? a : b))),
  'min()': (call) => ofLongs(call, (longs) => longs.reduce((a, b) => (a < b ? a : b))),
  'random()'(call) {
    const args = call.split('trimmed', 1, 2);
    const [low, high] = [args.length > 1 ? call.value(args[0]) : () => 0, call.value(args.at(-1))];
    return (exchange) => {
      const [from, to] = [toInteger(low(exchange)), toInteger(high(exchange))];
      if (to <= from)
        throw new CamelError('java.lang.IllegalArgumentException', 'random needs a maximum above its minimum.');
      return from + Math.floor(call.environment.random() * (to - from));
    };
  },
};
