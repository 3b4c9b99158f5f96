import type { AddressInfo, Server, Socket } from 'node:net';

export const LOOPBACK = '127.0.0.1';

class ListenError extends Error {
  constructor(
    message: string,
    readonly inUse: boolean,
  ) {
    super(message);
  }
}

export interface Listener {
  readonly port: number;
  /** Also ends the connections that are open. */
  close(): Promise<void>;
}

/** Port 0 takes any free one. `flag` is the option with which the user chooses another. */
export function listen(server: Server, port: number, flag: string): Promise<Listener> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      server.close(() => resolve());
      for (const socket of sockets) socket.destroy();
    });
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      const inUse = error.code === 'EADDRINUSE';
      const cause = inUse
        ? 'is already in use. Stop what is using it, or'
        : `cannot be opened (${error.code ?? error.message}). Please`;
      reject(new ListenError(`Port ${String(port)} ${cause} choose another with ${flag}.`, inUse));
    });
    server.listen(port, LOOPBACK, () => resolve({ port: (server.address() as AddressInfo).port, close }));
  });
}

/** A port that the user did not ask for gives way to any free one. */
export async function listenOrAny(create: () => Server, port: number, flag: string): Promise<Listener> {
  try {
    return await listen(create(), port, flag);
  } catch (error) {
    if (error instanceof ListenError && error.inUse) return listen(create(), 0, flag);
    throw error;
  }
}
