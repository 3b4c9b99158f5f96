import { CamelError } from '../../values/camel-error';
import type { Value } from '../../values/value';
import { misread } from './spans';

const MAX_CACHED = 200;
const cache = new Map<string, RegExp>();

const SPACE = String.raw` \t-\r`;
/** Classes that JavaScript lacks or, like `\s`, makes wider. */
const CLASSES = new Map(
  Object.entries({
    '\\s': SPACE,
    '\\p{Space}': SPACE,
    '\\p{Lower}': 'a-z',
    '\\p{Upper}': 'A-Z',
    '\\p{Alpha}': 'a-zA-Z',
    '\\p{Digit}': '0-9',
    '\\p{Alnum}': 'a-zA-Z0-9',
    '\\p{XDigit}': '0-9a-fA-F',
    '\\p{Punct}': '!-/:-@[-`{-~',
  }),
);
const END = String.raw`(?=(?:\r\n|[\n\r])?(?![^]))`;
const OUTSIDE_CLASSES = new Map(
  Object.entries({ '\\A': '(?<![^])', '\\z': '(?![^])', '\\Z': END, '\\S': `[^${SPACE}]` }),
);

function translate(source: string, multiline: boolean): string {
  let inClass = false;
  return source.replace(
    /\\Q([^]*?)(?:\\E|$)|\\p\{\w+\}|\\[^]|&&|\[\^?\]?|[\]$]|\{(?!\d+(?:,\d*)?\})/g,
    (token, quoted?: string) => {
      if (quoted !== undefined) return quoted.replace(/\W/g, '\\$&');
      const members = CLASSES.get(token);
      if (members) return inClass ? members : `[${members}]`;
      const replacement = token === '$' && !multiline ? END : OUTSIDE_CLASSES.get(token);
      if (replacement && !inClass) return replacement;
      // JavaScript accepts these and means something else by them.
      if (/^\\[^\W\ddDwWSbBnrtfuxck]/.test(token) || (inClass && /^(\[|&&)/.test(token)))
        throw new SyntaxError(`only Java has ${token}`);
      if (token === '{' && !inClass) throw new SyntaxError('a { must start a repetition');
      if (token === ']') inClass = false;
      else if (token.startsWith('[')) inClass = true;
      return token.startsWith('[') ? token.replace(']', '\\]') : token;
    },
  );
}

/** A Java regular expression, matching the whole text, its first occurrence or all of them. Throws `CamelError`. */
export function javaRegex(source: string, mode: 'whole' | 'first' | 'all'): RegExp {
  let regex = cache.get(mode + source);
  if (regex) return regex;
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  try {
    const body = translate(source.slice(prefix.length), flags.includes('m'));
    regex = new RegExp(body, mode === 'all' ? `${flags}g` : flags);
    if (mode === 'whole') regex = new RegExp(`(?<![^])(?:${body})(?![^])`, flags);
  } catch (error) {
    throw new CamelError(
      'java.util.regex.PatternSyntaxException',
      `Signalbox cannot use the pattern ${source}: ${(error as Error).message}.`,
    );
  }
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(mode + source, regex);
  return regex;
}

/** Refuses a pattern before the first message. Java may accept what JavaScript does not, so it is never `invalid`. */
export function checkRegex(source: string, offset: number): void {
  try {
    javaRegex(source, 'first');
  } catch (error) {
    throw misread((error as Error).message, offset);
  }
}

/** In Java's replacements, `$1` is a group and a backslash quotes the next character. */
export function replaceMatches(text: string, regex: RegExp, replacement: string): string {
  return text.replace(regex, (...details: unknown[]) => {
    const groups = details.slice(
      0,
      details.findIndex((detail) => typeof detail === 'number'),
    ) as (string | undefined)[];
    return replacement.replace(/\\([^])|\$(\d*)/g, (token, quoted: string | undefined, digits: string) => {
      if (quoted !== undefined) return quoted;
      const used = Number(digits) < groups.length ? digits : digits.charAt(0);
      if (used === '' || Number(used) >= groups.length)
        throw new CamelError('java.lang.IllegalArgumentException', `The pattern has no group ${token}.`);
      return (groups[Number(used)] ?? '') + digits.slice(used.length);
    });
  });
}

const arrays = new WeakSet<readonly Value[]>();

/** Whether Java would hold the list in an array, which has a `length` and none of a List's methods. */
export const isArray = (list: readonly Value[]): boolean => arrays.has(list);

/** Java's `String.split`, which drops empty parts at the end. */
export function split(text: string, pattern: string): readonly string[] {
  const parts: string[] = [];
  let start = 0;
  for (const match of text.matchAll(javaRegex(pattern, 'all'))) {
    if (match.index + match[0].length > 0) parts.push(text.slice(start, match.index));
    start = match.index + match[0].length;
  }
  parts.push(text.slice(start));
  while (text && parts.at(-1) === '') parts.pop();
  arrays.add(parts);
  return parts;
}
