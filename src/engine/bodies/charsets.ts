import { codesOf, codePageNamed } from '../../model/code-pages';
import { invalid, unsupported } from '../findings';

export interface Charset {
  decode(bytes: Uint8Array): string;
  /** As in Java, a character that the charset lacks becomes a question mark. */
  encode(text: string): Uint8Array;
}

const QUESTION_MARK = 0x3f;

/** The platform takes these two for Windows-1252, and Java does not. */
const upTo = (last: number): Charset => ({
  decode: (bytes) => Array.from(bytes, (byte) => (byte > last ? '\ufffd' : String.fromCharCode(byte))).join(''),
  encode: (text) =>
    Uint8Array.from(text, (character) => (character.charCodeAt(0) > last ? QUESTION_MARK : character.charCodeAt(0))),
});

function utf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** Java's plain UTF-16 has a byte order mark, and without one is big-endian. */
const MARKED_UTF_16: Charset = {
  decode: (bytes) => new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-16be').decode(bytes),
  encode: (text) => utf16(text && `\ufeff${text}`, false),
};

function encoderFor(name: string): Charset['encode'] {
  if (name === 'utf-8') return (text) => new TextEncoder().encode(text);
  if (name.startsWith('utf-16')) return (text) => utf16(text, name === 'utf-16le');
  return (text) =>
    Uint8Array.from(Array.from(text).flatMap((character) => codesOf(name).get(character) ?? QUESTION_MARK));
}

export function charsetNamed(label: string): Charset {
  if (/^(iso[-_]?8859[-_]1|latin-?1)$/i.test(label)) return upTo(0xff);
  if (/^(us-)?ascii$/i.test(label)) return upTo(0x7f);
  if (/^utf-?16$/i.test(label)) return MARKED_UTF_16;
  const name = codePageNamed(label);
  if (name === undefined && /^(ibm|cp|x-|utf-?32)/i.test(label)) throw unsupported(`the charset ${label}`);
  if (name === undefined) throw invalid(`There is no charset "${label}".`);
  const decoder = new TextDecoder(name, { ignoreBOM: true });
  return { decode: (bytes) => decoder.decode(bytes), encode: encoderFor(name) };
}
