import type { ExchangeView, Expression } from '../../expressions/expression';
import type { Path } from '../../expressions/json-path/ast';
import { compileSimple } from '../../expressions/simple';
import { CamelError } from '../../values/camel-error';
import { converterTo, isTruthy, isValueList, isValueMap, streamedText, toText } from '../../values/convert';
import { unwrapped } from '../../values/json-node';
import { jsonText, parseJson } from '../../values/json-text';
import type { Value } from '../../values/value';
import { library } from '../compiling/libraries';
import { unsupported } from '../findings';
import { asCamelError } from '../running/processor';
import type { Language, LanguageContext } from './language';

const OPTIONS = /^(DEFAULT_PATH_LEAF_TO_NULL|ALWAYS_RETURN_LIST|SUPPRESS_EXCEPTIONS|REQUIRE_PROPERTIES)$/;
const EASY_PREDICATE = /^(?!\$)(?:(\S+)\.)?([^.\s]+)( (?:[=!<>]=|[<>]|=~|n?in|size|empty) .*)$/s;

/** `price < 10` is short for a filter. */
function expanded(text: string): string {
  const [, owner = '.*', name, rest = ''] = EASY_PREDICATE.exec(text) ?? [];
  return name === undefined ? text : `$.${owner}[?(@.${name}${rest})]`;
}

function documentIn(input: Value): Value {
  if (isValueMap(input) || isValueList(input)) return input;
  if (streamedText(input) === undefined)
    throw new CamelError('org.apache.camel.CamelExchangeException', 'There is no JSON to read.');
  if (input === '') throw new CamelError('java.lang.IllegalArgumentException', 'The JSON is empty.');
  try {
    return parseJson(toText(input) ?? '');
  } catch (error) {
    throw asCamelError(error).inside('com.jayway.jsonpath.InvalidJsonException');
  }
}

/** Camel reads a path only when a message comes, so a bad one does not keep the route from starting. */
function pathOf(text: string, { options, environment, warn }: LanguageContext): (exchange: ExchangeView) => Path {
  const { parsePath } = library('jsonPath');
  if (options.boolean('allowSimple') !== false && /\$\{[^}]+\}/.test(text)) {
    const computed = compileSimple(text, environment);
    return (exchange) => parsePath(toText(computed(exchange)) ?? '');
  }
  try {
    const path = parsePath(text);
    return () => path;
  } catch (error) {
    warn(`${asCamelError(error).message} Every message fails here.`);
    return () => parsePath(text);
  }
}

function asTexts(found: Value): Value {
  if (isValueList(found)) return found.map((item) => jsonText(item));
  return isValueMap(found) ? new Map([...found].map(([key, item]) => [key, jsonText(item)])) : jsonText(found);
}

function queryOf(text: string, context: LanguageContext): Expression {
  const { options, input } = context;
  const { readPath } = library('jsonPath');
  const path = pathOf(text, context);
  const chosen = options.text('option')?.split(/\s*,\s*/) ?? [];
  const other = chosen.find((option) => !OPTIONS.test(option));
  if (other !== undefined) throw unsupported(`the JSONPath option ${other}`);
  const leniency = {
    suppresses: options.boolean('suppressExceptions') === true || chosen.includes('SUPPRESS_EXCEPTIONS'),
    leafToNull: chosen.includes('DEFAULT_PATH_LEAF_TO_NULL'),
    requiresProperties: chosen.includes('REQUIRE_PROPERTIES') || undefined,
  };
  const writesText = options.boolean('writeAsString');
  const unpacks = options.boolean('unpackArray') && !isListType(options.text('resultType'));
  return (exchange) => {
    const given = unwrapped(input(exchange));
    if (given === null && (leniency.suppresses || leniency.leafToNull)) return writesText ? 'null' : null;
    const json = documentIn(given);
    const found = readPath(path(exchange), json, leniency, chosen.includes('ALWAYS_RETURN_LIST'));
    const result = writesText ? asTexts(found) : found;
    return unpacks ? onlyItemOf(result) : result;
  };
}

const isListType = (type = ''): boolean => /^java\.util\.(Collection|\w*List)$/.test(type);
const onlyItemOf = (value: Value): Value => (isValueList(value) && value.length === 1 ? (value[0] ?? null) : value);

/** Asked for one type, Camel converts each item, and takes a lone one out of its list. */
function shaperFor(resultType: string | undefined): (found: Value) => Value {
  if (resultType === undefined) return (found) => found;
  if (isListType(resultType)) return (found) => (isValueList(found) ? found : [found]);
  const convert = converterTo(resultType) ?? ((value: Value) => value);
  return (found) => {
    if (!isValueList(found)) return convert(found);
    const only = onlyItemOf(found.filter((item) => item !== null).map(convert));
    if (only === null) throw new CamelError('java.lang.NullPointerException', `What was found is no ${resultType}.`);
    return convert(only);
  };
}

function evaluating(expression: Expression, text: string): Expression {
  return (exchange) => {
    try {
      return expression(exchange);
    } catch (error) {
      const cause = asCamelError(error);
      throw new CamelError('org.apache.camel.ExpressionEvaluationException', `${text}: ${cause.message}`, cause);
    }
  };
}

export const jsonpath: Language = {
  convertsItself: true,
  expression(context) {
    const { text, options } = context;
    options.boolean('allowEasyPredicate');
    const query = queryOf(text, context);
    const shape = shaperFor(options.text('resultType'));
    return evaluating((exchange) => shape(query(exchange)), text);
  },
  predicate(context) {
    const text = context.options.boolean('allowEasyPredicate') === false ? context.text : expanded(context.text);
    const query = evaluating(queryOf(text, context), text);
    return (exchange) => isTruthy(query(exchange));
  },
};
