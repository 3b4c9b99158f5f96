import type { Span, Term } from './ast';
import { baseOperator } from './operators';
import { chained, parseEmbedded, parseTemplate } from './parse-template';
import { functionEnd, invalid, limitOperators, matchAt, opening, slice } from './spans';

export const COMPARISON =
  /(?<= )(==|=~|>=|<=|>|<|!=~|!=|!?~~|(?:not |!)?(?:is|contains|regex|in|range)|!?startsWith|starts with|!?endsWith|ends with)(?= )/y;
const LITERAL = /([-+]?\d+(\.\d+)?|true|false|null)(?=\s|$)/y;

/** From loosest to tightest: `&&` and `||`, `?:`, `? :`, comparisons, `~>`. */
class ConditionParser {
  #at = 0;
  #operators = 0;

  constructor(private readonly span: Span) {}

  get #offset(): number {
    return this.span.offset + this.#at;
  }

  whole(): Term {
    if (/^\s*([-+\d]|null)/.test(this.span.text))
      throw invalid('A condition cannot begin with a number or null. Put the function first.', this.#offset);
    let left = this.#elvis();
    // Camel gives && no precedence over ||: they apply from left to right.
    for (let operator; (operator = this.#operator(/(&&|\|\|)(?=\s)/y));) {
      const right = this.#elvis();
      if (![left, right].every(({ type }) => ['binary', 'logical', 'call', 'lookup', 'ternary'].includes(type)))
        throw invalid(`${operator.text} needs a comparison or a function on each side.`, operator.offset);
      left = { type: 'logical', operator: operator.text === '&&' ? '&&' : '||', left, right };
    }
    if (this.#at < this.span.text.length)
      throw invalid('Expected an operator such as == or &&, with a space on each side.', this.#offset);
    return left;
  }

  #skipSpace(): void {
    this.#at += matchAt(/\s*/y, this.span.text, this.#at)?.length ?? 0;
  }

  #operator(pattern: RegExp): Span | undefined {
    this.#skipSpace();
    const [text, offset] = [matchAt(pattern, this.span.text, this.#at), this.#offset];
    if (!text) return undefined;
    limitOperators(++this.#operators, offset);
    this.#at += text.length;
    return { text, offset };
  }

  #elvis(): Term {
    let value = this.#ternary();
    while (this.#operator(/(?<= )\?:(?= )/y)) value = { type: 'elvis', value, fallback: this.#ternary() };
    return value;
  }

  #ternary(): Term {
    const condition = this.#comparison();
    if (!this.#operator(/(?<= )\?(?= )/y)) return condition;
    const then = this.#comparison();
    if (!this.#operator(/(?<= ):(?= )/y)) throw invalid('Expected the : that goes with the ?.', this.#offset);
    return { type: 'ternary', condition, then, otherwise: this.#comparison() };
  }

  #comparison(): Term {
    const left = this.#chain();
    const operator = this.#operator(COMPARISON);
    if (!operator) return left;
    const name = baseOperator(operator.text);
    const right = this.#chain(name === 'regex');
    if (right.type === 'literal' && ['regex', 'is', 'range'].includes(name))
      throw invalid(`${name} needs quoted text or a function after it.`, operator.offset);
    return { type: 'binary', operator, left, right };
  }

  #chain(verbatim = false): Term {
    let left = this.#value(verbatim);
    for (let operator; (operator = this.#operator(/\??~>(?= )/y));)
      left = chained(left, operator.text, this.#value(false), operator.offset);
    return left;
  }

  /** The quotes of a regular expression hold no functions: they are `verbatim`. */
  #value(verbatim: boolean): Term {
    this.#skipSpace();
    const [{ text }, start] = [this.span, this.#at];
    if (opening(text, start)) {
      const [term, end] = parseEmbedded(this.span, start);
      this.#at = end;
      return term;
    }
    const quote = text.charAt(start);
    if (quote === "'" || quote === '"') {
      let end = start + 1;
      while (end < text.length && text[end] !== quote)
        end = !verbatim && opening(text, end) ? functionEnd(this.span, end) : end + 1;
      if (end >= text.length) throw invalid(`This ${quote} is never closed.`, this.#offset);
      this.#at = end + 1;
      const inside = slice(this.span, start + 1, end);
      return verbatim ? { type: 'text', text: inside.text } : parseTemplate(inside, true);
    }
    const literal = matchAt(LITERAL, text, start);
    if (!literal)
      throw invalid("Expected a value: ${a.function}, 'text' in quotes, a number, true, false or null.", this.#offset);
    this.#at += literal.length;
    return { type: 'literal', text: literal };
  }
}

export function parseCondition(span: Span): Term {
  return new ConditionParser(span).whole();
}
