import { Parser } from '@stomp/stompjs';

type State = (byte: number) => void;

/** The private parts of the parser of stompjs 7.5. */
interface ParserInside {
  _token: ArrayLike<number>;
  _onByte: State;
  _bodyBytesRemaining: number;
  readonly _collectBodyFixedSize: State;
  readonly _collectBodyNullTerminated: State;
  _retrievedBody(): void;
}

const encoder = new TextEncoder();

/** Where the body ends that begins at `at`. Negative where none begins, or the chunk does not hold all of it. */
function endOfBody(parser: ParserInside, chunk: Uint8Array, at: number): number {
  if (parser._token.length > 0) return -1;
  if (parser._onByte === parser._collectBodyNullTerminated) return chunk.indexOf(0, at);
  const end = parser._onByte === parser._collectBodyFixedSize ? at + parser._bodyBytesRemaining : -1;
  return end >= at && end < chunk.length ? end : -1;
}

/** stompjs gathers a body byte by byte, which makes twenty times its size in garbage. This copies it in one piece. */
export function takeBodiesWhole(): void {
  Parser.prototype.parseChunk = function (segment) {
    const parser = this as unknown as ParserInside;
    const chunk = typeof segment === 'string' ? encoder.encode(segment) : new Uint8Array(segment);
    for (let at = 0; at < chunk.length; at++) {
      const end = endOfBody(parser, chunk, at);
      if (end < 0) parser._onByte(chunk[at] ?? 0);
      else {
        parser._token = chunk.subarray(at, end);
        parser._retrievedBody();
        at = end;
      }
    }
  };
}
