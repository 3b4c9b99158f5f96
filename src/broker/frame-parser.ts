// Invariants:
// - Bytes arrive in pieces of any size, and each is looked at a bounded number of times.
// - #buffer[#start, #end) is what no frame has taken yet; #searched of it holds no terminator.
// - A frame past a limit is refused as soon as that is known, not when it has all arrived.
import { StompError, type Frame, type StompVersion } from './frame';

/** ActiveMQ's limits, each of which lets one more through than its setting says. */
const [MAX_LINE_BYTES, MAX_HEADERS] = [10_241, 1001];
const MAX_HEAD_BYTES = 1_000_000;
const MAX_BODY_BYTES = 64_000_000;
const BUFFER_BYTES = 131_072;

const [NUL, LF, CR] = [0, 10, 13];
const unescapes: Readonly<Record<string, string>> = { '\\': '\\', r: '\r', n: '\n', c: ':' };
const escapeCodes = { '1.1': /\\([\\nc])/g, '1.2': /\\([\\rnc])/g };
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
  /** Where the line being searched begins, from #start. */
  #lineStart = 0;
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
    // One large frame must not cost an idle connection its size for good.
    if (this.#buffer.length > 2 * BUFFER_BYTES && this.#start === this.#end) this.#reallocate(0);
  }

  #append(bytes: Uint8Array): void {
    if (this.#start === this.#end) this.#start = this.#end = 0;
    if (this.#end + bytes.length > this.#buffer.length) {
      this.#reallocate(Math.max(BUFFER_BYTES, (this.#end - this.#start + bytes.length) * 2));
    }
    this.#buffer.set(bytes, this.#end);
    this.#end += bytes.length;
  }

  #reallocate(size: number): void {
    const pending = this.#buffer.subarray(this.#start, this.#end);
    this.#buffer = new Uint8Array(size);
    this.#buffer.set(pending);
    [this.#start, this.#end] = [0, pending.length];
  }

  #take(length: number, terminator: number): Uint8Array {
    const taken = this.#buffer.subarray(this.#start, this.#start + length);
    this.#start += length + terminator;
    this.#searched = this.#lineStart = 0;
    return taken;
  }

  #readHead(): Head | undefined {
    const buffer = this.#buffer;
    // Line ends between frames are heart-beats, and ActiveMQ passes over spare NULs there too.
    for (; this.#start < this.#end; this.#start++) {
      const byte = buffer[this.#start];
      if (byte !== LF && byte !== CR && byte !== NUL) break;
    }
    const [start, end] = [this.#start, this.#end];
    let line = start + this.#lineStart;
    for (let at = start + this.#searched; at < end; at++) {
      const byte = buffer[at];
      if (byte === NUL) throw new StompError('The frame ends before the blank line after its headers', true);
      if (byte !== LF) {
        if (at - line >= MAX_LINE_BYTES) throw new StompError('A header is limited to 10 kB', true);
      } else if (at === line || (at === line + 1 && buffer[line] === CR)) {
        return this.#parseHead(decoder.decode(this.#take(at - start, 1)));
      } else {
        if (at - start > MAX_HEAD_BYTES) throw new StompError('The headers of a frame are limited to 1 MB', true);
        line = at + 1;
      }
    }
    [this.#searched, this.#lineStart] = [end - start, line - start];
    return undefined;
  }

  #unescape(text: string): string {
    if (this.version === '1.0' || !text.includes('\\')) return text;
    return text.replace(escapeCodes[this.version], (whole, code: string) => unescapes[code] ?? whole);
  }

  #parseHead(text: string): Head {
    const lines = text.split(this.version !== '1.1' && text.includes('\r') ? /\r?\n/ : '\n').slice(0, -1);
    const command = lines.shift()?.trim() ?? '';
    if (lines.length > MAX_HEADERS) throw new StompError('A frame is limited to 1000 headers', true);
    const headers = new Map<string, string>();
    for (const line of lines) {
      const colon = line.indexOf(':');
      if (colon < 1) throw new StompError(`The header line "${line.slice(0, 80)}" has no name and colon`, true);
      const [name, value] = [this.#unescape(line.slice(0, colon)), this.#unescape(line.slice(colon + 1))];
      if (!headers.has(name)) headers.set(name, this.version === '1.0' ? value.trim() : value);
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
