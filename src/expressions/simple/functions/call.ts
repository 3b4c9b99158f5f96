import { toText } from '../../../values/convert';
import type { Value } from '../../../values/value';
import type { ExchangeView, Expression, ExpressionEnvironment, Predicate } from '../../expression';
import type { Span } from '../ast';
import type { SimpleCompiler } from '../compiler';
import { parseCondition } from '../parse-condition';
import { parseTemplate } from '../parse-template';
import { functionEnd, invalid, isQuoted, opening, trim, unescape, unquote, unsupported } from '../spans';

/** Keyed by name and form: `body`, `trim()` or `date:`. */
export type Functions = Readonly<Record<string, (call: Call) => Expression>>;

/** Each of Camel's functions has its own idea of whether spaces and quotes belong to an argument. */
type Style = 'unquoted' | 'trimmed and unquoted' | 'trimmed' | 'no quotes at all';

const withoutQuotes = ({ text, offset }: Span): Span => ({ text: text.replace(/['"]/g, ''), offset });
const withoutDelimiters = ({ text, offset }: Span): Span => ({
  text: text.replace(/'([^']*)'?|"([^"]*)"?/g, '$1$2'),
  offset,
});

function styled(piece: Span, style: Style, isLast: boolean): Span {
  switch (style) {
    case 'trimmed':
      return trim(piece);
    case 'no quotes at all':
      return withoutQuotes(trim(piece));
    case 'trimmed and unquoted':
      return isLast && /['"]$/.test(piece.text) ? withoutDelimiters(trim(piece)) : trim(withoutDelimiters(piece));
    case 'unquoted':
      return withoutDelimiters(piece);
  }
}

/** One use of a function, whose arguments it reads as it needs them. */
export class Call {
  constructor(
    readonly name: Span,
    /** What stands between the brackets, or after the colon. */
    readonly inside: Span,
    private readonly compiler: SimpleCompiler,
  ) {}

  get environment(): ExpressionEnvironment {
    return this.compiler.environment;
  }

  get isEmpty(): boolean {
    return this.inside.text.trim() === '';
  }

  /** The arguments between the commas. Camel skips an empty one. */
  split(style: Style, least: number, most: number): Span[] {
    const args = this.isEmpty ? [] : this.#pieces(style);
    if (args.length >= least && args.length <= most) return args;
    const count = least === most ? String(least) : `${String(least)} to ${String(most)}`;
    throw invalid(`${this.name.text} takes ${count} argument${most === 1 ? '' : 's'}.`, this.name.offset);
  }

  #pieces(style: Style): Span[] {
    const { text, offset } = this.inside;
    if (!text.includes(',') && style.endsWith('unquoted'))
      return [style === 'unquoted' || isQuoted(this.inside) ? unquote(this.inside) : trim(this.inside)];
    const matches = [...text.matchAll(/(?:'[^']*'?|"[^"]*"?|[^,'"])+/g)].filter(
      ([piece], at) => style === 'unquoted' || at === 0 || !/^ +$/.test(piece),
    );
    return matches.map(({ 0: piece, index }, at) => {
      for (let start = index; start < index + piece.length; start++) {
        if (!opening(text, start)) continue;
        const end = functionEnd(this.inside, start);
        if (end > index + piece.length)
          throw invalid(`Camel splits the arguments of ${this.name.text} at the comma in this.`, offset + start);
        start = end - 1;
      }
      return styled({ text: piece, offset: offset + index }, style, at === matches.length - 1);
    });
  }

  /** With no argument, the body. */
  value(arg: Span | undefined): Expression {
    return arg ? this.compiler.term(parseTemplate(arg)) : ({ body }) => body;
  }

  text(arg: Span | undefined): (exchange: ExchangeView) => string | null {
    const value = this.value(arg);
    return (exchange) => toText(value(exchange));
  }

  condition(arg: Span): Predicate {
    return this.compiler.condition(parseCondition(arg));
  }

  /** An argument that has to be known before the first message. */
  word({ text, offset }: Span): string {
    if (/\$(simple)?\{/.test(text)) throw unsupported('a function inside this argument', offset);
    return unescape(text);
  }

  /** A function of everything in the brackets, commas included and quotes left out, or else of the body. */
  ofValue(transform: (value: Value) => Value): Expression {
    const input = this.value(this.isEmpty ? undefined : withoutQuotes(this.inside));
    return (exchange) => transform(input(exchange));
  }

  ofText(transform: (text: string) => Value): Expression {
    return this.ofValue((value) => (value === null ? null : transform(toText(value))));
  }
}
