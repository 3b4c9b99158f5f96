import { CamelError } from '../../values/camel-error';
import { coercedCompare, coercedEquals } from '../../values/compare';
import { isValueList, javaTypeOf, qualify, toText } from '../../values/convert';
import type { Value } from '../../values/value';
import { javaRegex } from './regex';

type Operator = (left: Value, right: Value) => boolean;

/** Camel's operators differ in what they make of two nulls. One null never matches. */
const onValues =
  (bothNull: boolean, test: (left: NonNullable<Value>, right: NonNullable<Value>) => boolean): Operator =>
  (left, right) =>
    left === null || right === null ? bothNull && left === right : test(left, right);

const onText = (test: (left: string, right: string) => boolean): Operator =>
  onValues(true, (left, right) => test(toText(left) ?? '', toText(right) ?? ''));

const atLeast = onValues(true, (left, right) => coercedCompare(left, right) >= 0);
const atMost = onValues(true, (left, right) => coercedCompare(left, right) <= 0);
const containsText = onText((left, right) => left.includes(right));

const operators = new Map<string, Operator>(
  Object.entries<Operator>({
    '==': (left, right) => coercedEquals(left, right),
    '=~': (left, right) => coercedEquals(left, right, true),
    '>': onValues(false, (left, right) => coercedCompare(left, right) > 0),
    '<': onValues(true, (left, right) => coercedCompare(left, right) < 0),
    '>=': atLeast,
    '<=': atMost,
    '~~': onText((left, right) => left.toLowerCase().includes(right.toLowerCase())),
    contains(left, right) {
      if (isValueList(left)) return left.includes(right);
      return typeof left === 'string' || left instanceof Uint8Array
        ? containsText(left, right)
        : coercedEquals(left, right);
    },
    startsWith: onText((left, right) => left.startsWith(right)),
    endsWith: onText((left, right) => left.endsWith(right)),
    regex: (left, right) => left !== null && javaRegex(toText(right) ?? '', 'whole').test(toText(left) ?? ''),
    in: (left, right) =>
      (isValueList(right) ? right : (toText(right)?.split(',') ?? [])).some((item) => coercedEquals(left, item)),
    is: (left, right) => left !== null && javaTypeOf(left) === qualify(toText(right) ?? ''),
    range(left, right) {
      const [, low, high] = /^(\d+)\.\.(\d+)$/.exec(toText(right) ?? '') ?? [];
      if (low !== undefined && high !== undefined) return atLeast(left, low) && atMost(left, high);
      throw new CamelError(
        'org.apache.camel.language.simple.types.SimpleIllegalSyntaxException',
        "A range is written 'from..to'.",
      );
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

export function operatorFor(written: string): Operator {
  const operator = operators.get(baseOperator(written)) as Operator;
  return /^(!|not )/.test(written) ? (left, right) => !operator(left, right) : operator;
}
