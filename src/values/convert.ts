import { BigNumber } from './big-number';
import { CamelError } from './camel-error';
import { dateFormatter } from './date-format';
import { JavaDouble } from './double';
import { isBlank, javaTrim } from './java-text';
import { JsonNode } from './json-node';
import { JavaObject, XmlNodes, XmlValue, type Present, type Value } from './value';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
const formatDate = dateFormatter('EEE MMM dd HH:mm:ss zzz yyyy');

export const isValueList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isValueMap = (value: Value): value is ReadonlyMap<string, Value> => value instanceof Map;
export const isNumber = (value: Value): value is number | bigint | JavaDouble | BigNumber =>
  typeof value === 'number' || typeof value === 'bigint' || value instanceof JavaDouble || value instanceof BigNumber;

const groups = new WeakSet<readonly Value[]>();

/** The list that one of Camel's grouping strategies makes. As text, it says only how long it is. */
export function asGroup(items: readonly Value[]): Value {
  groups.add(items);
  return items;
}

export const isGroup = (items: readonly Value[]): boolean => groups.has(items);

/** Camel's conversion to String. Null stays null. */
export function toText(value: Present): string;
export function toText(value: Value): string | null;
export function toText(value: Value): string | null {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return new JavaDouble(value).toString();
  if (value instanceof Uint8Array) return decoder.decode(value);
  if (value instanceof Date) return formatDate?.(value) ?? '';
  if (isValueList(value) && isGroup(value)) return `List<Exchange>(${String(value.length)} elements)`;
  if (isValueList(value)) return `[${value.map(itemText).join(', ')}]`;
  if (isValueMap(value)) return `{${[...value].map(([key, item]) => `${key}=${itemText(item)}`).join(', ')}}`;
  return value instanceof JsonNode ? value.text : value.toString();
}

/** What Camel reads from the value as from a stream. Undefined where it has no such converter. */
export function streamedText(value: Value): string | undefined {
  if (value === null || typeof value === 'boolean' || isNumber(value) || isValueList(value) || isValueMap(value))
    return undefined;
  return value instanceof JsonNode ? value.toString() : toText(value);
}

/** For a value that `streamedText` has no text of. */
export const noConverter = (value: Value, wanted: string): CamelError =>
  new CamelError(
    'org.apache.camel.NoTypeConversionAvailableException',
    value === null ? `There is no ${wanted}.` : `A ${javaTypeOf(value)} is no ${wanted}. Marshal or convert it first.`,
  );

/** Inside a list or a map it is Java that makes the text, and not Camel's converters. */
const itemText = (item: Value): string => (item instanceof JsonNode ? item.toString() : (toText(item) ?? 'null'));

/** The Java class that Camel would hold the value in. */
export function javaTypeOf(value: Present): string {
  if (typeof value === 'string') return 'java.lang.String';
  if (typeof value === 'number') {
    if (value === (value | 0)) return 'java.lang.Integer';
    return Number.isSafeInteger(value) ? 'java.lang.Long' : 'java.lang.Double';
  }
  if (typeof value === 'bigint') return 'java.lang.Long';
  if (typeof value === 'boolean') return 'java.lang.Boolean';
  if (value instanceof JavaObject) return value.javaType;
  if (value instanceof Uint8Array) return 'byte[]';
  if (value instanceof Date) return 'java.util.Date';
  return isValueList(value) ? 'java.util.ArrayList' : 'java.util.LinkedHashMap';
}

/** What Java's `Class.getName` gives. */
export const binaryNameOf = (value: Present): string => (value instanceof Uint8Array ? '[B' : javaTypeOf(value));

// A converter gives null where Camel has none for the type, and undefined for text that it cannot read.

const textOf = (value: Present): string | null =>
  typeof value === 'string' || value instanceof Uint8Array || value instanceof JsonNode ? toText(value) : null;

/** Java's cast of a double, which stops at the ends of the range. */
function truncate(double: number, bits: number): bigint | null {
  if (Number.isNaN(double)) return null;
  const limit = 2 ** (bits - 1);
  return double >= limit ? BigInt(limit) - 1n : BigInt(Math.trunc(Math.max(double, -limit)));
}

function toWhole(value: Present, bits: number): bigint | null | undefined {
  if (typeof value === 'bigint') return BigInt.asIntN(bits, value);
  if (typeof value === 'number')
    return Number.isSafeInteger(value) ? BigInt.asIntN(bits, BigInt(value)) : truncate(value, bits);
  if (value instanceof JavaDouble) return truncate(value.value, bits);
  if (value instanceof BigNumber) return BigInt.asIntN(bits, value.whole);
  const text = value instanceof XmlValue ? value.content : textOf(value);
  if (text === null) return null;
  const whole = /^[-+]?0*\d{1,19}$/.test(text) ? BigInt(text) : undefined;
  return whole !== undefined && BigInt.asIntN(bits, whole) === whole ? whole : undefined;
}

function toInteger(value: Present): Value | undefined {
  const whole = toWhole(value, 32);
  return typeof whole === 'bigint' ? Number(whole) : whole;
}

export function asDouble(value: Present): number | undefined {
  if (isNumber(value)) return value instanceof JavaDouble ? value.value : Number(value);
  const text = javaTrim(textOf(value) ?? '');
  return /^[-+]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?[dDfF]?)$/.test(text) ? parseFloat(text) : undefined;
}

function toDouble(value: Present): Value | undefined {
  const double = asDouble(value);
  if (double !== undefined) return new JavaDouble(double);
  return textOf(value) === null ? null : undefined;
}

/** Camel has no converter that makes one. */
const toBigDecimal = (value: Present): Value => (javaTypeOf(value) === 'java.math.BigDecimal' ? value : null);

function toBigInteger(value: Present): Value | undefined {
  if (isNumber(value)) return BigNumber.integer(BigNumber.parse(toText(value))?.whole ?? 0n);
  if (typeof value !== 'string') return null;
  return /^[-+]?\d+$/.test(value) ? BigNumber.integer(BigInt(value)) : undefined;
}

function toBoolean(value: Present): Value {
  if (typeof value === 'boolean') return value;
  if (value instanceof XmlNodes) return value.nodes.length > 0;
  if (javaTypeOf(value) === 'java.lang.Integer') return Number(value) > 0;
  const text = textOf(value)?.toLowerCase();
  return text === 'true' || text === 'false' ? text === 'true' : null;
}

function toBytes(value: Present): Value | undefined {
  if (isValueList(value)) return value.length === 0 ? new Uint8Array() : undefined;
  if (typeof value === 'string' || value instanceof XmlValue || value instanceof JsonNode)
    return encoder.encode(streamedText(value));
  return value instanceof Uint8Array ? value : null;
}

function toDate(value: Present): Value {
  const date = javaTypeOf(value) === 'java.lang.Long' ? new Date(Number(value)) : value;
  return date instanceof Date && !Number.isNaN(date.getTime()) ? date : null;
}

const converters = new Map<string, (value: Present) => Value | undefined>([
  ['java.lang.String', toText],
  ['java.lang.Integer', toInteger],
  ['java.lang.Long', (value) => (value instanceof Date ? BigInt(value.getTime()) : toWhole(value, 64))],
  ['java.lang.Double', toDouble],
  ['java.math.BigDecimal', toBigDecimal],
  ['java.math.BigInteger', toBigInteger],
  ['java.lang.Boolean', toBoolean],
  ['byte[]', toBytes],
  ['java.util.Date', toDate],
  ['java.lang.Object', (value) => value],
]);

const wrappers = new Map(Object.entries({ int: 'Integer', long: 'Long', double: 'Double', boolean: 'Boolean' }));

/** `int` and `Integer` are both `java.lang.Integer`. Camel knows only a few classes without their package. */
export function qualify(javaType: string): string {
  if (javaType === 'java.lang.byte[]') return 'byte[]';
  const name = wrappers.get(javaType) ?? javaType;
  return /^(String|Integer|Long|Double|Boolean)$/.test(name) ? `java.lang.${name}` : name;
}

/** Undefined where the value has no such form. */
export function tryConvert(value: Value, javaType: string): Value | undefined {
  return value === null ? undefined : (converters.get(javaType)?.(value) ?? undefined);
}

/**
 * A conversion as Camel's: it fails on text that cannot be read, and gives null for a value of an unrelated type.
 * Undefined for a type that cannot be made here.
 */
export function converterTo(written: string): ((value: Value) => Value) | undefined {
  const javaType = qualify(written);
  if (!converters.has(javaType)) return undefined;
  if (written === 'boolean')
    return (value) => (value === null ? null : (toBoolean(value) ?? unreadable(value, written)));
  // To Camel, an Integer or a Long already is any primitive number.
  const keepsWhole = wrappers.has(written);
  return (value) =>
    keepsWhole && (typeof value === 'number' || typeof value === 'bigint') ? value : convert(value, javaType);
}

/** As `converterTo`, for a qualified name. */
export function convert(value: Value, javaType: string): Value {
  if (value === null) return null;
  const converted = converters.has(javaType) ? converters.get(javaType)?.(value) : null;
  return converted === undefined ? unreadable(value, javaType) : converted;
}

function unreadable(value: Present, javaType: string): never {
  const isNumeric = /Integer|Long|Double|BigDecimal/.test(javaType);
  const cause = isNumeric ? 'java.lang.NumberFormatException' : 'java.lang.IllegalArgumentException';
  const message = `"${toText(value).slice(0, 80)}" is not a ${javaType}.`;
  throw new CamelError(cause, message).inside('org.apache.camel.TypeConversionException');
}

/** Whether Camel takes the value as true where it needs a predicate. */
export function isTruthy(value: Value): boolean {
  if (typeof value === 'string') return !isBlank(value) && javaTrim(value).toLowerCase() !== 'false';
  if (value instanceof XmlNodes) return value.nodes.length > 0;
  return isValueList(value) ? value.length > 0 : value !== null && value !== false;
}
