import type { Expression } from '../../expressions/expression';
import { compileSimple } from '../../expressions/simple/index';
import { javaRegex } from '../../expressions/simple/regex';
import { tokensOf } from '../../expressions/tokenize';
import type { XmlQuery } from '../../expressions/xml';
import { CamelError } from '../../values/camel-error';
import { isValueList, qualify, toText } from '../../values/convert';
import { toJson } from '../../values/json';
import { XmlNodes, type Value } from '../../values/value';
import { library } from '../compiling/libraries';
import type { Language, LanguageContext } from './language';

// The languages that pick parts of a body.

function xmlQuery({ text, options }: LanguageContext, isXQuery: boolean): XmlQuery {
  options.take([
    'documentType',
    'saxon',
    'factoryRef',
    'objectModel',
    'logNamespaces',
    'threadSafety',
    'preCompile',
    'configurationRef',
  ]);
  const namespaces = options
    .list('namespace')
    .map((entry) => [entry.text('key') ?? '', entry.text('value') ?? ''] as const);
  return library('xml').compileXmlQuery(text, isXQuery, Object.fromEntries(namespaces));
}

const xmlLanguage = (isXQuery: boolean): Language => ({
  expression(context) {
    const { input, options } = context;
    const query = xmlQuery(context, isXQuery);
    const kind = options
      .text('resultQName')
      ?.toLowerCase()
      .replace(/^java\.lang\./, '');
    const resultType = qualify(options.text('resultType') ?? '');
    if (kind === 'boolean' || resultType === 'java.lang.Boolean')
      return (exchange) => query.test(input(exchange), exchange);
    if (!isXQuery && (/^(string|number|integer)$/.test(kind ?? '') || resultType.startsWith('java.lang.')))
      return (exchange) => query.text(input(exchange), exchange);
    return (exchange) => {
      const result = query.select(input(exchange), exchange);
      return kind === 'node' && result instanceof XmlNodes ? (result.nodes[0] ?? null) : result;
    };
  },
  predicate(context) {
    const query = xmlQuery(context, isXQuery);
    return (exchange) => query.test(context.input(exchange), exchange);
  },
});

export const xpath = xmlLanguage(false);
export const xquery = xmlLanguage(true);

function jsonQuery({ text, options, environment, input }: LanguageContext, isPredicate: boolean): Expression {
  const { compileJsonPath } = library('jsonPath');
  const suppresses = options.boolean('suppressExceptions') ?? false;
  const [asText, unpacks] = [options.boolean('writeAsString'), options.boolean('unpackArray')];
  const isEasy = options.boolean('allowEasyPredicate') !== false && isPredicate;
  const written = isEasy
    ? text.replace(
        /^(?!\$)(?:(\S+)\.)?([^.\s]+)( [=!<>]=? .*)$/s,
        (_, owner: string | undefined, name: string, rest: string) =>
          `${owner ? `$.${owner}` : '$'}[?(@.${name}${rest})]`,
      )
    : text;
  const computed =
    options.boolean('allowSimple') !== false && written.includes('${')
      ? compileSimple(written, environment)
      : undefined;
  const fixed = computed ? undefined : compileJsonPath(written);
  const shown = (value: Value): Value =>
    asText && typeof value === 'object' && value !== null
      ? JSON.stringify(toJson(value))
      : asText
        ? toText(value)
        : value;
  return (exchange) => {
    const found = (fixed ?? compileJsonPath(toText(computed?.(exchange) ?? null) ?? ''))(input(exchange));
    if (found === undefined && !suppresses)
      throw new CamelError('org.apache.camel.ExpressionEvaluationException', `No results for path: ${text}`);
    const result = found ?? null;
    if (!isValueList(result)) return shown(result);
    return unpacks && result.length === 1 ? shown(result[0] ?? null) : result.map(shown);
  };
}

export const jsonpath: Language = {
  expression(context) {
    const query = jsonQuery(context, false);
    // Asked for one value, Camel takes it out of its list.
    const wantsOne = /^java\.lang\./.test(qualify(context.options.text('resultType') ?? ''));
    return wantsOne
      ? (exchange) =>
          ((found) => (isValueList(found) && found.length === 1 ? (found[0] ?? null) : found))(query(exchange))
      : query;
  },
  predicate(context) {
    const query = jsonQuery(context, true);
    return (exchange) =>
      ((found) => (isValueList(found) ? found.length > 0 : found !== null && found !== false && found !== 'false'))(
        query(exchange),
      );
  },
};

export const tokenize: Language = {
  expression({ text, options, environment, input }) {
    const token = text === '\\n' ? '\n' : text;
    const [xml = false, includeTokens = false, skipFirst] = ['xml', 'includeTokens', 'skipFirst'].map((name) =>
      options.boolean(name),
    );
    const how = {
      token,
      xml,
      includeTokens,
      endToken: options.text('endToken'),
      inheritNamespaceTagName: options.text('inheritNamespaceTagName'),
    };
    // Camel's scanner takes the token as a pattern, whatever `regex` says.
    options.boolean('regex');
    const pattern = xml || how.endToken !== undefined || token.length === 1 ? undefined : javaRegex(token, 'first');
    const groupText = options.text('group');
    const groupSize = groupText === undefined ? undefined : compileSimple(groupText, environment);
    const delimiter = options.text('groupDelimiter') ?? (xml ? '' : token);
    return (exchange) => {
      const tokens = tokensOf(toText(input(exchange)) ?? '', { ...how, pattern }).slice(skipFirst ? 1 : 0);
      const size = Math.max(Number(toText(groupSize?.(exchange) ?? 1)), 1);
      return size === 1
        ? tokens
        : Array.from({ length: Math.ceil(tokens.length / size) }, (_, at) =>
            tokens.slice(at * size, (at + 1) * size).join(delimiter),
          );
    };
  },
};
