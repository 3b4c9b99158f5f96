import type { WebSocket } from 'ws';
import { Peer } from '../api/host-calls';
import type { Files, Http, HttpRequest, HttpResponse } from '../engine/running/host';
import type { ProjectFolder } from './project-folder';

const CHANGE_CHECK_MS = 1000;

/** Lends the project's files, and HTTP, to the routes that run in a page. */
export function serveHost({ files, http }: { files: Files; http: Http }, socket: WebSocket): void {
  const ask = (request: HttpRequest): Promise<HttpResponse> =>
    socket.readyState === socket.OPEN
      ? peer.call('answer', request)
      : Promise.reject(new Error('The designer is not open.'));
  const peer: Peer = new Peer((text) => socket.send(text), {
    ...files,
    request: (request: HttpRequest, timeout: number) => http.request(request, timeout),
    serve: () => http.serve(ask),
  });
  socket.on('message', (bytes: Buffer) => void peer.receive(bytes.toString()).catch(() => socket.close()));
  socket.on('error', () => socket.terminate());
  socket.on('close', () => peer.close('The designer was closed.'));
}

/** Sends the stamps of the files that have come, gone or changed. It polls, since watching a tree differs on each system. */
export function reportChanges(folder: ProjectFolder, socket: WebSocket): void {
  const check = async (before?: Map<string, string>): Promise<void> => {
    const began = Date.now();
    const now = await folder.reader.stamps();
    const changed = [...new Set([...now.keys(), ...(before?.keys() ?? [])])].filter(
      (path) => now.get(path) !== before?.get(path),
    );
    if (socket.readyState !== socket.OPEN) return;
    if (changed.length > 0) socket.send(JSON.stringify(changed.map((path) => [path, now.get(path) ?? ''])));
    // A large folder is looked at less often.
    setTimeout(() => void check(now), Math.max(CHANGE_CHECK_MS, (Date.now() - began) * 10)).unref();
  };
  socket.on('error', () => socket.terminate());
  void check();
}
