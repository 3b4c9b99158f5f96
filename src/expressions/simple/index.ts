import type { Expression, ExpressionEnvironment, Predicate } from '../expression';
import type { Span } from './ast';
import { SimpleCompiler } from './compiler';
import { parseCondition } from './parse-condition';
import { parseTemplate } from './parse-template';
import { unsupported } from './spans';

function spanOf(text: string): Span {
  if (text.startsWith('$init{')) throw unsupported('an $init block', 0);
  if (text.includes('~>') && text.includes('$param')) throw unsupported('$param in a chain', text.indexOf('$param'));
  return { text, offset: 0 };
}

/** Throws `ExpressionError`. */
export function compileSimple(text: string, environment: ExpressionEnvironment): Expression {
  return new SimpleCompiler(environment).term(parseTemplate(spanOf(text)));
}

/** Throws `ExpressionError`. */
export function compileSimplePredicate(text: string, environment: ExpressionEnvironment): Predicate {
  return new SimpleCompiler(environment).condition(parseCondition(spanOf(text)));
}
