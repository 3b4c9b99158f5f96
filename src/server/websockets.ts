import type { Server } from 'node:http';
import type { WebSocket } from 'ws';
import { STOMP_SUBPROTOCOLS } from '../messaging/broker-settings';
import { isLocalRequest } from './guards';
import { ws } from './ws';

/** `handlerFor` says who serves the WebSocket at a URL; with nobody, it is refused. */
export function acceptWebSockets(
  server: Server,
  handlerFor: (url: URL) => ((socket: WebSocket) => void) | undefined,
): void {
  const sockets = new (ws().WebSocketServer)({
    noServer: true,
    handleProtocols: (offered) => [...STOMP_SUBPROTOCOLS, 'stomp'].find((protocol) => offered.has(protocol)) ?? false,
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const target = `http://localhost${request.url ?? '/'}`;
    const handler = isLocalRequest(request) && URL.canParse(target) ? handlerFor(new URL(target)) : undefined;
    if (handler) sockets.handleUpgrade(request, socket, head, handler);
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });
}
