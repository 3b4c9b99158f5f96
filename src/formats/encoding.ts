import { codePageNamed, codesOf } from '../model/code-pages';

export interface Encoding {
  /** Its standard name, in lower case. */
  readonly charset: string;
  readonly byteOrderMark: boolean;
  /** Nothing in the file names it. */
  readonly guessed?: true;
}

export const UTF_8: Encoding = { charset: 'utf-8', byteOrderMark: false };

/** Bytes that are no text, or text that the file's encoding cannot hold. */
export class EncodingError extends Error {}

// Bytes 0x80 to 0x9F. Node 20's own decoder reads them as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function sniff([first, second, third]: Uint8Array): Encoding {
  if (first === 0xef && second === 0xbb && third === 0xbf) return { charset: 'utf-8', byteOrderMark: true };
  if (first === 0xff && second === 0xfe) return { charset: 'utf-16le', byteOrderMark: true };
  if (first === 0xfe && second === 0xff) return { charset: 'utf-16be', byteOrderMark: true };
  // Route files begin with an ASCII character, so a zero beside it means UTF-16.
  if (first && second === 0) return { charset: 'utf-16le', byteOrderMark: false };
  if (first === 0 && second) return { charset: 'utf-16be', byteOrderMark: false };
  return UTF_8;
}

/** What to tell the user where nothing in the file named its encoding. */
export function guessNote({ guessed }: Encoding): string | undefined {
  return guessed ? 'The file is not valid UTF-8, so it is read as Windows-1252.' : undefined;
}

/** The encoding that an XML declaration names, as written. */
export function declaredEncoding(text: string): string | undefined {
  return /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)/.exec(text.slice(0, 200))?.[1];
}

/** The encoding that the text's XML declaration asks for, or else the fallback. */
export function encodingAskedFor(text: string, fallback: Encoding): Encoding {
  const declared = declaredEncoding(text);
  // A byte-order mark, or UTF-16's zeros, outweigh what is declared.
  if (declared === undefined || fallback.byteOrderMark || fallback.charset.startsWith('utf-16')) return fallback;
  if (/^(utf-?8|utf-?16.*|(us-)?ascii)$/i.test(declared)) return fallback.guessed ? fallback : UTF_8;
  if (/^(iso[-_]?8859[-_]1|latin-?1)$/i.test(declared)) return { charset: 'iso-8859-1', byteOrderMark: false };
  const charset = codePageNamed(declared);
  if (charset !== undefined && !charset.startsWith('utf')) return { charset, byteOrderMark: false };
  throw new EncodingError(`The file declares ${declared}, which Signalbox cannot read. Save it as UTF-8.`);
}

const isLatin1 = (charset: string): boolean => charset === 'windows-1252' || charset === 'iso-8859-1';
const isSpecial = (code: number, charset: string): boolean => charset === 'windows-1252' && code >> 5 === 4;

function decodeLatin1(bytes: Uint8Array, charset: string): string {
  const units = Uint16Array.from(bytes, (byte) =>
    isSpecial(byte, charset) ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
  );
  return new TextDecoder('utf-16le').decode(units);
}

function decodeCodePage(bytes: Uint8Array, charset: string): string {
  const [text, codes] = [new TextDecoder(charset).decode(bytes), codesOf(charset)];
  let [at, line] = [0, 1];
  for (const character of text) {
    if (!codes.get(character)?.every((byte) => byte === bytes[at++]))
      throw new EncodingError(
        `Line ${String(line)} is not ${charset}, or could not be written back as it is. Save the file as UTF-8.`,
      );
    if (character === '\n') line++;
  }
  return text;
}

/** Whatever this accepts, `encodeText` turns back into the same bytes. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const head = Reflect.apply(String.fromCharCode, undefined, bytes.subarray(0, 200)) as string;
  const encoding = encodingAskedFor(head, sniff(bytes));
  if (isLatin1(encoding.charset)) return { text: decodeLatin1(bytes, encoding.charset), encoding };
  if (!encoding.charset.startsWith('utf')) return { text: decodeCodePage(bytes, encoding.charset), encoding };
  try {
    return { text: new TextDecoder(encoding.charset, { fatal: true }).decode(bytes), encoding };
  } catch {
    if (encoding !== UTF_8)
      throw new EncodingError(`The file begins as ${encoding.charset.toUpperCase()} but is damaged or cut off.`);
    return {
      text: decodeLatin1(bytes, 'windows-1252'),
      encoding: { charset: 'windows-1252', byteOrderMark: false, guessed: true },
    };
  }
}

function lacks(charset: string, character: string): never {
  throw new EncodingError(`The file is in ${charset}, which has no "${character}".`);
}

function encodeLatin1(text: string, charset: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character: string) => {
    const special = charset === 'windows-1252' ? WINDOWS_1252.indexOf(character) : -1;
    const code = character.codePointAt(0) ?? 0;
    if (special >= 0) return 0x80 + special;
    if (code < 0x100 && !isSpecial(code, charset)) return code;
    return lacks(charset, character);
  });
}

function encodeCodePage(text: string, charset: string): Uint8Array<ArrayBuffer> {
  const codes = codesOf(charset);
  return Uint8Array.from(Array.from(text).flatMap((character) => codes.get(character) ?? lacks(charset, character)));
}

export function encodeText(text: string, { charset, byteOrderMark }: Encoding): Uint8Array<ArrayBuffer> {
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  if (charset === 'utf-8') return new TextEncoder().encode(marked);
  if (isLatin1(charset)) return encodeLatin1(marked, charset);
  if (!charset.startsWith('utf')) return encodeCodePage(marked, charset);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let at = 0; at < marked.length; at++) view.setUint16(at * 2, marked.charCodeAt(at), charset === 'utf-16le');
  return new Uint8Array(view.buffer);
}
