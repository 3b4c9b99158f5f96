import type { Scope, Span, Term } from './ast';
import { parseAccessors } from './parse-accessors';
import { COMPARISON, parseCondition } from './parse-condition';
import { parseTemplate } from './parse-template';
import {
  closing,
  findOutside,
  functionEnd,
  invalid,
  isQuoted,
  limitOperators,
  matchAt,
  misread,
  opening,
  slice,
  trim,
  unescape,
  unquote,
  unsupported,
} from './spans';

const SCOPE = /^(?:(?:in\.)?(header)s?|(exchangeProperty)|(variable)s?)(?=[.:[?])/;
/** Functions whose names look like a lookup or a method call. */
const DOTTED = /^((?:headers|variables)\.(?:size|length)|exception\.stacktrace)(?:\(\))?$/;
/** Only these may have methods after their brackets. */
const CONVERSION = /^(bodyAs|mandatoryBodyAs|convertTo)$/;

function parseCall(span: Span): Term {
  const { text, offset } = span;
  const dotted = DOTTED.exec(text)?.[1];
  const scope = dotted ? null : SCOPE.exec(text);
  if (scope) return parseLookup((scope[1] ?? scope[2] ?? scope[3]) as Scope, slice(span, scope[0].length));

  const unjoined = dotted ? undefined : /^(header|variable)(?!s$|As\(|$)|^exchangeProperty(?!$)/.exec(text)?.[0];
  if (unjoined) throw misread(`Write ${unjoined}.name, with a dot.`, offset);

  const word = dotted ?? /^(in\.(body|headers)|exception\.message|[\w-]*)/.exec(text)?.[0] ?? '';
  const name = slice(span, 0, word.length);
  const [next, inside] = [text[word.length], slice(span, word.length + 1)];
  if (dotted || next === undefined) return { type: 'call', name, form: '', inside: slice(name, 0, 0), accessors: [] };
  if (next === ':' || (next === '.' && /^(env|sysenv|sys)$/.test(word)))
    return { type: 'call', name, form: ':', inside, accessors: [] };
  if (next !== '(') {
    if (!word) throw invalid('Expected the name of a function.', offset);
    if (!/^((in\.)?body|exception(\.message)?|exchange|camelContext|attachments?)$/.test(word))
      throw invalid(`Expected the closing } after ${word}.`, offset + word.length);
    const accessors = parseAccessors(slice(span, word.length));
    return { type: 'call', name, form: '', inside: slice(name, 0, 0), accessors };
  }
  const end = CONVERSION.test(word) ? inside.text.indexOf(')') : inside.text.lastIndexOf(')');
  if (end < 0) throw invalid('This ( is never closed.', offset + word.length);
  const rest = slice(inside, end + 1);
  if (rest.text && !CONVERSION.test(word)) throw misread(`Camel reads nothing after ${word}(...).`, rest.offset);
  return { type: 'call', name, form: '()', inside: slice(inside, 0, end), accessors: parseAccessors(rest) };
}

/** Camel looks for a ternary's marks outside quotes and functions, but also inside brackets. */
function markAt(span: Span, start: number, mark: string): number {
  const { text } = span;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === mark) return at;
    if (opening(text, at)) at = functionEnd(span, at) - 1;
    else if (character === "'" || character === '"') at = text.indexOf(character, at + 1);
    if (at < 0) break;
  }
  return -1;
}

function parseBranch(span: Span): Term {
  if (isQuoted(span)) return { type: 'text', text: unescape(unquote(span).text) };
  if (/^(-?\d[\d.]*|true|false)$/.test(span.text)) throw invalid(`Put ${span.text} in quotes.`, span.offset);
  return span.text.startsWith('${') ? parseTemplate(span) : parseCall(span);
}

/** What stands between `${` and `}`: one function, or a row of ternaries. */
export function parseFunction(span: Span): Term {
  const branches: { condition: Term; then: Term }[] = [];
  let rest = span;
  for (let question; (question = markAt(rest, 0, '?')) >= 0;) {
    const [colon, offset] = [markAt(rest, question + 1, ':'), rest.offset + question];
    if (colon < 0 && rest.text.startsWith(' ? ', question - 1)) throw misread('This ? has no : after it.', offset);
    if (colon < 0) break;
    if (colon === question + 1) throw invalid('Camel does not read ?: inside a function.', offset);
    limitOperators(branches.length + 1, offset);
    const condition = parseCondition(withFunction(trim(slice(rest, 0, question))));
    branches.push({ condition, then: parseBranch(trim(slice(rest, question + 1, colon))) });
    rest = trim(slice(rest, colon + 1));
  }
  if (branches.length === 0) return parseCall(span);
  return branches.reduceRight<Term>(
    (otherwise, branch) => ({ type: 'ternary', ...branch, otherwise }),
    parseBranch(rest),
  );
}

/** In a ternary's condition that has no `${}` at all, the first operand is a function without them. */
function withFunction(condition: Span): Span {
  const { text, offset } = condition;
  if (text.includes('${') || /^(['"]|(true|false)\b)/.test(text)) return condition;
  const operator = findOutside(condition, 0, (at) => matchAt(COMPARISON, text, at) !== undefined);
  if (operator < 0) return condition;
  // The offset makes up for the added ${, so that an error points into the source.
  return { text: `\${${text.slice(0, operator).trim()}} ${text.slice(operator)}`, offset: Math.max(offset - 2, 0) };
}

function parseLookup(scope: Scope, rest: Span): Term {
  if (rest.text.startsWith('?.')) throw invalid(`Write ${scope}.name, without the ?.`, rest.offset);
  let path = rest.text.startsWith('[') ? rest : slice(rest, 1);
  if (path.text.startsWith('[')) {
    const end = closing(path, 0);
    if (end < path.text.length && path.text.endsWith(']'))
      throw misread(`Camel finds nothing under ${scope}[a][b]. Write ${scope}.a[b].`, path.offset + end);
    if (end < path.text.length) {
      const key = parseTemplate(unquote(slice(path, 1, end - 1)));
      return { type: 'lookup', scope, key, accessors: parseAccessors(slice(path, end)) };
    }
    path = slice(path, 1, -1);
  }
  if (scope !== 'exchangeProperty') path = unquote(path);
  if (scope === 'variable' && path.text.startsWith('header:'))
    return { type: 'lookup', scope, key: parseTemplate(path), accessors: [] };
  if (scope === 'variable' && /^(?!global:|route:)\w+:/.test(path.text))
    throw unsupported('this repository of variables', path.offset);
  const end = findOutside(path, 0, (at) => '.[?'.includes(path.text.charAt(at)));
  const name = slice(path, 0, end < 0 ? undefined : end);
  if (end === 0 || /['"()\]]/.test(name.text.replace(/\$\{.*\}/s, '')))
    throw misread(`Camel does not read this as a name.`, path.offset);
  if (end < 0) return { type: 'lookup', scope, key: parseTemplate(path), accessors: [] };
  const tail = slice(path, end);
  if (name.text.includes('${')) throw unsupported('anything after a function in a name', tail.offset);
  const dotted = /[[(?]/.test(tail.text) ? undefined : tail.text;
  return { type: 'lookup', scope, key: parseTemplate(name), dotted, accessors: parseAccessors(tail) };
}
