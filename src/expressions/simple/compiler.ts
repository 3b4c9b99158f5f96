import { CamelError } from '../../values/camel-error';
import {
  converterTo,
  isTruthy,
  isValueList,
  isValueMap,
  javaTypeOf,
  qualify,
  toText,
  tryConvert,
} from '../../values/convert';
import type { Value } from '../../values/value';
import type { ExchangeView, Expression, ExpressionEnvironment, Predicate } from '../expression';
import type { Accessor, Condition, Scope, Span, Term } from './ast';
import { functionNamed } from './functions';
import { callMethod, isKnownMethod, itemAt } from './methods';
import { baseOperator, operatorFor } from './operators';
import { parseArgument, parseCondition } from './parser';
import { javaRegex } from './regex';
import { invalid, unsupported } from './spans';

const readers: Readonly<Record<Scope, (exchange: ExchangeView, name: string) => Value>> = {
  header: ({ headers, properties }, name) => headers.get(name) ?? properties.get(name) ?? null,
  exchangeProperty: ({ properties }, name) => properties.get(name) ?? null,
  variable: ({ variables }, name) => variables.get(name) ?? null,
};

function countsAsNothing(value: Value): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return (
    value === null ||
    value === false ||
    value === 0 ||
    (isValueList(value) && value.length === 0) ||
    (isValueMap(value) && value.size === 0)
  );
}

/** Turns the syntax tree into closures. */
export class SimpleCompiler {
  constructor(private readonly environment: ExpressionEnvironment) {}

  term(term: Term): Expression {
    switch (term.type) {
      case 'text':
        return () => term.text;
      case 'literal':
        return () => (term.text === 'null' ? null : term.text);
      case 'template': {
        const parts = term.parts.map((part) => this.term(part));
        return (exchange) => {
          let text = '';
          for (const part of parts) text += toText(part(exchange)) ?? '';
          return text;
        };
      }
      case 'call':
        return this.#accessed(this.#call(term.name, term.args), term.accessors);
      case 'lookup':
        return this.#lookup(term);
      case 'step':
        return this.#step(this.term(term.operand), term.by);
      case 'elvis': {
        const [value, fallback] = [this.term(term.value), this.term(term.fallback)];
        return (exchange) => ((first) => (countsAsNothing(first) ? fallback(exchange) : first))(value(exchange));
      }
      case 'ternary': {
        const [matches, then, otherwise] = [
          this.condition(term.condition),
          this.term(term.then),
          this.term(term.otherwise),
        ];
        return (exchange) => (matches(exchange) ? then : otherwise)(exchange);
      }
    }
  }

  condition(condition: Condition): Predicate {
    if (condition.type === 'value') {
      const value = this.term(condition.term);
      return (exchange) => isTruthy(value(exchange));
    }
    if (condition.type === 'logical') {
      const [left, right] = [this.condition(condition.left), this.condition(condition.right)];
      return condition.operator === '&&'
        ? (exchange) => left(exchange) && right(exchange)
        : (exchange) => left(exchange) || right(exchange);
    }
    if (condition.right.type === 'text') checkOperand(condition.operator, condition.right.text);
    const [left, test, right] = [
      this.#operand(condition.left),
      operatorFor(condition.operator.text),
      this.#operand(condition.right),
    ];
    return (exchange) => test(left(exchange), right(exchange));
  }

  /** Only beside an operator does a literal have a type. */
  #operand(term: Term): Expression {
    if (term.type !== 'literal' || term.text === 'null') return this.term(term);
    const values = ['Boolean', 'Integer', 'Long', 'Double'].map((type) => tryConvert(term.text, qualify(type)));
    const value = values.find((candidate) => candidate !== undefined) ?? null;
    return () => value;
  }

  #call(name: Span, args: readonly Span[]): Expression {
    const definition = functionNamed(name.text);
    if (!definition) throw unsupported(`the Simple function "${name.text}"`, name.offset);
    const [least, most] = definition.arity;
    if (args.length < least || args.length > most) {
      throw invalid(
        `${name.text} takes ${least === most ? String(least) : `${String(least)} to ${String(most)}`} arguments.`,
        name.offset,
      );
    }
    return definition.compile({
      name,
      args,
      environment: this.environment,
      value: (index) => (args[index] ? this.term(parseArgument(args[index])) : ({ body }) => body),
      condition: (index) => this.condition(parseCondition(args[index] ?? name)),
    });
  }

  #lookup({ scope, whole, key, accessors }: Extract<Term, { type: 'lookup' }>): Expression {
    const read = (nameTerm: Term): Expression => {
      const name = this.term(nameTerm);
      return (exchange) => readers[scope](exchange, toText(name(exchange)) ?? '');
    };
    if (!whole) return this.#accessed(read(key), accessors);
    // Which of the two is meant shows only with a message in hand.
    const [dotted, accessed] = [read(whole), this.#accessed(read(key), accessors, false)];
    return (exchange) => dotted(exchange) ?? accessed(exchange);
  }

  #accessed(source: Expression, accessors: readonly Accessor[], mustBeKnown = true): Expression {
    if (accessors.length === 0) return source;
    const steps = accessors.map((accessor, at) => ({
      // Camel's ?. does not cover a null that came from an index.
      nullSafe: accessor.nullSafe && accessors[at - 1]?.type !== 'index',
      apply: this.#accessor(accessor, mustBeKnown),
    }));
    return (exchange) => {
      let value = source(exchange);
      if (value === null) return null;
      for (const { nullSafe, apply } of steps) {
        if (value === null && nullSafe) return null;
        if (value === null)
          throw new CamelError(
            'org.apache.camel.language.bean.RuntimeBeanExpressionException',
            'A method was called on null.',
          );
        value = apply(value, exchange);
      }
      return value;
    };
  }

  #accessor(accessor: Accessor, mustBeKnown: boolean): (target: NonNullable<Value>, exchange: ExchangeView) => Value {
    if (accessor.type === 'index') {
      const key = this.term(accessor.key);
      return (target, exchange) => itemAt(target, toText(key(exchange)) ?? '');
    }
    const signature = `${accessor.name.text}/${String(accessor.args.length)}`;
    if (mustBeKnown && !isKnownMethod(signature))
      throw unsupported(`the Java method "${accessor.name.text}"`, accessor.name.offset);
    const args = accessor.args.map((arg) => this.term(arg));
    return (target, exchange) =>
      callMethod(
        target,
        signature,
        args.map((arg) => arg(exchange)),
      );
  }

  #step(operand: Expression, by: bigint): Expression {
    return (exchange) => {
      const value = operand(exchange);
      const whole = value === null ? undefined : tryConvert(value, 'java.lang.Long');
      if (value === null || typeof whole !== 'bigint')
        throw new CamelError('org.apache.camel.CamelExchangeException', '++ and -- need a number.');
      return tryConvert(whole + by, javaTypeOf(value)) ?? null;
    };
  }
}

/** Finds out before the first message what a literal on the right cannot do. */
function checkOperand({ text: operator, offset }: Span, literal: string): void {
  if (baseOperator(operator) === 'is' && !converterTo(literal))
    throw unsupported(`a test for the type ${literal}`, offset);
  try {
    if (baseOperator(operator) === 'regex') javaRegex(literal, 'whole');
  } catch (error) {
    throw unsupported(`this. ${(error as Error).message.replace(/\.$/, '')}`, offset);
  }
}
