import { CamelError } from '../../../values/camel-error';
import { toText } from '../../../values/convert';
import { isBlank, JAVA_SPACE, javaTrim } from '../../../values/java-text';
import type { Expression } from '../../expression';
import type { Span } from '../ast';
import { required, toInteger } from '../methods';
import { containsIgnoringCase } from '../operators';
import { withoutOuterQuotes } from '../spans';
import type { Call, Functions } from './call';

const MAX_WIDTH = 10_000_000;
const SPACE_RUN = new RegExp(`(${JAVA_SPACE})${JAVA_SPACE}+`, 'g');
const WORD_START = new RegExp(`(?<=^|[^]${JAVA_SPACE}).`, 'g');
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', quot: '"', apos: "'", lt: '<', gt: '>' };

const decode = (text: string): string =>
  text.replace(/&(amp|quot|apos|lt|gt);/g, (_entity, name: string) => ENTITIES[name] ?? '');

function capitalize(text: string): string {
  if (text === '')
    throw new CamelError('java.lang.ArrayIndexOutOfBoundsException', 'Camel cannot capitalize empty text.');
  return text.replace(WORD_START, (letter) => letter.toUpperCase());
}

function before(text: string, mark: string): string | null {
  return text.includes(mark) ? text.slice(0, text.indexOf(mark)) : null;
}

function after(text: string, mark: string): string | null {
  return text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : null;
}

/** Each cut takes one argument. One more argument, before them, replaces the body. */
function cutting(call: Call, cuts: readonly (typeof before)[]): Expression {
  const args = call.split('unquoted', cuts.length, cuts.length + 1);
  const input = call.text(args.at(-cuts.length - 1));
  const steps = cuts.map((cut, at) => ({ cut, mark: call.text(args.at(at - cuts.length)) }));
  return (exchange) =>
    steps.reduce(
      (text, { cut, mark }) => (text === null ? null : cut(text, required(mark(exchange)))),
      input(exchange),
    );
}

const consistsOf =
  (pattern: RegExp) =>
  (call: Call): Expression =>
    call.ofValue((value) => pattern.test(toText(value) ?? ''));

export const textFunctions: Functions = {
  'uppercase()': (call) => call.ofText((text) => text.toUpperCase()),
  'lowercase()': (call) => call.ofText((text) => text.toLowerCase()),
  'capitalize()': (call) => call.ofText(capitalize),
  'trim()': (call) => call.ofText(javaTrim),
  // Camel leaves other runs of white space alone unless the text has two spaces in a row.
  'normalizeWhitespace()': (call) =>
    call.ofText((text) => (isBlank(text) ? '' : javaTrim(text.includes('  ') ? text.replace(SPACE_RUN, '$1') : text))),
  'quote()': (call) => call.ofText((text) => `"${withoutOuterQuotes(text)}"`),
  'unquote()': (call) => call.ofText(withoutOuterQuotes),
  'length()': (call) =>
    call.ofValue((value) => (value instanceof Uint8Array ? value.length : (toText(value)?.length ?? null))),
  'isAlpha()': consistsOf(/^\p{L}+$/u),
  'isNumeric()': consistsOf(/^\p{Nd}+$/u),
  'isAlphaNumeric()': consistsOf(/^[\p{L}\p{Nd}]+$/u),
  'substringBefore()': (call) => cutting(call, [before]),
  'substringAfter()': (call) => cutting(call, [after]),
  'substringBetween()': (call) => cutting(call, [after, before]),
  /** The numbers are how many characters to drop from each end. A lone negative one counts from the tail. */
  'substring()'(call) {
    const [first, second, source] = call.split('unquoted', 1, 3);
    const [head, tail, input] = [call.value(first), second ? call.value(second) : () => 0, call.text(source)];
    return (exchange) => {
      const [a, b] = [toInteger(head(exchange)), toInteger(tail(exchange))];
      const [start, end] = a < 0 && b === 0 ? [0, -a] : [Math.abs(a), Math.abs(b)];
      return input(exchange)?.slice(start, end > 0 ? -end : undefined) ?? null;
    };
  },
  'replace()'(call) {
    const [from, to, source] = call.split('unquoted', 2, 3) as [Span, Span, Span?];
    const [sought, replacement] = [decode(call.word(from)), to.text === '&empty;' ? '' : decode(call.word(to))];
    const input = call.text(source);
    return (exchange) => input(exchange)?.replaceAll(sought, () => replacement) ?? null;
  },
  'contains()'(call) {
    const args = call.split('unquoted', 1, 2);
    const [input, part] = [call.value(args.at(-2)), call.value(args.at(-1))];
    return (exchange) => containsIgnoringCase(input(exchange), part(exchange));
  },
  'concat()'(call) {
    const args = call.split('no quotes at all', 1, 3);
    const [left, right] = [call.text(args[1] && args[0]), call.text(args[1] ?? args[0])];
    const separator = args[2] ? call.word(args[2]) : '';
    return (exchange) => {
      const [a, b] = [left(exchange), right(exchange)];
      return a === null || b === null ? (a ?? b) : a + separator + b;
    };
  },
  /** A negative width pads on the left. The filler is never cut short. */
  'pad()'(call) {
    const [source, size, fill] = call.split('no quotes at all', 2, 3);
    const [input, width, filler] = [call.text(source), call.value(size), (fill && call.word(fill)) || ' '];
    return (exchange) => {
      const text = input(exchange);
      if (text === null) return null;
      const wanted = toInteger(width(exchange));
      if (Math.abs(wanted) > MAX_WIDTH) throw new CamelError('java.lang.IllegalArgumentException', 'pad is too wide.');
      const padding = filler.repeat(Math.max(Math.ceil((Math.abs(wanted) - text.length) / filler.length), 0));
      return wanted > 0 ? text + padding : padding + text;
    };
  },
};
