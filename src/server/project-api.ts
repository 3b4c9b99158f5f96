import type { IncomingMessage, ServerResponse } from 'node:http';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { FILE_PATH, PROJECT_PATH, RESOURCE_PATH, TEXTS_PATH, type ProjectInfo } from '../api/routes';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { HttpError } from './http-error';
import type { ProjectFolder } from './project-folder';
import { versionOf } from './project-reader';

const causes: Readonly<Record<string, readonly [status: number, cause: string]>> = {
  ENOENT: [404, 'does not exist'],
  EACCES: [403, 'is read-only, or may not be opened'],
  EPERM: [403, 'is read-only, or may not be opened'],
  EROFS: [403, 'is on a read-only disk'],
  ...Object.fromEntries(
    ['ENOSPC', 'EDQUOT', 'EFBIG'].map((code) => [
      code,
      [507, 'was not saved, because there is no room for it on the disk'],
    ]),
  ),
};

export async function bodyOf(request: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_FILE_BYTES) chunks.push(chunk);
  }
  if (size > MAX_FILE_BYTES) throw new HttpError(413, TOO_LARGE);
  return Buffer.concat(chunks);
}

/** No path holds a NUL, so that parts them. */
const pathsIn = (body: Buffer): string[] => body.toString().split('\0');

/** Files travel as the bytes that they are, and an ETag names each version. */
export async function serveProject(
  folder: ProjectFolder,
  sandboxUrl: string,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const path = url.searchParams.get('path') ?? '';
  response.setHeader('cache-control', 'no-store');
  try {
    switch (`${request.method ?? ''} ${url.pathname}`) {
      case `GET ${PROJECT_PATH}`: {
        const info: ProjectInfo = {
          name: basename(folder.root),
          id: versionOf(folder.root),
          ...folder.reader.list(),
          sandboxUrl,
        };
        response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(info));
        return;
      }
      case `POST ${TEXTS_PATH}`: {
        const files = folder.reader.texts(pathsIn(await bodyOf(request)));
        response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(files));
        return;
      }
      case `GET ${RESOURCE_PATH}`: {
        const bytes = await readFile(folder.reader.locate(path));
        response.writeHead(200, { 'content-type': 'application/octet-stream' }).end(bytes);
        return;
      }
      case `GET ${FILE_PATH}`: {
        const bytes = await folder.read(path);
        response.writeHead(200, { 'content-type': 'application/octet-stream', etag: versionOf(bytes) }).end(bytes);
        return;
      }
      case `PUT ${FILE_PATH}`: {
        const bytes = await bodyOf(request);
        await folder.write(path, bytes, request.headers['if-match']);
        response.writeHead(204, { etag: versionOf(bytes) }).end();
        return;
      }
      case `DELETE ${FILE_PATH}`:
        await folder.remove(path, request.headers['if-match']);
        response.writeHead(204).end();
        return;
      default:
        throw new HttpError(404, 'Not found.');
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const [status, cause] = causes[code] ?? [500, `could not be reached (${code})`];
    throw new HttpError(status, `${path} ${cause}.`);
  }
}
