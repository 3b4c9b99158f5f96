import { textPropertyOf } from '../../catalog/grammar';
import {
  ExpressionError,
  type Expression,
  type ExpressionEnvironment,
  type Predicate,
} from '../../expressions/expression';
import { compileSimple, compileSimplePredicate } from '../../expressions/simple/index';
import { own, textOf, without, type RouteExpression } from '../../model/node';
import { lookUpProperty } from '../../model/placeholders';
import { converterTo, isTruthy } from '../../values/convert';
import { ValueMap } from '../../values/value-map';
import { CompileError, incomplete, invalid, missingValue, NO_BIG_DECIMAL, unsupported, type Report } from '../findings';
import type { Options } from '../reading/options';
import type { Resolver } from '../reading/resolver';
import type { Exchange } from '../running/exchange';
import type { Runtime } from '../running/runtime';
import { beanKey, StandIns } from '../stand-ins/stand-ins';
import { jq } from './jq';
import { jsonpath } from './json-path';
import type { Language, LanguageContext } from './language';
import { tokenize } from './tokenize';
import { xpath, xquery } from './xml';

const simple: Language = {
  expression: ({ text, environment }) => compileSimple(text, environment),
  predicate: ({ text, environment }) => compileSimplePredicate(text, environment),
};

const languages: Readonly<Record<string, Language>> = {
  simple,
  csimple: simple,
  constant: {
    expression:
      ({ text }) =>
      () =>
        text,
  },
  // Camel falls back to the exchange property of the same name.
  header: {
    expression:
      ({ text }) =>
      (exchange) =>
        exchange.headers.get(text) ?? exchange.properties.get(text) ?? null,
  },
  exchangeProperty: {
    expression:
      ({ text }) =>
      (exchange) =>
        exchange.properties.get(text) ?? null,
  },
  variable: {
    expression:
      ({ text, environment }) =>
      (exchange) =>
        environment.variable(exchange, text),
  },
  xpath,
  xquery,
  jsonpath,
  jq,
  tokenize,
};
const TITLES: Readonly<Record<string, string>> = {
  simple: 'Simple',
  csimple: 'Simple',
  xpath: 'XPath',
  xquery: 'XQuery',
  jsonpath: 'JSONPath',
};
/** Types that hold whatever a language gives. */
const AS_IT_IS =
  /^(java\.util\.(List|Map|ArrayList)|org\.w3c\.dom\.\w+|com\.fasterxml\.jackson\.databind\.JsonNode|(java\.lang\.)?Object)$/;

const expressionKey = (language: string, text: string): string =>
  `${language}:${text.trim().replace(/\s+/g, ' ').slice(0, 80)}`;

/** A variable called `global:name` or `route:name` belongs to no exchange. */
export function variablesFor(
  runtime: Runtime,
  exchange: Pick<Exchange, 'routeId'>,
  name: string,
): [Exchange['variables'] | undefined, string] {
  const [, scope, rest = ''] = /^(global|route):(.*)/s.exec(name) ?? [];
  if (!scope) return [undefined, name];
  const key = scope === 'route' && !rest.includes(':') ? `${exchange.routeId ?? ''}:${rest}` : rest;
  return [runtime.remembered(`variables ${scope}`, () => new ValueMap()), key];
}

export function environmentOf(runtime: Runtime, resolver: Resolver): ExpressionEnvironment {
  const environment: ExpressionEnvironment = {
    now: () => Math.floor(runtime.clock.now()),
    random: Math.random,
    property: (key) => lookUpProperty(resolver.sources, key),
    environmentVariable: (name) => resolver.sources.environment.get(name),
    variable(exchange, name) {
      const [shared, key] = variablesFor(runtime, exchange, name);
      return (shared ?? exchange.variables).get(key) ?? null;
    },
    language: (name, text, input) =>
      own(languages, name)?.expression({
        text,
        input,
        environment,
        options: resolver.options(name, {}),
        warn: () => undefined,
      }),
  };
  return environment;
}

/** Compiles the expressions of one node, in any language. What cannot run takes a stand-in. */
export class ExpressionCompiler {
  readonly standIns: StandIns;

  constructor(
    private readonly runtime: Runtime,
    private readonly resolver: Resolver,
    private readonly environment: ExpressionEnvironment,
    private readonly report: Report,
  ) {
    this.standIns = new StandIns(
      runtime,
      (text) => this.#explained('simple', () => compileSimple(text, environment)),
      report,
    );
  }

  /** Simple text whose placeholders are already resolved. */
  simple(text: string): Expression {
    return this.#orStandIn({ language: 'simple', text, options: {} }, () => compileSimple(text, this.environment));
  }

  expression(source: RouteExpression): Expression {
    return this.#orStandIn(source, () => {
      const [language, context] = this.#prepare(source);
      const resultType = context.options.text('resultType');
      const convert = resultType === undefined || AS_IT_IS.test(resultType) ? undefined : converterTo(resultType);
      if (resultType !== undefined && !convert && !AS_IT_IS.test(resultType))
        throw unsupported(`the result type ${resultType}`);
      if (resultType === 'java.math.BigDecimal') context.warn(NO_BIG_DECIMAL);
      // Camel reads Simple as a condition where a Boolean is asked for.
      const asCondition = language === simple && /^(java\.lang\.)?[bB]oolean$/.test(resultType ?? '');
      const expression = (asCondition ? language.predicate?.(context) : undefined) ?? language.expression(context);
      context.options.rejectUnread();
      return convert && !language.convertsItself ? (exchange) => convert(expression(exchange)) : expression;
    });
  }

  predicate(source: RouteExpression): Predicate {
    if (source.text === '' && /^(simple|header)$/.test(source.language)) throw incomplete('The condition is empty.');
    const value = this.#orStandIn(source, () => {
      const [language, context] = this.#prepare(source);
      if (!language.predicate) return this.expression(source);
      context.options.take(['resultType', 'resultQName']);
      const predicate = language.predicate(context);
      context.options.rejectUnread();
      return predicate;
    });
    return (exchange) => {
      const result = value(exchange);
      return typeof result === 'boolean' ? result : isTruthy(result);
    };
  }

  #explained<T>(language: string, compile: () => T): T {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const message = `${own(TITLES, language) ?? language}, at character ${String(error.offset + 1)}: ${error.message}`;
      if (error.missing !== undefined) throw missingValue(message, error.missing);
      throw new CompileError(error.reason, message, 'expression');
    }
  }

  #orStandIn({ language, text, options }: RouteExpression, compile: () => Expression): Expression {
    try {
      if (language === 'jq' && this.standIns.has(expressionKey(language, text))) throw unsupported('jq');
      return this.#explained(language, compile);
    } catch (error) {
      if (!(error instanceof CompileError) || error.kind !== 'unsupported') throw error;
      const bean = text || (textOf(options, 'beanType') ?? '');
      const key = /^(method|ref)$/.test(language)
        ? beanKey(bean, textOf(options, 'method'))
        : expressionKey(language, text);
      const value = this.standIns.value(key, error.message);
      return (exchange) => ((result) => (result === undefined ? exchange.body : result))(value(exchange as Exchange));
    }
  }

  #inputOf(options: Options): Expression {
    const [, scope = 'variable', name] =
      /^(?:(header|property|exchangeProperty|variable):)?(.+)/s.exec(options.text('source') ?? '') ?? [];
    if (name === undefined) return ({ body }) => body;
    if (scope === 'variable') return (exchange) => this.environment.variable(exchange, name);
    return (exchange) => exchange[scope === 'header' ? 'headers' : 'properties'].get(name) ?? null;
  }

  #prepare({ language: written, text: given, options: properties }: RouteExpression): [Language, LanguageContext] {
    const name = written === 'language' ? (textOf(properties, 'language') ?? '') : written;
    const language = own(languages, name);
    if (!language) {
      if (/^(method|ref)$/.test(name)) throw unsupported('a Java bean');
      throw textPropertyOf(written) ? unsupported(`the language ${name}`) : invalid(`Camel has no language "${name}".`);
    }
    const options = this.resolver.options(name, without(properties, 'id', 'language'));
    const resolved = this.resolver.text(given);
    const text = options.boolean('trim') === false || name === 'tokenize' ? resolved : resolved.trim();
    if (text === '' && /^(xpath|xquery|jsonpath|jq)$/.test(name)) throw invalid(`The ${name} expression is empty.`);
    const input = this.#inputOf(options);
    const warn = (message: string): void => this.report({ kind: 'warning', message, rule: 'expression' });
    return [language, { text: this.#loaded(text), options, environment: this.environment, input, warn }];
  }

  /** `resource:classpath:greeting.txt` stands for that file's text. */
  #loaded(text: string): string {
    const location = /^resource:(.*)/s.exec(text)?.[1];
    if (location === undefined) return text;
    const content = this.runtime.host.resources?.get(location);
    if (content === undefined) throw unsupported(`an expression from ${location}, which is not in the project`);
    return content;
  }
}
