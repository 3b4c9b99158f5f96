import { CamelError } from '../../values/camel-error';
import { toText } from '../../values/convert';
import type { Present, Value } from '../../values/value';
import type { ExchangeView, Expression } from '../expression';
import type { Accessor, Span, Term } from './ast';
import type { SimpleCompiler } from './compiler';
import { itemAt, methodFor } from './methods';
import { checkRegex } from './regex';
import { invalid, misread, unsupported } from './spans';

type Step = (target: Present, exchange: ExchangeView) => Value;

/** Camel wraps whatever goes wrong in a method or an index in this. */
const FAILED = 'org.apache.camel.language.bean.RuntimeBeanExpressionException';

function argument(arg: Term, method: Span, compiler: SimpleCompiler): Expression {
  if (arg.type !== 'literal') return compiler.term(arg);
  if (arg.text === 'null') return () => null;
  // Without quotes, a word reaches only a parameter of the type Object.
  const takesObject = /^(get|getOrDefault|containsKey|containsValue)$/.test(method.text);
  if (!takesObject && !/^(-?\d+(\.\d+)?|true|false)$/.test(arg.text))
    throw invalid(`Put the argument of ${method.text} in quotes.`, method.offset);
  return () => arg.text;
}

function stepFor(accessor: Accessor, compiler: SimpleCompiler, mustBeKnown: boolean): Step {
  if (accessor.type === 'index') {
    const key = compiler.term(accessor.key);
    return (target, exchange) => itemAt(target, toText(key(exchange)) ?? '');
  }
  const { name, args = [] } = accessor;
  if (name.text === 'equals' && mustBeKnown) throw invalid('Camel cannot call equals. Use ==.', name.offset);
  const { known, invoke } = methodFor(name.text, accessor.args);
  if (mustBeKnown && !known) throw unsupported(`the Java method "${name.text}"`, name.offset);
  if (/^(replaceAll|replaceFirst|matches|split)$/.test(name.text) && args[0]?.type === 'text')
    checkRegex(args[0].text, name.offset);
  if (/^(lastI|i)ndexOf$/.test(name.text) && args[0]?.type === 'literal')
    throw misread(
      `Camel may take this for a character's code. Put the argument of ${name.text} in quotes.`,
      name.offset,
    );
  const values = args.map((arg) => argument(arg, name, compiler));
  return (target, exchange) =>
    invoke(
      target,
      values.map((value) => value(exchange)),
    );
}

/** Applies methods and indexes to a value. An unknown method is refused now if it `mustBeKnown`. */
export function compileAccessors(
  accessors: readonly Accessor[],
  compiler: SimpleCompiler,
  mustBeKnown: boolean,
): (value: Value, exchange: ExchangeView) => Value {
  const steps = accessors.map((accessor) => ({ ...accessor, apply: stepFor(accessor, compiler, mustBeKnown) }));
  return (value, exchange) => {
    if (value === null) return null;
    try {
      for (const { nullSafe, apply } of steps) {
        if (value === null) throw new CamelError(FAILED, 'A method was called on null.');
        value = apply(value, exchange);
        // Camel's ?. allows a null from the call that follows it, not from the one before.
        if (value === null && nullSafe) break;
      }
      return value;
    } catch (error) {
      throw error instanceof CamelError && error.javaType !== FAILED ? error.inside(FAILED) : error;
    }
  };
}
