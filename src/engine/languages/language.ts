import type { Expression, ExpressionEnvironment, Predicate } from '../../expressions/expression';
import type { Options } from '../reading/options';

export interface LanguageContext {
  readonly text: string;
  readonly options: Options;
  readonly environment: ExpressionEnvironment;
  /** The body, or what the `source` option names. */
  readonly input: Expression;
  /** For what Camel starts with, but is very likely a mistake. */
  readonly warn: (message: string) => void;
}

export interface Language {
  /** It heeds `resultType` in a way of its own. */
  readonly convertsItself?: true;
  expression(context: LanguageContext): Expression;
  /** Without it, the expression's value is tested. */
  predicate?(context: LanguageContext): Predicate;
}
