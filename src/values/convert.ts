import { CamelError } from './camel-error';
import { dateFormatter } from './date-format';
import { JavaDouble } from './double';
import { JavaObject, type Value } from './value';

type Present = NonNullable<Value>;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
const formatDate = dateFormatter('EEE MMM dd HH:mm:ss zzz yyyy');

export const isValueList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isValueMap = (value: Value): value is ReadonlyMap<string, Value> => value instanceof Map;

/** Camel's conversion to String. Null stays null. */
export function toText(value: Value): string | null {
  if (value === null || typeof value === 'string') return value;
  if (value instanceof Uint8Array) return decoder.decode(value);
  if (value instanceof Date) return formatDate?.(value) ?? '';
  if (isValueList(value)) return `[${value.map((item) => toText(item) ?? 'null').join(', ')}]`;
  if (isValueMap(value)) return `{${[...value].map(([key, item]) => `${key}=${toText(item) ?? 'null'}`).join(', ')}}`;
  return value.toString();
}

/** The Java class that Camel would hold the value in. */
export function javaTypeOf(value: Present): string {
  if (typeof value === 'string') return 'java.lang.String';
  if (typeof value === 'number') return 'java.lang.Integer';
  if (typeof value === 'bigint') return 'java.lang.Long';
  if (typeof value === 'boolean') return 'java.lang.Boolean';
  if (value instanceof JavaObject) return value.javaType;
  if (value instanceof Uint8Array) return 'byte[]';
  if (value instanceof Date) return 'java.util.Date';
  return isValueList(value) ? 'java.util.ArrayList' : 'java.util.LinkedHashMap';
}

function asWhole(value: Present, bits: number): bigint | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return BigInt.asIntN(bits, BigInt(value));
  if (value instanceof JavaDouble) return Number.isFinite(value.value) ? BigInt(Math.trunc(value.value)) : undefined;
  if (value instanceof Date) return BigInt(value.getTime());
  const text = toText(value) ?? '';
  const whole = /^[-+]?\d{1,19}$/.test(text) ? BigInt(text) : undefined;
  return whole === undefined || BigInt.asIntN(bits, whole) !== whole ? undefined : whole;
}

export function asDouble(value: Present): number | undefined {
  if (value instanceof JavaDouble) return value.value;
  const text = (toText(value) ?? '').trim();
  return /^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/.test(text) ? Number(text) : undefined;
}

/** Each gives undefined for a value that it cannot convert. */
const converters: ReadonlyMap<string, (value: Present) => Value | undefined> = new Map<
  string,
  (value: Present) => Value | undefined
>([
  ['java.lang.String', toText],
  ['java.lang.Long', (value) => asWhole(value, 64)],
  ['java.lang.Integer', (value) => ((whole) => (whole === undefined ? undefined : Number(whole)))(asWhole(value, 32))],
  [
    'java.lang.Double',
    (value) => ((double) => (double === undefined ? undefined : new JavaDouble(double)))(asDouble(value)),
  ],
  [
    'java.lang.Boolean',
    (value) => ({ true: true, false: false })[/^(true|false)$/.exec(toText(value)?.toLowerCase() ?? '')?.[0] ?? ''],
  ],
  ['byte[]', (value) => (value instanceof Uint8Array ? value : encoder.encode(toText(value) ?? ''))],
]);

const primitives = new Map(Object.entries({ int: 'Integer', long: 'Long', double: 'Double', boolean: 'Boolean' }));

/** `int` and `Integer` are both `java.lang.Integer`. */
export function qualify(javaType: string): string {
  return /^\w+$/.test(javaType) ? `java.lang.${primitives.get(javaType) ?? javaType}` : javaType;
}

/** Undefined where the value has no such form. */
export function tryConvert(value: Present, javaType: string): Value | undefined {
  return converters.get(javaType)?.(value);
}

/** A conversion that fails as Camel's does, or undefined for a type that cannot be made here. */
export function converterTo(written: string): ((value: Value) => Value) | undefined {
  const javaType = qualify(written);
  if (!converters.has(javaType)) return undefined;
  return (value) => {
    const converted = value === null ? null : tryConvert(value, javaType);
    if (converted !== undefined) return converted;
    throw new CamelError(
      'org.apache.camel.TypeConversionException',
      `"${(toText(value) ?? '').slice(0, 80)}" is not a ${javaType}.`,
    );
  };
}

/** Whether Camel takes the value as true where it needs a predicate. */
export function isTruthy(value: Value): boolean {
  if (typeof value === 'string') return !/^(false)?$/i.test(value.trim());
  return isValueList(value) ? value.length > 0 : value !== null && value !== false;
}
