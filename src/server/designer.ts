import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { WebSocket } from 'ws';
import {
  BRIDGE_PATH,
  BROKERS_PATH,
  CHANGES_PATH,
  HOST_PATH,
  JVMS_PATH,
  MANAGEMENT_PATH,
  JOINED_FRAMES,
  SANDBOX_PATH,
  TOKEN_HEADER,
} from '../api/routes';
import { Broker } from '../broker/broker';
import type { ManagementRequest } from '../messaging/broker-settings';
import { bridge } from './bridge';
import { isLocalRequest, isSameToken } from './guards';
import { HttpError } from './http-error';
import { PageJvms, type Planner } from './jvm/page-jvms';
import { listen, listenOrAny, LOOPBACK } from './listen';
import { NamedBrokers } from './named-brokers';
import { reportChanges, serveHost } from './page-sockets';
import { filesUnder } from './route-files';
import { routeHttp } from './route-http';
import { bodyOf, serveProject } from './project-api';
import { ProjectFolder } from './project-folder';
import { DESIGNER_PORT, SANDBOX_PORT } from './ports';
import { sandboxTcpServer } from './sandbox';
import { serveWebSocket } from './sandbox-sockets';
import { serveStatic } from './static-files';
import { acceptWebSockets } from './websockets';

export interface DesignerSettings {
  /** The real path of the project folder. */
  readonly root: string;
  /** The built page. */
  readonly pageFolder: string;
  readonly port: number | undefined;
  readonly brokerPort: number | undefined;
  /** For routes that serve HTTP. */
  readonly httpPort?: number;
  /** Says how routes are started on real Camel. */
  readonly planner: Planner;
}

export interface Designer {
  readonly url: string;
  readonly sandboxUrl: string;
  close(): Promise<void>;
}

/** Serves the page, the project's files, the sandbox and the bridge, all on loopback. */
export async function startDesigner({
  root,
  pageFolder,
  port,
  brokerPort,
  httpPort,
  planner,
}: DesignerSettings): Promise<Designer> {
  const token = randomBytes(24).toString('hex');
  const folder = new ProjectFolder(root);
  const broker = new Broker();
  const named = new NamedBrokers();
  const routes = { files: filesUnder(root), http: routeHttp(httpPort) };
  const sandbox = await (brokerPort === undefined
    ? listenOrAny(() => sandboxTcpServer(broker), SANDBOX_PORT, '--broker-port')
    : listen(sandboxTcpServer(broker), brokerPort, '--broker-port'));
  const sandboxUrl = `stomp://${LOOPBACK}:${String(sandbox.port)}`;

  const respond = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (!isLocalRequest(request)) throw new HttpError(403, 'Signalbox answers only its own page, on localhost.');
    const url = new URL(`http://localhost${request.url ?? '/'}`);
    if (!url.pathname.startsWith('/api/')) return serveStatic(pageFolder, url.pathname, token, response);
    if (!isSameToken(request.headers[TOKEN_HEADER]?.toString(), token))
      throw new HttpError(401, 'Signalbox was restarted.');
    if (url.pathname === BROKERS_PATH && request.method === 'POST') {
      named.add((await bodyOf(request)).toString());
      return void response.writeHead(204).end();
    }
    if (url.pathname === MANAGEMENT_PATH && request.method === 'POST') {
      const answer = await named.relay(JSON.parse((await bodyOf(request)).toString()) as ManagementRequest);
      return void response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
    }
    return serveProject(folder, sandboxUrl, url, request, response);
  };

  const pages = new Set<PageJvms>();
  const serveJvms = (socket: WebSocket): void => {
    const jvms = new PageJvms(socket, planner);
    pages.add(jvms);
    socket.on('close', () => void jvms.close().then(() => pages.delete(jvms)));
  };

  const create = (): Server => {
    const server = createServer((request, response) => {
      response.setHeader('x-content-type-options', 'nosniff');
      respond(request, response).catch((error: unknown) => {
        const status = error instanceof HttpError ? error.status : 500;
        response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end((error as Error).message);
      });
    });
    acceptWebSockets(server, ({ pathname, searchParams }) => {
      if (pathname === SANDBOX_PATH) return (socket) => serveWebSocket(broker, socket, searchParams.has(JOINED_FRAMES));
      if (!isSameToken(searchParams.get('token'), token)) return undefined;
      if (pathname === HOST_PATH) return (socket) => serveHost(routes, socket);
      if (pathname === JVMS_PATH) return serveJvms;
      if (pathname === CHANGES_PATH) return (socket) => reportChanges(folder, socket);
      const target = pathname === BRIDGE_PATH ? named.socketAt(searchParams.get('to') ?? '') : undefined;
      return target && ((socket) => bridge(socket, target));
    });
    return server;
  };

  try {
    const http = await (port === undefined
      ? listenOrAny(create, DESIGNER_PORT, '--port')
      : listen(create(), port, '--port'));
    const close = async (): Promise<void> => {
      await Promise.all([...pages, http, sandbox, routes.http].map((part) => part.close()));
    };
    return { url: `http://${LOOPBACK}:${String(http.port)}/`, sandboxUrl, close };
  } catch (error) {
    await sandbox.close();
    throw error;
  }
}
