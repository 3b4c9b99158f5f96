import { textPropertyOf } from '../catalog/grammar';
import {
  ExpressionError,
  type Expression,
  type ExpressionEnvironment,
  type Predicate,
} from '../expressions/expression';
import { compileSimple, compileSimplePredicate } from '../expressions/simple/index';
import { own, type RouteExpression } from '../model/node';
import { lookUpProperty } from '../model/placeholders';
import { converterTo, isTruthy } from '../values/convert';
import { CompileError, invalid, unsupported } from './findings';
import type { Options } from './options';
import type { Resolver } from './resolver';
import type { Runtime } from './runtime';

interface Language {
  expression(text: string, environment: ExpressionEnvironment): Expression;
  /** Without it, the expression's value is tested. */
  predicate?(text: string, environment: ExpressionEnvironment): Predicate;
}

const languages: Readonly<Record<string, Language>> = {
  simple: { expression: compileSimple, predicate: compileSimplePredicate },
  constant: { expression: (text) => () => text },
  // Camel falls back to the exchange property of the same name.
  header: { expression: (name) => (exchange) => exchange.headers.get(name) ?? exchange.properties.get(name) ?? null },
};

/** Compiles the expressions of steps, in any language. */
export class ExpressionCompiler {
  readonly #environment: ExpressionEnvironment;

  constructor(
    { clock, host: { placeholders } }: Runtime,
    private readonly resolver: Resolver,
  ) {
    this.#environment = {
      now: () => Math.floor(clock.now()),
      random: Math.random,
      property: (key) => lookUpProperty(placeholders, key),
      environmentVariable: (name) => placeholders.environment.get(name),
    };
  }

  /** Simple text whose placeholders are already resolved. */
  simple(text: string): Expression {
    return explained(() => compileSimple(text, this.#environment));
  }

  expression(source: RouteExpression): Expression {
    const { language, text, options } = this.#prepare(source);
    const resultType = options.text('resultType');
    options.rejectUnread();
    const convert = resultType === undefined ? undefined : converterTo(resultType);
    if (resultType !== undefined && !convert) throw unsupported(`the result type ${resultType}`);
    // Camel reads Simple as a condition where a Boolean is asked for.
    if (language.predicate && /^(java\.lang\.)?[bB]oolean$/.test(resultType ?? '')) return this.predicate(source);
    const expression = explained(() => language.expression(text, this.#environment));
    return convert ? (exchange) => convert(expression(exchange)) : expression;
  }

  predicate(source: RouteExpression): Predicate {
    const { language, text, options } = this.#prepare(source);
    if (text === '' && source.language !== 'constant') throw invalid('The condition is empty.');
    if (!language.predicate) {
      const expression = this.expression(source);
      return (exchange) => isTruthy(expression(exchange));
    }
    options.take(['resultType']);
    options.rejectUnread();
    const compile = language.predicate.bind(language);
    return explained(() => compile(text, this.#environment));
  }

  #prepare({ language: name, text: written, options: properties }: RouteExpression): {
    language: Language;
    text: string;
    options: Options;
  } {
    const language = own(languages, name);
    if (!language)
      throw textPropertyOf(name) ? unsupported(`the language ${name}`) : invalid(`Camel has no language "${name}".`);
    const options = this.resolver.options(name, properties);
    options.take(['id']);
    const resolved = this.resolver.text(written);
    const text = options.boolean('trim') === false ? resolved : resolved.trim();
    if (text.startsWith('resource:')) throw unsupported('an expression that is loaded from a resource');
    return { language, text, options };
  }
}

function explained<T>(compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new CompileError(error.reason, `Simple, at character ${String(error.offset + 1)}: ${error.message}`);
  }
}
