import { ExpressionError } from '../expression';
import { calculate, compare, likeMatcher, NotANumber, type Known, type SelectorValue } from './values';

/** Gives a message's property or JMS field, or null. */
export interface Lookup {
  (name: string): SelectorValue;
  /** Whether the property is known to have been set with its type. Other text may be read as a number. */
  readonly isTyped?: (name: string) => boolean;
}
export type Selector = (lookup: Lookup) => boolean;

interface Term {
  readonly kind: 'condition' | 'property' | 'literal' | 'sum';
  readonly value: (lookup: Lookup) => SelectorValue;
  /** Of a property. */
  readonly name?: string;
}

const TOKEN =
  /\s*('(?:[^']|'')*'|0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[lL]?|[\p{L}_$][\p{L}\d_$]*|<>|[<>]=?|[-+*/%=(),]|\S)/uy;
const KEYWORD = /^(NOT|AND|OR|BETWEEN|LIKE|ESCAPE|IN|IS|TRUE|FALSE|NULL)$/i;
const MAX_TOKENS = 4000;
const MAX_DEPTH = 100;
const TESTS: Readonly<Record<string, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const condition = (value: Term['value']): Term => ({ kind: 'condition', value });
const literal = (value: SelectorValue): Term => ({ kind: 'literal', value: () => value });
const not = ({ value }: Term): Term =>
  condition((lookup) => ((held) => (held === null ? null : held === false))(value(lookup)));

function joined(decisive: boolean, left: Term, right: Term): Term {
  return condition((lookup) => {
    const first = left.value(lookup);
    const second = first === decisive ? first : right.value(lookup);
    return second === decisive ? decisive : first === null || second === null ? null : !decisive;
  });
}

/** In JMS, a text is never equal to a number. ActiveMQ converts it only for STOMP clients. */
function compareUnlike(a: Known, b: Known, isTyped: boolean): number | undefined {
  return isTyped && (typeof a === 'string' || typeof b === 'string') ? undefined : compare(a, b);
}

function compared(left: Term, right: Term, test: (order: number) => boolean, withNull: false | null = null): Term {
  return condition((lookup) => {
    const a = left.value(lookup);
    const b = a === null && withNull === null ? null : right.value(lookup);
    // ActiveMQ has two missing values equal, and a present one unequal to a missing one.
    if (a === null || b === null) return withNull === null ? null : a === b || (a === null ? null : false);
    const order =
      typeof a === typeof b
        ? compare(a, b)
        : compareUnlike(
            a,
            b,
            [left, right].some(({ name }) => name !== undefined && lookup.isTyped?.(name)),
          );
    return order !== undefined && test(order);
  });
}

/** The SQL-92 subset of JMS, by recursive descent. Each method reads one level of precedence. */
class Parser {
  readonly #tokens: { text: string; offset: number }[] = [];
  #at = 0;
  #depth = 0;

  constructor(private readonly source: string) {
    TOKEN.lastIndex = 0;
    for (let match; (match = TOKEN.exec(source));) {
      const text = match[1] ?? '';
      this.#tokens.push({ text, offset: TOKEN.lastIndex - text.length });
      if (this.#tokens.length > MAX_TOKENS)
        throw new ExpressionError('invalid', 'A selector is limited to 4,000 words and signs.', TOKEN.lastIndex);
    }
  }

  whole(): Term {
    const term = this.#asCondition(this.#or());
    if (this.#next !== '') this.#fail(this.#next === '=' ? 'Write = and not ==.' : 'Expected AND, OR or the end.');
    return term;
  }

  get #next(): string {
    return this.#tokens[this.#at]?.text ?? '';
  }

  #fail(message: string): never {
    const hint =
      this.#next === '"' ? ' Text goes in single quotes.' : this.#next === '!' ? ' Write <> for "is not".' : '';
    throw new ExpressionError('invalid', message + hint, this.#tokens[this.#at]?.offset ?? this.source.length);
  }

  #take(...words: string[]): string | undefined {
    const word = words.find((one) => one === this.#next.toUpperCase());
    if (word) this.#at++;
    return word;
  }

  #expect(word: string): void {
    if (!this.#take(word)) this.#fail(`Expected ${word}.`);
  }

  #text(): string {
    if (!/^'[^]*'$/.test(this.#next)) this.#fail('Expected text in single quotes.');
    return (this.#tokens[this.#at++]?.text ?? '').slice(1, -1).replaceAll("''", "'");
  }

  #asCondition(term: Term): Term {
    if (term.kind === 'property')
      return condition((lookup) => ((held) => (held === null ? null : held === true))(term.value(lookup)));
    const isFlag = term.kind === 'literal' && typeof term.value(() => null) === 'boolean';
    return term.kind === 'condition' || isFlag ? term : this.#fail('Expected a comparison.');
  }

  #asOrdered(term: Term): Term {
    const isNumber = term.kind === 'literal' && /^(bigint|number)$/.test(typeof term.value(() => null));
    return term.kind === 'condition' || (term.kind === 'literal' && !isNumber)
      ? this.#fail('Only numbers have an order.')
      : term;
  }

  #or(): Term {
    let term = this.#and();
    while (this.#take('OR')) term = joined(true, this.#asCondition(term), this.#asCondition(this.#and()));
    return term;
  }

  #and(): Term {
    let term = this.#negation();
    while (this.#take('AND')) term = joined(false, this.#asCondition(term), this.#asCondition(this.#negation()));
    return term;
  }

  #negation(): Term {
    return this.#take('NOT') ? not(this.#asCondition(this.#nested(() => this.#negation()))) : this.#comparison();
  }

  #nested(read: () => Term): Term {
    if (++this.#depth > MAX_DEPTH) this.#fail('A selector is limited to 100 levels.');
    const term = read();
    this.#depth--;
    return term;
  }

  #comparison(): Term {
    const left = this.#sum();
    const sign = this.#take('=', '<>', '<', '<=', '>', '>=');
    const test = TESTS[sign ?? ''];
    if (test) return compared(this.#asOrdered(left), this.#asOrdered(this.#sum()), test);
    if (sign) {
      if (this.#next.toUpperCase() === 'NULL') this.#fail('Write IS NULL or IS NOT NULL.');
      const equal = compared(left, this.#sum(), (order) => order === 0, false);
      return sign === '=' ? equal : not(equal);
    }
    if (this.#take('IS')) {
      const wanted = !this.#take('NOT');
      this.#expect('NULL');
      return condition((lookup) => (left.value(lookup) === null) === wanted);
    }
    const negated = this.#take('NOT') !== undefined;
    if (this.#take('BETWEEN')) return this.#between(this.#asOrdered(left), negated);
    const term = this.#take('LIKE') ? this.#like(left) : this.#take('IN') ? this.#in(left) : undefined;
    if (!term) return negated ? this.#fail('Expected BETWEEN, IN or LIKE.') : left;
    return negated ? not(term) : term;
  }

  #between(left: Term, negated: boolean): Term {
    const low = compared(left, this.#asOrdered(this.#sum()), (order) => order < 0 === negated);
    this.#expect('AND');
    return joined(
      negated,
      low,
      compared(left, this.#asOrdered(this.#sum()), (order) => order > 0 === negated),
    );
  }

  #like(left: Term): Term {
    const pattern = this.#text();
    const escape = this.#take('ESCAPE') && this.#text();
    if (escape !== undefined && escape.length !== 1) this.#fail('ESCAPE takes one character.');
    const matches = likeMatcher(pattern, escape);
    return condition((lookup) =>
      ((held) => (held === null ? null : typeof held === 'string' && matches(held)))(left.value(lookup)),
    );
  }

  #in(left: Term): Term {
    if (left.kind !== 'property') this.#fail('IN follows the name of a property.');
    const choices = new Set<string>();
    this.#expect('(');
    do choices.add(this.#text());
    while (this.#take(','));
    this.#expect(')');
    return condition((lookup) => ((held) => (typeof held === 'string' ? choices.has(held) : null))(left.value(lookup)));
  }

  #operations(signs: string[], operand: () => Term): Term {
    let term = operand();
    for (let sign; (sign = this.#take(...signs));) {
      const [operator, left, right] = [sign, term, operand()];
      const value: Term['value'] = (lookup) => {
        const a = left.value(lookup);
        const b = a === null ? null : right.value(lookup);
        return a === null || b === null ? null : calculate(operator, a, b);
      };
      term = { kind: 'sum', value };
    }
    return term;
  }

  #sum(): Term {
    return this.#operations(['+', '-'], () => this.#operations(['*', '/', '%'], () => this.#signed()));
  }

  #signed(): Term {
    const sign = this.#take('+', '-');
    if (!sign) return this.#primary();
    const term = this.#nested(() => this.#signed());
    const negative: Term['value'] = (lookup) =>
      ((held) => (typeof held === 'bigint' || typeof held === 'number' ? -held : null))(term.value(lookup));
    return sign === '+' ? term : { kind: 'sum', value: negative };
  }

  #primary(): Term {
    const word = this.#next;
    if (this.#take('(')) {
      const term = this.#nested(() => this.#or());
      this.#expect(')');
      return term;
    }
    if (word.startsWith("'"))
      return word.length > 1 ? literal(this.#text()) : this.#fail('This quote is never closed.');
    const flag = this.#take('TRUE', 'FALSE');
    if (flag) return literal(flag === 'TRUE');
    const isNumber = /^\.?\d/.test(word);
    if (!isNumber && (!/^[\p{L}_$]/u.test(word) || KEYWORD.test(word)))
      this.#fail(word === '=' ? 'Write = and not ==.' : 'Expected a name or a value.');
    this.#at++;
    if (!isNumber) return { kind: 'property', name: word, value: (lookup) => lookup(word) };
    if (/^0(x|[0-7]+$)/i.test(word)) return literal(BigInt(word.replace(/^0(?!x)/i, '0o')));
    return literal(/^\d+l?$/i.test(word) ? BigInt(word.replace(/l$/i, '')) : parseFloat(word));
  }
}

/** Throws `ExpressionError`. An empty selector takes every message. */
export function compileSelector(source: string): Selector {
  if (source.trim() === '') return () => true;
  const { value } = new Parser(source).whole();
  return (lookup) => {
    try {
      return value(lookup) === true;
    } catch (error) {
      if (error instanceof NotANumber) return false;
      throw error;
    }
  };
}

/** Text as a selector writes it. */
export const selectorText = (text: string): string => `'${text.replaceAll("'", "''")}'`;
