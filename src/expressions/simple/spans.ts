import { ExpressionError } from '../expression';
import type { Span } from './ast';

const MAX_NESTING = 50;

export const invalid = (message: string, offset: number): ExpressionError =>
  new ExpressionError('invalid', message, offset);
export const unsupported = (what: string, offset: number): ExpressionError =>
  new ExpressionError('unsupported', `Signalbox cannot run ${what}.`, offset);

export function slice({ text, offset }: Span, start: number, end?: number): Span {
  return { text: text.slice(start, end), offset: offset + start };
}

export function trim(span: Span): Span {
  const start = span.text.length - span.text.trimStart().length;
  return slice(span, start, start + span.text.trim().length);
}

export function isQuoted({ text }: Span): boolean {
  return /^(['"]).*\1$/s.test(text);
}

/** The length of the `${` or `$simple{` at the position, or 0. */
export function opening(text: string, at: number): number {
  if (text[at] !== '$') return 0;
  return text[at + 1] === '{' ? 2 : text.startsWith('$simple{', at) ? 8 : 0;
}

/** Just past the `}` that closes the function that opens at `start`. */
export function functionEnd({ text, offset }: Span, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '\\' && text[at + 1] === '}') at++;
    else if (opening(text, at) && ++depth > MAX_NESTING)
      throw unsupported('functions nested more than 50 deep', offset + at);
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  throw invalid('This ${ has no closing }.', offset + start);
}

/** The first position from `start` that passes the test, outside functions, quotes and brackets; else -1. */
export function findOutside(span: Span, start: number, test: (at: number) => boolean): number {
  const { text } = span;
  let quote: string | undefined;
  for (let at = start, depth = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (!quote && depth === 0 && test(at)) return at;
    if (opening(text, at)) at = functionEnd(span, at) - 1;
    else if (quote) quote = character === quote ? undefined : quote;
    else if (character === "'" || character === '"') quote = character;
    else if ('(['.includes(character)) depth++;
    else if (')]'.includes(character)) depth--;
  }
  return -1;
}

export function splitArguments(span: Span): Span[] {
  const args: Span[] = [];
  for (let start = 0; span.text.trim() !== '' && start <= span.text.length;) {
    const comma = findOutside(span, start, (at) => span.text[at] === ',');
    const end = comma < 0 ? span.text.length : comma;
    args.push(trim(slice(span, start, end)));
    start = end + 1;
  }
  return args;
}
