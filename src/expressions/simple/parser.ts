import type { Accessor, Condition, Scope, Span, Term } from './ast';
import {
  findOutside,
  functionEnd,
  invalid,
  isQuoted,
  opening,
  slice,
  splitArguments,
  trim,
  unsupported,
} from './spans';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '}': '}' };
const OPERATOR =
  /(==|=~|>=|<=|>|<|!=~|!=|!?~~|(?:not |!)?(?:is|contains|regex|in|range)|!?startsWith|starts with|!?endsWith|ends with)(?= )/y;
const LITERAL = /(-?\d+(\.\d+)?|true|false|null)(?=\s|$)/y;
const SCOPE = /^(?:(?:in\.)?(header)s?|(exchangeProperty)|(variable)s?)(?=[.:[?])/;
const MAX_CONDITIONS = 1000;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Text with functions in it. Backslash escapes count in expressions, and not in conditions. */
export function parseTemplate(span: Span, escapes = true): Term {
  const { text } = span;
  const parts: Term[] = [];
  let literal = '';
  const endLiteral = (): void => {
    if (literal) parts.push({ type: 'text', text: literal });
    literal = '';
  };
  for (let at = 0; at < text.length;) {
    const escaped = escapes && text[at] === '\\' ? ESCAPES[text.charAt(at + 1)] : undefined;
    if (opening(text, at)) {
      endLiteral();
      const [term, end] = parseOperand(span, at);
      if (/^ \??~> /.test(text.slice(end, end + 5))) throw unsupported('the chain operator ~>', span.offset + end + 1);
      parts.push(term);
      at = end;
    } else {
      literal += escaped ?? text.charAt(at);
      at += escaped ? 2 : 1;
    }
  }
  endLiteral();
  const [only] = parts;
  return parts.length > 1 ? { type: 'template', parts } : (only ?? { type: 'text', text: '' });
}

/** The argument of a function: a template, in quotes or not. */
export function parseArgument(span: Span): Term {
  return parseTemplate(isQuoted(span) ? slice(span, 1, -1) : span);
}

/** One value, with any `++` and `?:` after it. Returns where it ends. */
function parseOperand(span: Span, start: number): [Term, number] {
  const operands: Term[] = [];
  for (let at = start; ; at += ' ?: '.length) {
    const [term, end] = parsePrimary(span, at);
    const step = span.text[end - 1] === '}' ? matchAt(/(\+\+|--)(?= |$)/y, span.text, end) : undefined;
    operands.push(step ? { type: 'step', by: step === '++' ? 1n : -1n, operand: term } : term);
    at = step ? end + 2 : end;
    if (operands.length > MAX_CONDITIONS) throw unsupported('more than 1,000 operators in a row', span.offset + at);
    if (!span.text.startsWith(' ?: ', at))
      return [operands.reduce((value, fallback) => ({ type: 'elvis', value, fallback })), at];
  }
}

function parsePrimary(span: Span, start: number): [Term, number] {
  const { text, offset } = span;
  const open = opening(text, start);
  if (open) {
    const end = functionEnd(span, start);
    return [parseFunction(slice(span, start + open, end - 1)), end];
  }
  const quote = text.charAt(start);
  if (quote === "'" || quote === '"') {
    let end = start + 1;
    while (end < text.length && text[end] !== quote) end = opening(text, end) ? functionEnd(span, end) : end + 1;
    if (end >= text.length) throw invalid(`This ${quote} is never closed.`, offset + start);
    return [parseTemplate(slice(span, start + 1, end), false), end + 1];
  }
  const literal = matchAt(LITERAL, text, start);
  if (literal) return [{ type: 'literal', text: literal }, start + literal.length];
  throw invalid("Expected a value: ${a.function}, 'text' in quotes, a number, true, false or null.", offset + start);
}

export function parseCondition(span: Span, first: typeof parseOperand = parseOperand): Condition {
  const { text, offset } = span;
  let at = 0;
  const skipSpace = (): boolean => {
    const before = at;
    while (/\s/.test(text.charAt(at))) at++;
    return at > before;
  };
  const operand = (parse: typeof parseOperand): Term => {
    skipSpace();
    const [term, end] = parse(span, at);
    at = end;
    return term;
  };
  const comparison = (): Condition => {
    const left = operand(first);
    const written = skipSpace() ? matchAt(OPERATOR, text, at) : undefined;
    if (written === undefined) return { type: 'value', term: left };
    const operator = { text: written, offset: offset + at };
    at += written.length;
    const right = operand(parseOperand);
    skipSpace();
    return { type: 'binary', operator, left, right };
  };

  // Camel gives && no precedence over ||: they apply from left to right.
  let condition = comparison();
  for (let count = 0; at < text.length; count++) {
    const operator = text.slice(at, at + 2);
    if (operator !== '&&' && operator !== '||')
      throw invalid('Expected an operator such as == or &&, with a space on each side.', offset + at);
    if (count > MAX_CONDITIONS) throw unsupported('more than 1,000 operators in a row', offset + at);
    at += 2;
    condition = { type: 'logical', operator, left: condition, right: comparison() };
  }
  return condition;
}

/** Inside `${a > 1 ? b : c}`, a function needs no `${}` of its own. */
function parseBareOperand(span: Span, start: number): [Term, number] {
  const { text } = span;
  if (!/[a-z]/i.test(text.charAt(start)) || matchAt(LITERAL, text, start)) return parseOperand(span, start);
  const space = findOutside(span, start, (at) => text[at] === ' ');
  const end = space < 0 ? text.length : space;
  return [parseFunction(slice(span, start, end)), end];
}

function parseTernary(span: Span, question: number): Term {
  const branches: [Condition, Term][] = [];
  const branch = (part: Span): Term => {
    const [term, end] = parseBareOperand(part, 0);
    if (end < part.text.length) throw invalid('Expected one value here.', part.offset + end);
    return term;
  };
  let start = 0;
  for (let mark = question; mark >= 0; mark = findOutside(span, start, (at) => span.text.startsWith(' ? ', at))) {
    const colon = findOutside(span, mark + 2, (at) => span.text.startsWith(' : ', at));
    if (colon < 0) throw invalid('This ? has no : after it.', span.offset + mark + 1);
    if (branches.length > MAX_CONDITIONS) throw unsupported('more than 1,000 operators in a row', span.offset + mark);
    branches.push([
      parseCondition(slice(span, start, mark), parseBareOperand),
      branch(trim(slice(span, mark + 3, colon))),
    ]);
    start = colon + 3;
  }
  const last = branch(trim(slice(span, start)));
  return branches.reduceRight<Term>(
    (otherwise, [condition, then]) => ({ type: 'ternary', condition, then, otherwise }),
    last,
  );
}

/** What stands between `${` and `}`. */
function parseFunction(span: Span): Term {
  const { text } = span;
  const question = findOutside(span, 0, (at) => text.startsWith(' ? ', at));
  if (question >= 0) return parseTernary(span, question);

  const scope = SCOPE.exec(text);
  if (scope && !/^(headers|variables)\.(size|length)(\(\))?$/.test(text)) {
    return parseLookup((scope[1] ?? scope[2] ?? scope[3]) as Scope, slice(span, scope[0].length));
  }
  const [word = ''] = /^(in\.body|exception\.message|[\w-]*)/.exec(text) ?? [];
  const name = slice(span, 0, word.length);
  if (text[word.length] === ':' || (/^(env|sysenv|sys)$/.test(word) && text[word.length] === '.')) {
    return { type: 'call', name, args: [slice(span, word.length + 1)], accessors: [] };
  }
  const end = text[word.length] === '(' ? closing(span, word.length) : word.length;
  const args = end > word.length ? splitArguments(slice(span, word.length + 1, end - 1)) : [];
  return { type: 'call', name, args, accessors: parseAccessors(slice(span, end)) };
}

/** Just past the bracket that closes the one at `start`. */
function closing(span: Span, start: number): number {
  const end = findOutside(span, start + 1, (at) => ')]'.includes(span.text.charAt(at)));
  if (end < 0) throw invalid(`This ${span.text.charAt(start)} is never closed.`, span.offset + start);
  return end + 1;
}

function parseLookup(scope: Scope, rest: Span): Term {
  if (rest.text.startsWith('[')) {
    const end = closing(rest, 0);
    return {
      type: 'lookup',
      scope,
      whole: undefined,
      key: parseArgument(slice(rest, 1, end - 1)),
      accessors: parseAccessors(slice(rest, end)),
    };
  }
  const path = slice(rest, rest.text.startsWith('?.') ? 2 : 1);
  if (scope === 'variable' && /^\w+:/.test(path.text)) throw unsupported('global and route variables', path.offset);
  const end = findOutside(path, 0, (at) => '.[?'.includes(path.text.charAt(at)));
  if (end < 0) return { type: 'lookup', scope, whole: undefined, key: parseArgument(path), accessors: [] };
  // `${header.a.b}` is the header "a.b" if there is one, and otherwise `b` of the header "a".
  const whole = /[[(?]/.test(path.text) ? undefined : parseArgument(path);
  return {
    type: 'lookup',
    scope,
    whole,
    key: parseArgument(slice(path, 0, end)),
    accessors: parseAccessors(slice(path, end)),
  };
}

function parseAccessors(span: Span): Accessor[] {
  const { text, offset } = span;
  const accessors: Accessor[] = [];
  for (let at = 0; at < text.length;) {
    const nullSafe = text[at] === '?';
    if (nullSafe) at++;
    if (text.startsWith('.[', at)) at++;
    if (text[at] === '[') {
      const end = closing(span, at);
      accessors.push({ type: 'index', nullSafe, key: parseArgument(slice(span, at + 1, end - 1)) });
      at = end;
      continue;
    }
    const word = matchAt(/\.[\w$-]+/y, text, at);
    if (!word)
      throw invalid(`Unexpected "${text.charAt(at)}". Expected .method(), [index] or the closing }.`, offset + at);
    const name = slice(span, at + 1, at + word.length);
    at += word.length;
    const end = text[at] === '(' ? closing(span, at) : at;
    // Java has two of each of these, and Camel cannot choose without the brackets.
    if (end === at && /^to(Upper|Lower)Case$/.test(name.text))
      throw invalid(`Write ${name.text}() with brackets.`, name.offset);
    const args = end > at ? splitArguments(slice(span, at + 1, end - 1)).map(parseArgument) : [];
    accessors.push({ type: 'method', nullSafe, name, args });
    at = end;
  }
  return accessors;
}
