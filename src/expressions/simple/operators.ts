import { CamelError } from '../../values/camel-error';
import { coercedCompare, coercedEquals, javaEquals } from '../../values/compare';
import { convert, isNumber, isValueList, isValueMap, javaTypeOf, qualify, toText } from '../../values/convert';
import type { Present, Value } from '../../values/value';
import type { Span } from './ast';
import { itemsOf } from './items';
import { required } from './methods';
import { checkRegex, javaRegex } from './regex';
import { invalid, unsupported } from './spans';

type Operator = (left: Value, right: Value) => boolean;

/** Camel's operators differ in what they make of two nulls. One null never matches. */
const onValues =
  (bothNull: boolean, test: (left: Present, right: Present) => boolean): Operator =>
  (left, right) =>
    left === null || right === null ? bothNull && left === right : test(left, right);

const atLeast = onValues(true, (left, right) => coercedCompare(left, right) >= 0);
const atMost = onValues(true, (left, right) => coercedCompare(left, right) <= 0);

const containing = (ignoreCase: boolean): Operator =>
  onValues(true, (left, right) => {
    const text = (value: Value): string => (ignoreCase ? toText(value)?.toLowerCase() : toText(value)) ?? 'null';
    if (typeof left === 'string' || left instanceof Uint8Array) return text(left).includes(text(right));
    if (!isValueList(left)) return itemsOf(left).some((item) => coercedEquals(right, item, ignoreCase));
    return left.some((item) => (ignoreCase ? text(item).includes(text(right)) : javaEquals(item, right)));
  });

export const containsIgnoringCase = containing(true);

const operators = new Map(
  Object.entries<Operator>({
    '==': (left, right) => coercedEquals(left, right),
    '=~': (left, right) => coercedEquals(left, right, true),
    '>': onValues(false, (left, right) => coercedCompare(left, right) > 0),
    '<': onValues(true, (left, right) => coercedCompare(left, right) < 0),
    '>=': atLeast,
    '<=': atMost,
    contains: containing(false),
    '~~': containsIgnoringCase,
    startsWith: onValues(true, (left, right) => toText(left).startsWith(toText(right))),
    endsWith: onValues(true, (left, right) => toText(left).endsWith(toText(right))),
  }),
);

const syntaxError = (message: string): CamelError =>
  new CamelError('org.apache.camel.language.simple.types.SimpleIllegalSyntaxException', message);

const supertypes = new Map<string, (value: Value) => boolean>([
  ['java.lang.Object', (value) => value !== null],
  ['java.lang.Number', isNumber],
  ['java.lang.CharSequence', (value) => typeof value === 'string'],
  ['java.util.Collection', isValueList],
  ['java.util.List', isValueList],
  ['java.util.Map', isValueMap],
]);
const FINAL_TYPE = /^(java\.lang\.(String|Integer|Long|Double|Boolean)|java\.util\.Date|byte\[\])$/;

/** Operators that read their right side first: once, where it is plain text. Each may throw `CamelError`. */
const reading = new Map(
  Object.entries<(right: Value) => (left: Value) => boolean>({
    regex(right) {
      const regex = javaRegex(toText(required(right)), 'whole');
      return (left) => left !== null && regex.test(toText(left));
    },
    in(right) {
      const items = itemsOf(right);
      return (left) =>
        items.some((item) => coercedEquals(left, left === null ? item : convert(item, javaTypeOf(left))));
    },
    is(right) {
      const written = toText(right) ?? 'null';
      // No object is an instance of a primitive.
      if (/^(int|long|double|boolean)$/.test(written)) return () => false;
      const javaType = qualify(written);
      if (FINAL_TYPE.test(javaType)) return (left) => left !== null && javaTypeOf(left) === javaType;
      const test = supertypes.get(javaType);
      if (!test) throw syntaxError(`Signalbox cannot test for the type ${javaType}.`);
      return test;
    },
    range(right) {
      const [, low, high] = /^(\d+)\.\.(\d+)$/.exec(toText(required(right))) ?? [];
      if (low === undefined || high === undefined) throw syntaxError("A range is written 'from..to'.");
      return (left) => atLeast(left, low) && atMost(left, high);
    },
  }),
);

const synonyms: Readonly<Record<string, string>> = {
  '!=': '!==',
  'starts with': 'startsWith',
  'ends with': 'endsWith',
};

/** The operator without its negation, under its one name. */
export function baseOperator(written: string): string {
  return (synonyms[written] ?? written).replace(/^(!|not )/, '');
}

function positive(name: string, literal: string | undefined, offset: number): Operator {
  const read = reading.get(name);
  if (!read) return operators.get(name) as Operator;
  if (literal === undefined) return (left, right) => read(right)(left);
  if (name === 'regex') checkRegex(literal, offset);
  try {
    return read(literal);
  } catch (error) {
    throw name === 'is'
      ? unsupported(`a test for the type ${literal}`, offset)
      : invalid((error as Error).message, offset);
  }
}

/** `literal` is the right side, where that is plain text. Throws `ExpressionError`. */
export function operatorFor({ text, offset }: Span, literal: string | undefined): Operator {
  const operator = positive(baseOperator(text), literal, offset);
  return /^(!|not )/.test(text) ? (left, right) => !operator(left, right) : operator;
}
