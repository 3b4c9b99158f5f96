import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AmqpSession } from './session';
import { joined } from './wire';

it('a message is put together whole, however the socket cuts its frames', async () => {
  const frame = (type, ...payload) => Uint8Array.of(type, 0, 1, 0, 0, 0, payload.length, ...payload, 0xce);
  const header = [0, 60, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0];
  // basic.get-ok, its header, a heart-beat, and a body in two frames.
  const stream = joined([frame(1, 0, 60, 0, 71), frame(2, ...header), frame(8), frame(3, 0xce, 0), frame(3, 7)]);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: stream.length }), async (size) => {
      const socket = {};
      const session = new AmqpSession(socket, 'host');
      for (let at = 0; at < stream.length; at += size) socket.onmessage({ data: stream.slice(at, at + size).buffer });
      const { content } = await session.next();
      expect([[...content.header], [...content.body]]).toEqual([header, [0xce, 0, 7]]);
    }),
    { seed: 1 },
  );
});
