import { Peer } from '../api/host-calls';
import { HOST_PATH } from '../api/routes';
import type { EngineHost, Http, HttpRequest } from '../engine/running/host';
import { session } from './connections';
import { ask } from './page';

// Files and HTTP, which a page has only through the local server.

let peer: Promise<Peer> | undefined;
let answer: Parameters<Http['serve']>[0] | undefined;
const allowed = new Set<string>();

function connect(): Promise<Peer> {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(`${session.server?.origin ?? ''}${HOST_PATH}?token=${session.server?.token ?? ''}`);
    const made = new Peer((text) => socket.send(text), { answer: (request: HttpRequest) => answer?.(request) });
    socket.onopen = () => resolve(made);
    socket.onmessage = ({ data }: MessageEvent<string>) => void made.receive(data);
    socket.onclose = () => {
      const reason = 'The Signalbox server does not answer.';
      peer = undefined;
      made.close(reason);
      reject(new Error(reason));
    };
  });
}

const remote =
  <T>(method: string) =>
  async (...args: unknown[]): Promise<T> =>
    (await (peer ??= connect())).call<T>(method, ...args);

export const serverHost: Pick<EngineHost, 'files' | 'http'> = {
  files: { list: remote('list'), read: remote('read'), write: remote('write'), move: remote('move') },
  http: {
    async request(request, timeout) {
      const { origin } = new URL(request.url);
      if (!allowed.has(origin) && (await ask({ kind: 'host', subject: origin })) === undefined)
        throw new Error(`You did not allow requests to ${origin}.`);
      allowed.add(origin);
      return remote<Awaited<ReturnType<Http['request']>>>('request')(request, timeout);
    },
    serve: (next) => ((answer = next), remote<string>('serve')()),
  },
};
