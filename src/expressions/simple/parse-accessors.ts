import type { Accessor, Span, Term } from './ast';
import { parseTemplate } from './parse-template';
import { closing, findOutside, invalid, isQuoted, matchAt, opening, slice, trim, unquote, unsupported } from './spans';

/** A class is of use only for its name, so the two calls count as one. */
const CLASS_NAME = /\.(?:class|getClass(?:\(\))?)\.(?:name|simpleName|get(?:Simple)?Name(?:\(\))?)(?![\w(])/y;

function parseMethodArguments(span: Span): Term[] {
  const args: Term[] = [];
  for (let start = 0; span.text.trim() !== '' && start <= span.text.length;) {
    const comma = findOutside(span, start, (at) => span.text[at] === ',');
    const end = comma < 0 ? span.text.length : comma;
    const arg = trim(slice(span, start, end));
    const isWord = !isQuoted(arg) && !/\$(simple)?\{/.test(arg.text);
    args.push(isWord ? { type: 'literal', text: arg.text } : parseTemplate(unquote(arg)));
    start = end + 1;
  }
  return args;
}

/** A row of `.method(arguments)` and `[index]`, each perhaps after a `?`. */
export function parseAccessors(span: Span): Accessor[] {
  const { text, offset } = span;
  const accessors: Accessor[] = [];
  for (let at = 0; at < text.length;) {
    const nullSafe = text[at] === '?';
    if (nullSafe) at++;
    if (text.startsWith('.[', at)) at++;
    if (text[at] === '[') {
      const end = closing(span, at);
      const key = unquote(slice(span, at + 1, end - 1));
      if (key.text.trim() === '') throw unsupported('an empty index', offset + at);
      accessors.push({ type: 'index', nullSafe, key: parseTemplate(key) });
      at = end;
      continue;
    }
    if (opening(text, at + 1) || opening(text, at)) throw unsupported('a function in this part of a name', offset + at);
    const className = matchAt(CLASS_NAME, text, at);
    const word = className ?? matchAt(/\.[\w-]+/y, text, at);
    if (!word) throw invalid('Expected .method(), [index] or the closing }.', offset + at);
    const method = className ? `class.${/simple/i.test(className) ? 'simpleName' : 'name'}` : word.slice(1);
    const name = { text: method, offset: offset + at + 1 };
    at += word.length;
    const end = text[at] === '(' ? closing(span, at) : at;
    // Java has two of each of these, and Camel cannot choose without the brackets.
    if (end === at && /^(to(Upper|Lower)Case|getBytes)$/.test(method))
      throw invalid(`Write ${method}() with brackets.`, name.offset);
    const args = end > at ? parseMethodArguments(slice(span, at + 1, end - 1)) : undefined;
    accessors.push({ type: 'method', nullSafe, name, args });
    at = end;
  }
  return accessors;
}
