import type { Span, Term } from './ast';
import { parseFunction } from './parse-function';
import {
  functionEnd,
  invalid,
  limitOperators,
  matchAt,
  opening,
  slice,
  unescape,
  unsupported,
  withoutOuterQuotes,
} from './spans';

const OPERATOR = / \?: (?=[^])| ?\??~> ?/y;
const OPERAND = /(?<= ) *(?:\$(?:simple)?\{|(?:'[^']*'|"[^"]*"|\d[\d.,]*|true|false|null)(?=\s|$))/y;

/** The function that opens at `start`, with any `++` after it, and where it ends. */
export function parseEmbedded(span: Span, start: number): [Term, number] {
  const end = functionEnd(span, start);
  const operand = parseFunction(slice(span, start + opening(span.text, start), end - 1));
  const step = matchAt(/(\+\+|--)(?= |$)/y, span.text, end);
  return step ? [{ type: 'step', by: step === '++' ? 1n : -1n, operand }, end + 2] : [operand, end];
}

/** The first operator decides whether null ends the whole chain. */
export function chained(left: Term, operator: string, right: Term, offset: number): Term {
  if (right.type === 'text' || right.type === 'literal') throw unsupported('a chain into plain text', offset);
  return left.type === 'chain'
    ? { ...left, links: [...left.links, right] }
    : { type: 'chain', nullSafe: operator.startsWith('?'), links: [left, right] };
}

/** Text with functions in it. Between a condition's quotes, escapes and operators are only text. */
export function parseTemplate(span: Span, inQuotes = false): Term {
  const { text, offset } = span;
  const operatorAt = (at: number): string | undefined => (inQuotes ? undefined : matchAt(OPERATOR, text, at));
  let at = 0;
  const part = (): Term => {
    const start = at;
    if (opening(text, at)) {
      const [term, end] = parseEmbedded(span, at);
      at = end;
      return term;
    }
    while (at < text.length && !opening(text, at) && !operatorAt(at)) at++;
    const literal = text.slice(start, at);
    if (inQuotes && literal.includes('}'))
      throw invalid('Camel takes a } in quotes for the end of a function.', offset + start + literal.indexOf('}'));
    return { type: 'text', text: inQuotes ? literal : unescape(literal) };
  };

  const parts: Term[] = [];
  for (let count = 0; at < text.length;) {
    const operator = operatorAt(at);
    if (!operator) {
      parts.push(part());
      continue;
    }
    const [left, position, name] = [parts.pop(), offset + at, operator.trim()];
    limitOperators(++count, position);
    at += operator.length;
    if (!left || !matchAt(OPERAND, text, at))
      throw invalid(`${name} needs a value before it, and a function or quoted text after it.`, position);
    const right = part();
    if (!operator.startsWith(' ') || (right.type !== 'text' && /\S/.test(text.charAt(at))))
      throw invalid(`${name} needs a space before it, and after the function that follows it.`, position);
    if (name !== '?:') {
      // A chain binds more tightly than ?: does.
      const link = (last: Term): Term => chained(last, name, right, position);
      parts.push(left.type === 'elvis' ? { ...left, fallback: link(left.fallback) } : link(left));
    } else {
      // Plain text runs to the next function, and loses its quotes only if they enclose all of it.
      const fallback = right.type === 'text' ? { ...right, text: withoutOuterQuotes(right.text) } : right;
      parts.push({ type: 'elvis', value: left, fallback });
    }
  }
  return parts.length > 1 ? { type: 'template', parts } : (parts[0] ?? { type: 'text', text: '' });
}
