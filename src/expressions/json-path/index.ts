// JSONPath as Camel's library, Jayway, reads it. No JavaScript library does: they follow the later standard.
import { CamelError } from '../../values/camel-error';
import { isValueList, isValueMap } from '../../values/convert';
import type { Value } from '../../values/value';
import type { Filter, Operand, Path, Token } from './ast';
import { callFunction } from './functions';
import { holds, type Side } from './operators';

export { parsePath } from './parse';

const NOT_FOUND = 'com.jayway.jsonpath.PathNotFoundException';

export interface Leniency {
  /** What is missing gives null or an empty list, and no failure. */
  readonly suppresses?: boolean;
  readonly leafToNull?: boolean;
  readonly requiresProperties?: boolean;
}

/** Whether the token, at that place, can lead to one value at most. */
function isSingle(token: Token, isLast: boolean): boolean {
  if (token.type === 'names') return token.names.length === 1 || isLast;
  return token.type === 'function' || (token.type === 'indexes' && token.indexes.length === 1);
}

const isDefinite = ({ tokens }: Path): boolean =>
  tokens.every((token, at) => isSingle(token, at === tokens.length - 1));

function indexesOf(token: Extract<Token, { type: 'slice' }>, { length }: readonly Value[]): number[] {
  const { from = 0, to = length } = token;
  const start = from < 0 && token.to === undefined ? Math.max(length + from, 0) : from;
  const end = to < 0 && token.from === undefined ? length + to : Math.min(to, length);
  return Array.from({ length: Math.max(end - start, 0) }, (_, more) => start + more).filter(
    (index) => index >= -length,
  );
}

/** One reading of one path. */
class Walk {
  readonly found: Value[] = [];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly root: Value,
    private readonly leniency: Leniency,
  ) {}

  visit(at: number, value: Value): void {
    const token = this.tokens[at];
    if (!token) this.found.push(value);
    else if (token.type === 'names') this.#names(at, token.names, value);
    else if (token.type === 'wildcard') this.#members(at, value);
    else if (token.type === 'scan') this.#scan(at + 1, value);
    else if (token.type === 'filter') this.#filter(at, token.filter, value);
    else if (token.type === 'function') this.visit(at + 1, this.#call(token, value));
    else if (isValueList(value))
      this.#items(at, token.type === 'slice' ? indexesOf(token, value) : token.indexes, value);
    else this.#miss(at, 'an array');
  }

  #isDefiniteBefore(at: number): boolean {
    return this.tokens.slice(0, at).every((token) => isSingle(token, false));
  }

  #miss(at: number, expected: string, always = false): void {
    if (this.leniency.suppresses || !(always || this.#isDefiniteBefore(at))) return;
    throw new CamelError(NOT_FOUND, `Part ${String(at + 1)} of the path expects ${expected}.`);
  }

  #names(at: number, names: readonly string[], value: Value): void {
    const { leafToNull, requiresProperties } = this.leniency;
    const isLast = at === this.tokens.length - 1;
    if (!isValueMap(value)) return this.#miss(at, 'an object');
    if (isLast && names.length > 1) {
      const present = names.filter((name) => value.has(name) || leafToNull);
      this.found.push(new Map(present.map((name) => [name, value.get(name) ?? null])));
      return;
    }
    for (const name of names) {
      if (value.has(name) || (isLast && leafToNull)) this.visit(at + 1, value.get(name) ?? null);
      else if (requiresProperties ?? (!isLast && names.length === 1)) this.#miss(at, `"${name}"`, requiresProperties);
    }
  }

  #items(at: number, indexes: readonly number[], list: readonly Value[]): void {
    for (const index of indexes) {
      const item = list.at(index);
      if (item !== undefined) this.visit(at + 1, item);
    }
  }

  #members(at: number, value: Value): void {
    for (const member of membersOf(value)) this.visit(at + 1, member);
  }

  #filter(at: number, filter: Filter, value: Value): void {
    if (!isValueList(value) && !isValueMap(value) && this.#isDefiniteBefore(at))
      throw new CamelError('com.jayway.jsonpath.InvalidPathException', 'A filter needs an object or an array.');
    // Jayway tests an object itself, where the standard tests its members.
    const candidates = isValueMap(value) ? [value] : membersOf(value);
    for (const candidate of candidates) if (this.#passes(filter, candidate)) this.visit(at + 1, candidate);
  }

  /** Whether the token after `..` is tried on the value. */
  #fits(token: Token | undefined, value: Value): boolean {
    if (token?.type === 'filter') return this.#passes(token.filter, value);
    if (token?.type === 'indexes' || token?.type === 'slice') return isValueList(value);
    return token?.type === 'wildcard' || (token?.type === 'names' && isValueMap(value) && this.#hasNames(token, value));
  }

  #hasNames(token: Extract<Token, { type: 'names' }>, map: ReadonlyMap<string, Value>): boolean {
    const isLast = token === this.tokens.at(-1);
    return (
      !isSingle(token, isLast) ||
      (isLast && this.leniency.leafToNull === true) ||
      token.names.every((name) => map.has(name))
    );
  }

  #scan(at: number, value: Value): void {
    if (!isValueList(value) && !isValueMap(value)) return;
    const token = this.tokens[at];
    if (this.#fits(token, value)) {
      const takesEveryItem = isValueList(value) && at < this.tokens.length - 1 && token?.type !== 'indexes';
      if (takesEveryItem) this.#members(at, value);
      else this.visit(at, value);
    }
    for (const member of membersOf(value)) this.#scan(at, member);
  }

  #call({ name, parameters }: Extract<Token, { type: 'function' }>, value: Value): Value {
    const given = parameters.map((parameter) => {
      if (parameter.type === 'path') return read(parameter.path, this.root, this.root, this.leniency);
      return parameter.type === 'literal' ? parameter.value : null;
    });
    return callFunction(name, value, given);
  }

  #passes(filter: Filter, item: Value): boolean {
    return this.#test(filter, item) ?? false;
  }

  /** Undefined where the filter cannot be tested. */
  #test(filter: Filter, item: Value): boolean | undefined {
    switch (filter.type) {
      case '&&':
        return this.#test(filter.left, item) && this.#test(filter.right, item);
      case '||': {
        const left = this.#test(filter.left, item);
        return left === false ? this.#test(filter.right, item) : left;
      }
      case '!': {
        const inner = this.#test(filter.filter, item);
        return inner === undefined ? undefined : !inner;
      }
      case 'exists':
        return this.#tryPath(filter.path, item, { requiresProperties: true }) !== undefined;
      case 'relation':
        return holds(filter.operator, this.#side(filter.left, item), this.#side(filter.right, item));
    }
  }

  #side(operand: Operand, item: Value): Side {
    if (operand.type === 'path') return this.#tryPath(operand.path, item, this.leniency);
    return operand.type === 'pattern' ? operand.pattern : operand.value;
  }

  #tryPath(path: Path, item: Value, leniency: Leniency): Value | undefined {
    try {
      return read(path, path.start === '$' ? this.root : item, this.root, leniency);
    } catch (error) {
      if (error instanceof CamelError && /PathNotFound|InvalidPath/.test(error.javaType)) return undefined;
      throw error;
    }
  }
}

function membersOf(value: Value): readonly Value[] {
  if (isValueMap(value)) return [...value.values()];
  return isValueList(value) ? value : [];
}

/** In `$..price.sum()` the function takes all that was found, and elsewhere each value on its own. */
function readScanned(path: Path, call: string, start: Value, leniency: Leniency): Value {
  const counts = call === 'length' || call === 'size';
  const tokens: Token[] = [...path.tokens.slice(0, -1), ...(counts ? [{ type: 'wildcard' } as const] : [])];
  const found = read({ ...path, tokens }, start, start, leniency);
  // Jayway also gives it the document itself, whose numbers count where that is an array.
  return counts ? callFunction(call, found, []) : callFunction(call, start, [found]);
}

function read(path: Path, start: Value, root: Value, leniency: Leniency): Value {
  const last = path.tokens.at(-1);
  if (path.tokens[0]?.type === 'scan' && last?.type === 'function')
    return readScanned(path, last.name, start, leniency);
  const walk = new Walk(path.tokens, root, leniency);
  walk.visit(0, start);
  if (!isDefinite(path)) return walk.found;
  if (walk.found.length === 0 && !leniency.suppresses) throw new CamelError(NOT_FOUND, 'The path leads to nothing.');
  return walk.found.at(-1) ?? null;
}

/** Gives a list, unless the path can name only one value. Throws `CamelError`. */
export function readPath(path: Path, json: Value, leniency: Leniency, isAlwaysList: boolean): Value {
  const result = read(path, json, json, leniency);
  if (!isAlwaysList || !isDefinite(path)) return result;
  return result === null && leniency.suppresses ? [] : [result];
}
