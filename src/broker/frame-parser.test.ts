import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeFrame, StompError } from './frame';
import { FrameParser } from './frame-parser';

function parse(version: string, bytes: Uint8Array | string, sizes = [Infinity]) {
  const [parser, all, frames] = [Object.assign(new FrameParser(), { version }), Buffer.from(bytes), []];
  for (let at = 0, piece = 0; at < all.length; piece++) {
    frames.push(...parser.read(all.subarray(at, (at += sizes[piece % sizes.length]))));
  }
  return frames;
}

const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

it.each([
  ['1.0', 'abc\\é😀'],
  ['1.1', 'abc:\\\r\n é😀'],
  ['1.2', 'abc:\\\r\n é😀'],
])('STOMP %s frames come out as they went in, however the bytes are cut', (version, alphabet) => {
  const text = fc.string({ unit: fc.constantFrom(...alphabet) });
  const frame = fc.tuple(text, text, fc.uint8Array(), fc.boolean()).map(([name, value, body, counted]) => {
    const headers = new Map([[`h${name}`, value]]);
    if (counted || body.includes(0)) headers.set('content-length', String(body.length));
    return { command: 'SEND', headers, body };
  });
  fc.assert(
    fc.property(fc.array(frame, { maxLength: 4 }), fc.constantFrom('', '\n', '\r\n'), cuts, (frames, beat, sizes) => {
      const bytes = frames.flatMap(({ headers, body }) => [
        encodeFrame('SEND', headers, body, version),
        Buffer.from(beat),
      ]);
      expect(parse(version, Buffer.concat(bytes), sizes)).toEqual(frames);
    }),
    { seed: 3 },
  );
});

it('random bytes give the same frames or the same StompError, however they are cut', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n\n\n\r\0::\\a')));
  const outcome = (bytes, sizes?) => {
    try {
      return parse('1.2', Uint8Array.from(bytes), sizes);
    } catch (error) {
      if (error instanceof StompError && error.fatal) return error.message;
      throw error;
    }
  };
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 60, size: 'max' }), cuts, (bytes, sizes) => {
      expect(outcome(bytes, sizes)).toEqual(outcome(bytes));
    }),
    { seed: 3, numRuns: 1000 },
  );
});

it.each([
  ['1.0', 'a:\\c\\n\\r\\\\', '\\c\\n\\r\\\\'],
  ['1.1', 'a:\\c\\n\\r\\\\', ':\n\\r\\'],
  ['1.2', 'a:\\c\\n\\r\\\\', ':\n\r\\'],
  ['1.2', 'a:\\\\n', '\\n'],
  ['1.1', 'a:b\r', 'b\r'],
  ['1.2', 'a:b\r', 'b'],
  ['1.2', 'a:first\na:second', 'first'],
])('STOMP %s reads %j as %j', (version, line, value) => {
  expect(parse(version, `SEND\n${line}\n\n\0`)[0].headers.get('a')).toBe(value);
});

it('a frame larger than the buffer leaves its neighbours whole', () => {
  const bodies = ['a', 'b'.repeat(500_000), 'c'];
  const frames = parse('1.2', bodies.map((body) => `SEND\n\n${body}\0`).join(''), [7, 70_000]);
  expect(frames.map(({ body }) => Buffer.from(body).toString())).toEqual(bodies);
});

it.each([
  ['limited to 64 MB', () => 'SEND\ncontent-length:999999999\n\n'],
  ['limited to 64 MB', () => `SEND\n\n${'x'.repeat(64_000_001)}`],
  ['limited to 1 MB', () => `SEND\n${`a:${'x'.repeat(10_000)}\n`.repeat(101)}`],
  ['limited to 10 kB', () => 'x'.repeat(20_000)],
  ['has no name and colon', () => 'SEND\nno colon\n\n'],
])('a frame is refused before its end arrives: %s', (reason, start) => {
  expect(() => parse('1.2', start(), [5000])).toThrow(reason);
});
