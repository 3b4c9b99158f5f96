// Invariants:
// - Bytes arrive in pieces of any size, and each is looked at a bounded number of times.
// - #buffer[#start, #end) is what no frame has taken yet; #searched of it holds no terminator.
// - A frame past a limit is refused as soon as that is known, not when it has all arrived.
import { StompError, type Frame, type StompVersion } from './frame';

const MAX_HEAD_BYTES = 1_000_000;
const MAX_BODY_BYTES = 64_000_000;

const [NUL, LF, CR] = [0, 10, 13];
const unescapes: Readonly<Record<string, string>> = { '\\': '\\', r: '\r', n: '\n', c: ':' };
const decoder = new TextDecoder();

interface Head {
  readonly command: string;
  readonly headers: Map<string, string>;
  readonly length: number | undefined;
}

export class FrameParser {
  /** Decides how headers are escaped, so it is set once CONNECT has been read. */
  version: StompVersion = '1.0';
  #buffer = new Uint8Array();
  #start = 0;
  #end = 0;
  #searched = 0;
  #head: Head | undefined;

  /** Throws a fatal `StompError` for what is no STOMP. */
  *read(bytes: Uint8Array): Generator<Frame> {
    this.#append(bytes);
    while ((this.#head ??= this.#readHead())) {
      const body = this.#readBody(this.#head.length);
      if (!body) return;
      const { command, headers } = this.#head;
      this.#head = undefined;
      yield { command, headers, body };
    }
  }

  #append(bytes: Uint8Array): void {
    if (this.#end + bytes.length > this.#buffer.length) {
      const pending = this.#buffer.subarray(this.#start, this.#end);
      this.#buffer = new Uint8Array(Math.max(65_536, (pending.length + bytes.length) * 2));
      this.#buffer.set(pending);
      [this.#start, this.#end] = [0, pending.length];
    }
    this.#buffer.set(bytes, this.#end);
    this.#end += bytes.length;
  }

  #take(length: number, terminator: number): Uint8Array {
    const taken = this.#buffer.subarray(this.#start, this.#start + length);
    this.#start += length + terminator;
    this.#searched = 0;
    return taken;
  }

  #readHead(): Head | undefined {
    const buffer = this.#buffer;
    // Line ends between frames are heart-beats.
    while (this.#start < this.#end && (buffer[this.#start] === LF || buffer[this.#start] === CR)) this.#start++;
    for (let at = this.#start + this.#searched; at < this.#end; at++) {
      if (at - this.#start > MAX_HEAD_BYTES) throw new StompError('The headers of a frame are limited to 1 MB', true);
      if (buffer[at] === NUL) throw new StompError('The frame ends before the blank line after its headers', true);
      const blank = buffer[at] === LF && (buffer[at - 1] === LF || (buffer[at - 1] === CR && buffer[at - 2] === LF));
      if (blank) return this.#parseHead(decoder.decode(this.#take(at - this.#start, 1)));
    }
    this.#searched = this.#end - this.#start;
    return undefined;
  }

  #parseHead(text: string): Head {
    const [command = '', ...lines] = text.split(this.version === '1.1' ? '\n' : /\r?\n/).slice(0, -1);
    const unescape = (part: string): string =>
      this.version === '1.0' ? part : part.replace(/\\(.)/g, (whole, code: string) => unescapes[code] ?? whole);
    const headers = new Map<string, string>();
    for (const line of lines) {
      const colon = line.indexOf(':');
      if (colon < 1) throw new StompError(`The header line "${line.slice(0, 80)}" has no name and colon`, true);
      const name = unescape(line.slice(0, colon));
      if (!headers.has(name)) headers.set(name, unescape(line.slice(colon + 1)));
    }
    const length = headers.get('content-length');
    if (length !== undefined && !/^\d+$/.test(length)) throw new StompError('content-length is not a number', true);
    return { command, headers, length: length === undefined ? undefined : Number(length) };
  }

  #readBody(stated: number | undefined): Uint8Array | undefined {
    const pending = this.#buffer.subarray(this.#start, this.#end);
    const length = stated ?? pending.indexOf(NUL, this.#searched);
    if ((length < 0 ? pending.length : length) > MAX_BODY_BYTES)
      throw new StompError('A body is limited to 64 MB', true);
    if (length < 0 || length >= pending.length) {
      this.#searched = pending.length;
      return undefined;
    }
    if (pending[length] !== NUL) throw new StompError('The body is longer than its content-length', true);
    return this.#take(length, 1).slice();
  }
}
