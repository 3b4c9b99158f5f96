const escapes: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function unescape(text: string): string {
  return text.replace(/\\(?:u([0-9a-fA-F]{4})|(.?))/gs, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (escapes[letter] ?? letter),
  );
}

function* logicalLines(text: string): Generator<string> {
  let continued: string | undefined;
  for (const physical of text.split(/\r\n?|\n/)) {
    const line = physical.replace(/^[ \t\f]+/, '');
    if (continued === undefined && /^([#!]|$)/.test(line)) continue;
    let backslashes = 0;
    while (line[line.length - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 1) {
      continued = (continued ?? '') + line.slice(0, -1);
    } else {
      yield (continued ?? '') + line;
      continued = undefined;
    }
  }
  if (continued) yield continued;
}

/** Reads the format of `java.util.Properties`. Like Camel, it drops the spaces after a value. */
export function parsePropertiesFile(text: string): Map<string, string> {
  const properties = new Map<string, string>();
  for (const line of logicalLines(text)) {
    let keyEnd = 0;
    while (keyEnd < line.length && !'=: \t\f'.includes(line.charAt(keyEnd))) keyEnd += line[keyEnd] === '\\' ? 2 : 1;
    const value = unescape(line.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, ''));
    let end = value.length;
    while (value[end - 1] === ' ') end--;
    properties.set(unescape(line.slice(0, keyEnd)), value.slice(0, end));
  }
  return properties;
}
