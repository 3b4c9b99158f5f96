import { BigNumber } from '../../values/big-number';
import { CamelError } from '../../values/camel-error';
import { parseJson } from '../../values/json-text';
import type { Value } from '../../values/value';
import { javaRegex } from '../simple/regex';
import type { Filter, Operand, Path, Token } from './ast';
import { isOperator } from './operators';

const MAX_DEPTH = 100;
const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/sy;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

const unescaped = (text: string): string =>
  text.replace(/\\(u[\da-f]{4}|.)/gis, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );

class Parser {
  #at = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  whole(): Path {
    const path = this.#path(/[^.[( ]+/y);
    return this.#at === this.text.length ? path : this.#fail('"." or "[". Write a name with a space as [\'a b\']');
  }

  #path(name: RegExp): Path {
    const start = this.#expect(/[$@]/y, '$ or @') as Path['start'];
    const tokens: Token[] = [];
    for (;;) {
      const dots = this.#take(/\.\.?/y);
      if (dots === '..') tokens.push({ type: 'scan' });
      if (this.#take(/\[ */y)) tokens.push(this.#bracket());
      else if (dots) tokens.push(this.#word(name));
      else return { start, tokens };
    }
  }

  #word(pattern: RegExp): Token {
    if (this.#take(/\*/y)) return { type: 'wildcard' };
    const name = this.#expect(pattern, 'a name');
    if (!this.#take(/\( */y)) return { type: 'names', names: [name] };
    const parameters = this.#take(/\)/y) ? [] : this.#list(() => this.#operand(), / *\)/y);
    return { type: 'function', name, parameters };
  }

  #bracket(): Token {
    if (this.#take(/\* *\]/y)) return { type: 'wildcard' };
    if (this.#take(/\? *(?=\()/y)) {
      const filter = this.#condition();
      this.#expect(/ *\]/y, ']');
      return { type: 'filter', filter };
    }
    if (/['"]/.test(this.text.charAt(this.#at))) {
      const names = this.#list(() => this.#quoted() ?? this.#fail('a name in quotes'), / *\]/y);
      return { type: 'names', names };
    }
    const slice = this.#take(/(?!: *\])-?\d* *: *-?\d*(?::-?\d*)? *\]/y);
    if (slice) {
      const [from, to] = slice.split(':').map((bound) => (/\d/.test(bound) ? parseInt(bound) : undefined));
      return { type: 'slice', from, to };
    }
    const index = (): number => Number(this.#expect(/-?\d+/y, 'an index, a name in quotes, * or ?(…)'));
    return { type: 'indexes', indexes: this.#list(index, / *\]/y) };
  }

  #list<T>(item: () => T, end: RegExp): T[] {
    const items = [item()];
    while (this.#take(/ *, */y)) items.push(item());
    this.#expect(end, 'a comma or the closing bracket');
    return items;
  }

  #either(): Filter {
    let left = this.#both();
    while (this.#take(/ *\|\|/y)) left = { type: '||', left, right: this.#both() };
    return left;
  }

  #both(): Filter {
    let left = this.#condition();
    while (this.#take(/ *&&/y)) left = { type: '&&', left, right: this.#condition() };
    return left;
  }

  #condition(): Filter {
    if (++this.#depth > MAX_DEPTH) this.#fail('fewer levels');
    const filter = this.#negatedOrPlain();
    this.#depth--;
    return filter;
  }

  #negatedOrPlain(): Filter {
    if (this.#take(/ *!/y)) return { type: '!', filter: this.#condition() };
    if (this.#take(/ *\(/y)) {
      const filter = this.#either();
      this.#expect(/ *\)/y, ')');
      return filter;
    }
    const left = this.#operand();
    const operator = this.#take(/ *(?:[<>=!~]+|[a-z]+)/iy)
      ?.trim()
      .toLowerCase();
    if (operator === undefined && left.type === 'path') return { type: 'exists', path: left.path };
    if (operator === undefined || !isOperator(operator)) this.#fail('an operator such as ==, =~ or in');
    return { type: 'relation', operator, left, right: this.#operand() };
  }

  #operand(): Operand {
    this.#take(/ +/y);
    if (/[$@]/.test(this.text.charAt(this.#at))) return { type: 'path', path: this.#path(/[^.[() <>=~!,&|]+/y) };
    const [, source, flags] = /^\/(.*)\/(\w*)$/s.exec(this.#take(/\/(?:[^/\\]|\\.)*\/[ims]*/y) ?? '') ?? [];
    if (source === undefined) return { type: 'literal', value: this.#literal() };
    return { type: 'pattern', pattern: javaRegex(flags ? `(?${flags})${source}` : source, 'whole') };
  }

  #literal(): Value {
    if (++this.#depth > MAX_DEPTH) this.#fail('fewer levels');
    const value = this.#quoted() ?? this.#unquoted();
    this.#depth--;
    return value;
  }

  #unquoted(): Value {
    if (this.#take(/\[ *\]/y)) return [];
    if (this.#take(/\[ */y)) return this.#list(() => this.#literal(), / *\]/y);
    const word = this.#take(/true|false|null/y);
    if (word) return parseJson(word);
    const number = this.#expect(/-?\.?\d[\d.]*(?:[eE]-?\d+)?/y, 'a path, a number or text in quotes');
    return BigNumber.parse(number) ?? this.#fail('a number');
  }

  #quoted(): string | undefined {
    const written = this.#take(QUOTED);
    return written === undefined ? undefined : unescaped(written.slice(1, -1));
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const [found] = pattern.exec(this.text) ?? [];
    this.#at += found?.length ?? 0;
    return found;
  }

  #expect(pattern: RegExp, expected: string): string {
    return this.#take(pattern) ?? this.#fail(expected);
  }

  #fail(expected: string): never {
    const message = `JSONPath, at character ${String(this.#at + 1)}: Expected ${expected}.`;
    throw new CamelError('com.jayway.jsonpath.InvalidPathException', message);
  }
}

/** Jayway's syntax, which is older than the standard and differs from it. Throws `CamelError`. */
export function parsePath(written: string): Path {
  const text = written.trim();
  return new Parser(/^[$@]/.test(text) ? text : `$.${text}`).whole();
}
