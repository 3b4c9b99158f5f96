import { CamelError } from '../../values/camel-error';
import { converterTo, isValueList, isValueMap, toText } from '../../values/convert';
import { dateFormatter } from '../../values/date-format';
import type { Value } from '../../values/value';
import type { Expression, ExpressionEnvironment, Predicate } from '../expression';
import type { Span } from './ast';
import { javaTrim, toInteger } from './methods';
import { invalid, isQuoted, unsupported } from './spans';

/** A function's arguments, which it reads as it needs them. */
export interface Call {
  readonly name: Span;
  readonly args: readonly Span[];
  readonly environment: ExpressionEnvironment;
  /** With no argument at that index, the body. */
  value(index: number): Expression;
  condition(index: number): Predicate;
}

export interface SimpleFunction {
  readonly arity: readonly [least: number, most: number];
  compile(call: Call): Expression;
}

const define = (least: number, most: number, compile: SimpleFunction['compile']): SimpleFunction => ({
  arity: [least, most],
  compile,
});
const reading = (expression: Expression): SimpleFunction => define(0, 0, () => expression);

/** A function of one text, by default the body's. */
const ofText = (transform: (text: string) => Value): SimpleFunction =>
  define(0, 1, (call) => {
    const input = call.value(0);
    return (exchange) => ((text) => (text === null ? null : transform(text)))(toText(input(exchange)));
  });

function wordAt({ args }: Call, index: number): string {
  const span = args[index];
  if (span?.text.includes('${')) throw unsupported('a function inside this argument', span.offset);
  return span && isQuoted(span) ? span.text.slice(1, -1) : (span?.text ?? '');
}

function converted(call: Call, typeIndex: number, source: Expression): Expression {
  const convert = converterTo(wordAt(call, typeIndex));
  if (!convert) throw unsupported(`a conversion to ${wordAt(call, typeIndex)}`, call.name.offset);
  return (exchange) => convert(source(exchange));
}

const UNITS: Readonly<Record<string, number>> = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1, '': 1 };

const date = define(1, 1, (call) => {
  const [, command = '', offsets = '', pattern] = /^([^-+:]*)([^:]*)(?::(.*))?$/s.exec(wordAt(call, 0)) ?? [];
  const format = pattern === undefined ? undefined : dateFormatter(pattern);
  const header = /^header\.(.+)/.exec(command)?.[1];
  if (
    (pattern !== undefined && !format) ||
    !(header ?? /^(now|millis)$/.test(command)) ||
    !/^([-+](\d+(ms|[dhms]))*\d*)?$/.test(offsets)
  ) {
    throw unsupported(`\${date:${wordAt(call, 0)}}`, call.name.offset);
  }
  const distance = [...offsets.matchAll(/(\d+)([a-z]*)/g)].reduce(
    (sum, [, count, unit = '']) => sum + Number(count) * (UNITS[unit] ?? 0),
    0,
  );
  return ({ headers }) => {
    const source = header === undefined ? BigInt(call.environment.now()) : headers.get(header);
    if (!(source instanceof Date) && typeof source !== 'bigint') {
      throw new CamelError('java.lang.IllegalArgumentException', `The header ${header ?? ''} holds no Date or Long.`);
    }
    const moment = new Date(Number(source) + (offsets.startsWith('-') ? -distance : distance));
    return command === 'millis' ? BigInt(moment.getTime()) : (format?.(moment) ?? moment);
  };
});

const environmentVariable = define(1, 1, (call) => {
  const name = wordAt(call, 0).toUpperCase();
  const value =
    call.environment.environmentVariable(name) ?? call.environment.environmentVariable(name.replaceAll('-', '_'));
  return () => value ?? null;
});

const functions: Readonly<Record<string, SimpleFunction>> = {
  body: reading(({ body }) => body),
  'in.body': reading(({ body }) => body),
  bodyOneLine: reading(({ body }) => toText(body)?.replace(/\r?\n/g, '') ?? null),
  headers: reading(({ headers }) => new Map(headers)),
  variables: reading(({ variables }) => new Map(variables)),
  id: reading(({ messageId }) => messageId),
  exchangeId: reading(({ id }) => id),
  routeId: reading(({ routeId }) => routeId ?? null),
  fromRouteId: reading(({ fromRouteId }) => fromRouteId ?? null),
  'exception.message': reading(({ exception }) => exception?.message ?? null),
  // The engine has one thread.
  threadName: reading(() => 'signalbox'),
  null: reading(() => null),
  bodyAs: define(1, 1, (call) => converted(call, 0, ({ body }) => body)),
  headerAs: define(2, 2, (call) => {
    const name = wordAt(call, 0);
    return converted(call, 1, ({ headers }) => headers.get(name));
  }),
  uppercase: ofText((text) => text.toUpperCase()),
  lowercase: ofText((text) => text.toLowerCase()),
  trim: ofText(javaTrim),
  length: define(0, 1, (call) => {
    const input = call.value(0);
    return (exchange) => {
      const value = input(exchange);
      if (value instanceof Uint8Array || isValueList(value)) return value.length;
      return isValueMap(value) ? value.size : (toText(value)?.length ?? 0);
    };
  }),
  replace: define(2, 3, (call) => {
    const spelt: Readonly<Record<string, string>> = { '&quot;': '"', '&apos;': "'", '&empty;': '' };
    const [from = '', to = ''] = [0, 1].map((index) =>
      wordAt(call, index).replace(/&(quot|apos|empty);/g, (entity) => spelt[entity] ?? ''),
    );
    const input = call.value(2);
    return (exchange) => toText(input(exchange))?.replaceAll(from, () => to) ?? null;
  }),
  iif: define(3, 3, (call) => {
    const [matches, then, otherwise] = [call.condition(0), call.value(1), call.value(2)];
    return (exchange) => (matches(exchange) ? then : otherwise)(exchange);
  }),
  random: define(1, 2, (call) => {
    const [low, high] = call.args.length === 1 ? [(): Value => 0, call.value(0)] : [call.value(0), call.value(1)];
    return (exchange) => {
      const [from, to] = [toInteger(low(exchange)), toInteger(high(exchange))];
      if (to <= from)
        throw new CamelError('java.lang.IllegalArgumentException', 'random needs a maximum above its minimum.');
      return from + Math.floor(call.environment.random() * (to - from));
    };
  }),
  uuid: define(0, 1, (call) => {
    if (!/^(|default|random)$/.test(wordAt(call, 0))) throw unsupported(`uuid(${wordAt(call, 0)})`, call.name.offset);
    const hex = (): string => crypto.randomUUID().replaceAll('-', '').toUpperCase();
    return wordAt(call, 0) === 'random' ? () => crypto.randomUUID() : () => `${hex().slice(0, 15)}-${hex().slice(16)}`;
  }),
  properties: define(1, 1, (call) => {
    const [, key = '', fallback] = /^([^:]*)(?::(.*))?$/s.exec(wordAt(call, 0)) ?? [];
    const value = call.environment.property(key) ?? fallback;
    if (value === undefined)
      throw invalid(`The property ${key} has no value. Add it to application.properties.`, call.name.offset);
    return () => value;
  }),
  date,
  env: environmentVariable,
  sysenv: environmentVariable,
};

export function functionNamed(name: string): SimpleFunction | undefined {
  return Object.hasOwn(functions, name) ? functions[name] : undefined;
}
