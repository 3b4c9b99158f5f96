import { Parser } from '@stomp/stompjs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { takeBodiesWhole } from './stompjs-shortcuts';

const PIECES = [
  ...['MESSAGE\na:b\n\n', 'MESSAGE\r\n\r\n', '\n', '\0', '\0', 'é', 'text'],
  ...['0', '2', '5', '-1', 'x'].map((length) => `MESSAGE\ncontent-length:${length}\n\n`),
];
const streams = fc.record({
  text: fc.array(fc.constantFrom(...PIECES), { size: 'medium' }).map((pieces) => pieces.join('')),
  chunkSize: fc.integer({ min: 1, max: 200 }),
});

function framesIn({ text, chunkSize }) {
  const [bytes, seen] = [new TextEncoder().encode(text), []];
  const parser = new Parser(
    (frame) => seen.push(frame),
    () => seen.push('beat'),
  );
  for (let at = 0; at < bytes.length; at += chunkSize) parser.parseChunk(bytes.slice(at, at + chunkSize).buffer);
  return seen;
}

it('stompjs finds the same frames with the shortcut as without it, however they are cut', () => {
  const samples = fc.sample(streams, { seed: 1, numRuns: 500 });
  const expected = samples.map(framesIn);
  expect(expected.flat().filter(({ binaryBody }) => binaryBody?.length > 0).length).toBeGreaterThan(500);
  takeBodiesWhole();
  expect(samples.map(framesIn)).toEqual(expected);
});
