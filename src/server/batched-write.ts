import type { Socket } from 'node:net';

/** All that is written in one turn of the event loop leaves in one packet. */
export function writeBatched(socket: Socket, data: string | Uint8Array): void {
  if (!socket.writableCorked) {
    socket.cork();
    process.nextTick(() => socket.uncork());
  }
  socket.write(data);
}
