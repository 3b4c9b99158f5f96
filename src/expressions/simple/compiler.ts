import { CamelError } from '../../values/camel-error';
import { convert, isNumber, isTruthy, javaTypeOf, toText, tryConvert } from '../../values/convert';
import { isBlank } from '../../values/java-text';
import type { Value } from '../../values/value';
import type { ExchangeView, Expression, ExpressionEnvironment, Predicate } from '../expression';
import { compileAccessors } from './accessors';
import type { Term } from './ast';
import { Call } from './functions/call';
import { functionFor } from './functions/index';
import { sizeOf } from './items';
import { operatorFor } from './operators';
import { readers } from './scopes';

function countsAsNothing(value: Value): boolean {
  if (typeof value === 'string') return isBlank(value);
  if (value instanceof Uint8Array) return false;
  return value === null || value === false || value === 0 || sizeOf(value) === 0;
}

/** Camel reads a number with a plus sign, or too large for a Long, as text. */
function literalValue(text: string): Value {
  if (text === 'null') return null;
  if (text.startsWith('+')) return text;
  const types = text.includes('.') ? ['Double'] : ['Boolean', 'Integer', 'Long'];
  return types.map((type) => tryConvert(text, `java.lang.${type}`)).find((value) => value !== undefined) ?? text;
}

/** `++` and `--` drop any fraction, and keep the type. */
function stepped(value: Value, by: bigint): Value {
  const text = typeof value === 'string' || value instanceof Uint8Array ? toText(value) : undefined;
  const number = text === undefined ? value : convert(text, text.includes('.') ? 'java.lang.Double' : 'java.lang.Long');
  const whole = isNumber(number) ? tryConvert(number, 'java.lang.Long') : null;
  const result = value !== null && typeof whole === 'bigint' ? tryConvert(whole + by, javaTypeOf(value)) : undefined;
  if (result === undefined) throw new CamelError('org.apache.camel.RuntimeCamelException', '++ and -- need a number.');
  return typeof result === 'bigint' ? BigInt.asIntN(64, result) : result;
}

const withBody = (exchange: ExchangeView, body: Value): ExchangeView =>
  new Proxy(exchange, { get: (target, name: keyof ExchangeView) => (name === 'body' ? body : target[name]) });

/** Turns the syntax tree into closures. */
export class SimpleCompiler {
  constructor(readonly environment: ExpressionEnvironment) {}

  term(term: Term): Expression {
    switch (term.type) {
      case 'text':
        return () => term.text;
      case 'literal': {
        const value = literalValue(term.text);
        return () => value;
      }
      case 'template': {
        const parts = term.parts.map((part) => this.term(part));
        return (exchange) => {
          let text = '';
          for (const part of parts) text += toText(part(exchange)) ?? '';
          return text;
        };
      }
      case 'call': {
        const source = functionFor(term.name, term.form)(new Call(term.name, term.inside, this));
        if (term.accessors.length === 0) return source;
        const access = compileAccessors(term.accessors, this, true);
        return (exchange) => access(source(exchange), exchange);
      }
      case 'lookup':
        return this.#lookup(term);
      case 'step': {
        const operand = this.term(term.operand);
        return (exchange) => stepped(operand(exchange), term.by);
      }
      case 'chain':
        return this.#chain(term);
      case 'elvis': {
        const [value, fallback] = [this.term(term.value), this.term(term.fallback)];
        return (exchange) => {
          const first = value(exchange);
          return countsAsNothing(first) ? fallback(exchange) : first;
        };
      }
      case 'ternary': {
        const matches = this.condition(term.condition);
        const [then, otherwise] = [this.term(term.then), this.term(term.otherwise)];
        return (exchange) => (matches(exchange) ? then : otherwise)(exchange);
      }
      case 'binary':
      case 'logical':
        return this.condition(term);
    }
  }

  condition(term: Term): Predicate {
    if (term.type === 'logical') {
      const [left, right] = [this.condition(term.left), this.condition(term.right)];
      return term.operator === '&&'
        ? (exchange) => left(exchange) && right(exchange)
        : (exchange) => left(exchange) || right(exchange);
    }
    if (term.type === 'binary') {
      const [left, right] = [this.term(term.left), this.term(term.right)];
      const test = operatorFor(term.operator, term.right.type === 'text' ? term.right.text : undefined);
      return (exchange) => test(left(exchange), right(exchange));
    }
    const value = this.term(term);
    return (exchange) => isTruthy(value(exchange));
  }

  #chain({ links, nullSafe }: Extract<Term, { type: 'chain' }>): Expression {
    const steps = links.map((link) => this.term(link));
    return (exchange) => {
      let { body } = exchange;
      for (const step of steps) {
        body = step(withBody(exchange, body));
        if (body === null && nullSafe) break;
      }
      return body;
    };
  }

  #lookup({ scope, key, dotted, accessors }: Extract<Term, { type: 'lookup' }>): Expression {
    const [nameOf, read] = [this.term(key), readers[scope]];
    // Whether a dotted name means a method shows only with a message in hand.
    const access = compileAccessors(accessors, this, dotted === undefined);
    return (exchange) => {
      const name = toText(nameOf(exchange)) ?? '';
      return (
        (dotted === undefined ? null : read(exchange, name + dotted, this.environment)) ??
        access(read(exchange, name, this.environment), exchange)
      );
    };
  }
}
