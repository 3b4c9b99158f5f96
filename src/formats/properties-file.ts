/** One entry of a file of values. */
export interface PropertyEntry {
  readonly key: string;
  readonly value: string;
  /** Counts from 1. */
  readonly line: number;
}

export interface PropertiesFile {
  /** Spring reads `#---` as the end of one document and the start of another. */
  readonly documents: readonly (readonly PropertyEntry[])[];
  /** The first thing that Java would refuse. The other entries are read all the same. */
  readonly fault?: { readonly line: number; readonly column: number; readonly message: string };
}

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
const SEPARATOR = /^[#!]---\s*$/;
const ESCAPE = /\\(?:u([0-9a-fA-F]{4})|(.?))/gs;

function unescape(text: string): string {
  return text.replace(ESCAPE, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
}

function* logicalLines(text: string): Generator<{ text: string; line: number }> {
  let continued: { text: string; line: number } | undefined;
  for (const [index, physical] of text.split(/\r\n?|\n/).entries()) {
    const trimmed = physical.replace(/^[ \t\f]+/, '');
    if (!continued && /^([#!]|$)/.test(trimmed) && !SEPARATOR.test(physical)) continue;
    let backslashes = 0;
    while (trimmed[trimmed.length - 1 - backslashes] === '\\') backslashes++;
    const goesOn = backslashes % 2 === 1;
    const line = continued?.line ?? index + 1;
    const whole = { text: (continued?.text ?? '') + (goesOn ? trimmed.slice(0, -1) : trimmed), line };
    continued = goesOn ? whole : undefined;
    if (!goesOn) yield whole;
  }
  if (continued?.text) yield continued;
}

function entryIn(text: string, line: number): PropertyEntry {
  let keyEnd = 0;
  while (keyEnd < text.length && !'=: \t\f'.includes(text.charAt(keyEnd))) keyEnd += text[keyEnd] === '\\' ? 2 : 1;
  const value = unescape(text.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, ''));
  let end = value.length;
  while (value[end - 1] === ' ') end--;
  return { key: unescape(text.slice(0, keyEnd)), value: value.slice(0, end), line };
}

function faultIn(text: string, line: number): PropertiesFile['fault'] {
  const malformed = [...text.matchAll(ESCAPE)].find(([, , letter]) => letter === 'u');
  const message = 'Java refuses a file with a \\u that four hex digits do not follow. Write \\\\ for a backslash.';
  return malformed && { line, column: malformed.index + 1, message };
}

/** Reads the format of `java.util.Properties`. Like Camel, it drops the spaces after a value. */
export function readPropertiesFile(source: string): PropertiesFile {
  const documents: PropertyEntry[][] = [[]];
  let fault: PropertiesFile['fault'];
  for (const { text, line } of logicalLines(source)) {
    if (SEPARATOR.test(text)) documents.push([]);
    else documents.at(-1)?.push(entryIn(text, line));
    fault ??= faultIn(text, line);
  }
  return { documents, fault };
}
