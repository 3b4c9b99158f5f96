import { createServer as createHttpServer } from 'node:http';
import { createServer, type Server } from 'node:net';
import type { Broker } from '../broker/broker';
import { serveTcpSocket, serveWebSocket } from './sandbox-sockets';
import { acceptWebSockets } from './websockets';

export function sandboxTcpServer(broker: Broker): Server {
  return createServer((socket) => serveTcpSocket(broker, socket));
}

export function sandboxWebSocketServer(broker: Broker): Server {
  const server = createHttpServer((_, response) =>
    response.writeHead(426).end('This port speaks STOMP over WebSocket.\n'),
  );
  acceptWebSockets(server, () => (socket) => serveWebSocket(broker, socket));
  return server;
}
