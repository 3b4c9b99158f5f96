export type Charset = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Encoding {
  readonly charset: Charset;
  readonly byteOrderMark: boolean;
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
export function guessNote({ charset }: Encoding): string | undefined {
  return charset === 'windows-1252' ? 'The file is not valid UTF-8, so it is read as Windows-1252.' : undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte));
  return new TextDecoder('utf-16le').decode(units);
}

/** Whatever this accepts, `encodeText` turns back into the same bytes. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const encoding = sniff(bytes);
  try {
    return { text: new TextDecoder(encoding.charset, { fatal: true }).decode(bytes), encoding };
  } catch {
    if (encoding === UTF_8) {
      return { text: decodeWindows1252(bytes), encoding: { charset: 'windows-1252', byteOrderMark: false } };
    }
    throw new EncodingError(`The file begins as ${encoding.charset.toUpperCase()} but is damaged or cut off.`);
  }
}

function encodeWindows1252(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character: string) => {
    const special = WINDOWS_1252.indexOf(character);
    const code = character.codePointAt(0) ?? 0;
    if (special >= 0) return 0x80 + special;
    if (code < 0x100 && code >> 5 !== 4) return code;
    throw new EncodingError(`The file is in Windows-1252, which has no "${character}".`);
  });
}

export function encodeText(text: string, { charset, byteOrderMark }: Encoding): Uint8Array<ArrayBuffer> {
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  if (charset === 'utf-8') return new TextEncoder().encode(marked);
  if (charset === 'windows-1252') return encodeWindows1252(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let at = 0; at < marked.length; at++) view.setUint16(at * 2, marked.charCodeAt(at), charset === 'utf-16le');
  return new Uint8Array(view.buffer);
}
