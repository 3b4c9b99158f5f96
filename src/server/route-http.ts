import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Http, HttpRequest, HttpResponse } from '../engine/running/host';
import { isLocalRequest } from './guards';
import { HttpError } from './http-error';
import { listen, listenOrAny, LOOPBACK, type Listener } from './listen';
import { HTTP_PORT } from './ports';
import { bodyOf } from './project-api';

async function request({ method, url, headers, body }: HttpRequest, timeout: number): Promise<HttpResponse> {
  try {
    // A redirect could lead to a host that the user has not allowed. Camel does not follow one either.
    const response = await fetch(url, {
      method,
      headers: headers as [string, string][],
      body: body.length > 0 ? Buffer.from(body) : undefined,
      redirect: 'manual',
      signal: timeout > 0 ? AbortSignal.timeout(timeout) : undefined,
    });
    return {
      status: response.status,
      statusText: response.statusText,
      headers: [...response.headers],
      body: new Uint8Array(await response.arrayBuffer()),
    };
  } catch (error) {
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    throw new Error(cause?.code ?? cause?.message ?? message, { cause: error });
  }
}

/** HTTP for routes. Their server opens on loopback when the first of them needs it. */
export function routeHttp(port: number | undefined): Http & { close(): Promise<void> } {
  let listener: Promise<Listener> | undefined;
  let answer: Parameters<Http['serve']>[0];
  const respond = async (incoming: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (!isLocalRequest(incoming)) throw new HttpError(403, 'Signalbox answers only on localhost.');
    const { method = 'GET', url = '/', rawHeaders } = incoming;
    const headers = rawHeaders.flatMap((name, at): [string, string][] =>
      at % 2 === 0 ? [[name, rawHeaders[at + 1] ?? '']] : [],
    );
    const result = await answer({
      method,
      url: `http://${incoming.headers.host ?? ''}${url}`,
      headers,
      body: await bodyOf(incoming),
    });
    // A route's page must not run where it could reach the designer.
    response
      .writeHead(result.status, [...result.headers.flat(), 'content-security-policy', 'sandbox'])
      .end(result.body);
  };
  const create = (): Server =>
    process.getBuiltinModule('node:http').createServer((incoming, response) => {
      respond(incoming, response).catch((error: unknown) =>
        response.writeHead(error instanceof HttpError ? error.status : 503).end((error as Error).message),
      );
    });
  return {
    request,
    async serve(next) {
      answer = next;
      listener ??=
        port === undefined ? listenOrAny(create, HTTP_PORT, '--http-port') : listen(create(), port, '--http-port');
      return `http://${LOOPBACK}:${String((await listener).port)}`;
    },
    close: async () => (await listener?.catch(() => undefined))?.close(),
  };
}
