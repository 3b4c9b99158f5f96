import { isJson } from '../model/is-json';

// Camel reads meaning into much of what a route file holds. A document's text must stay text there.

// eslint-disable-next-line no-control-regex -- XML cannot hold these, and YAML takes some for line ends
const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]|\p{Surrogate}/gu;
const MAX_PROSE = 300;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Whether it can stand in a route file as it is, with no placeholder in it. */
export const isPlain = (text: string): boolean => !text.includes('{{') && text.search(UNWRITABLE) < 0;

/** JSON says the same with escapes. Other text that is not plain, or that would name a file to load, cannot be written. */
export function asExample(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  if (isJson(text)) return text.replace(UNWRITABLE, escaped).replace(/(?<=\{|\$|\$simple)\{/g, escaped);
  return isPlain(text) && !/^\s*resource:/.test(text) ? text : undefined;
}

/**
 * One line for people. Camel pastes a description into an endpoint's URI and fills in placeholders more than once, so
 * no escape lasts: a space goes into what it would act on. After an `&`, it would take the rest for options.
 */
export function asProse(text = ''): string | undefined {
  const line = text
    .slice(0, MAX_PROSE * 10)
    .replace(UNWRITABLE, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  const characters = Array.from(line);
  const short = characters.length > MAX_PROSE ? `${characters.slice(0, MAX_PROSE).join('')}…` : line;
  const harmless = short
    .replace(/\{(?=\{)|\}(?=\})|\$(?=(simple)?\{)|RAW(?=[({])|%(?=\S)/g, '$& ')
    .replace(/ ?& ?/g, ' and ')
    .replace(/^[#\s]+/, '');
  return harmless.trim() || undefined;
}
