export type StompVersion = '1.0' | '1.1' | '1.2';

export interface Frame {
  readonly command: string;
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Uint8Array;
}

/** Answered with an ERROR frame. Only a fatal one closes the connection, as on ActiveMQ. */
export class StompError extends Error {
  constructor(
    message: string,
    readonly fatal = false,
  ) {
    super(message);
  }
}

export const NO_BODY = new Uint8Array();

const escapes: Readonly<Record<string, string>> = { '\\': '\\\\', '\r': '\\r', '\n': '\\n', ':': '\\c' };
/** STOMP 1.0 has no escapes, but a raw line end would start a header that nobody sent. */
const escaped: Readonly<Record<StompVersion, RegExp>> = { '1.0': /[\r\n]/g, '1.1': /[\\\n:]/g, '1.2': /[\\\r\n:]/g };
const encoder = new TextEncoder();

export function encodeFrame(
  command: string,
  headers: Iterable<readonly [string, string]>,
  body: Uint8Array,
  version: StompVersion,
): Uint8Array {
  const special = escaped[version];
  const escape = (text: string): string =>
    text.search(special) < 0 ? text : text.replace(special, (character) => escapes[character] ?? '');
  let head = `${command}\n`;
  for (const [name, value] of headers) head += `${escape(name)}:${escape(value)}\n`;
  const headBytes = encoder.encode(`${head}\n`);
  const frame = new Uint8Array(headBytes.length + body.length + 1);
  frame.set(headBytes);
  frame.set(body, headBytes.length);
  return frame;
}
