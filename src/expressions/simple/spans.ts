import { ExpressionError } from '../expression';
import type { Span } from './ast';

const MAX_NESTING = 20;
const MAX_OPERATORS = 100;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '}': '}' };

export const invalid = (message: string, offset: number): ExpressionError =>
  new ExpressionError('invalid', message, offset);
export const unsupported = (what: string, offset: number): ExpressionError =>
  new ExpressionError('unsupported', `Signalbox cannot run ${what}.`, offset);

/** For text that Camel accepts, but reads otherwise than its author can have meant. */
export const misread = (message: string, offset: number): ExpressionError =>
  new ExpressionError('unsupported', message, offset);

/** Each operator in a row makes the tree one deeper. */
export function limitOperators(count: number, offset: number): void {
  if (count > MAX_OPERATORS) throw unsupported(`more than ${String(MAX_OPERATORS)} operators in a row`, offset);
}

export const unescape = (text: string): string =>
  text.replace(/\\([ntr}])/g, (_escape, letter: string) => ESCAPES[letter] ?? '');

export function matchAt(sticky: RegExp, text: string, at: number): string | undefined {
  sticky.lastIndex = at;
  return sticky.exec(text)?.[0];
}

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

export const unquote = (span: Span): Span => (isQuoted(span) ? slice(span, 1, -1) : span);

/** Spaces around the quotes go with them. */
export function withoutOuterQuotes(text: string): string {
  const trimmed = trim({ text, offset: 0 });
  return isQuoted(trimmed) ? unquote(trimmed).text : text;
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
      throw unsupported(`functions nested more than ${String(MAX_NESTING)} deep`, offset + at);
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

/** Just past the bracket that closes the one at `start`. */
export function closing(span: Span, start: number): number {
  const end = findOutside(span, start + 1, (at) => ')]'.includes(span.text.charAt(at)));
  if (end < 0) throw invalid(`This ${span.text.charAt(start)} is never closed.`, span.offset + start);
  return end + 1;
}
