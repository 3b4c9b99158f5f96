import {
  BROKERS_PATH,
  CHANGES_PATH,
  FILE_PATH,
  PROJECT_PATH,
  RESOURCE_PATH,
  TEXTS_PATH,
  TOKEN_HEADER,
  TOKEN_META,
  type DiskFile,
  type ProjectInfo,
} from '../../../api/routes';
import type { ServerAccess } from '../../../worker/protocol';
import * as browserFolder from './browser-folder';

const RETRY_MS = 3000;

/** The file on disk is no longer the one that was opened. */
export class ChangedOnDisk extends Error {}

const tokenIn = (page: Document): string =>
  page.querySelector(`meta[name="${TOKEN_META}"]`)?.getAttribute('content') ?? '';

let token = tokenIn(document);
let projectId: string | undefined;

function reach(
  url: string,
  init: RequestInit & { headers?: Record<string, string> } = {},
  key = token,
): Promise<Response> {
  return fetch(url, { ...init, headers: { ...init.headers, [TOKEN_HEADER]: key } }).catch(() => {
    throw new Error('The Signalbox server does not answer. Start it again; your edits are still in this tab.');
  });
}

/** A restarted server has a new token. Taking it saves the edits that a reload would lose. */
async function renewToken(): Promise<void> {
  const renewed = tokenIn(new DOMParser().parseFromString(await (await reach('/')).text(), 'text/html'));
  const { id, name } = (await (await reach(PROJECT_PATH, {}, renewed)).json()) as ProjectInfo;
  if (id !== projectId)
    throw new Error(`The server now has another folder open (${name}). Download your edits, then reload.`);
  token = renewed;
}

async function call(url: string, init?: Parameters<typeof reach>[1]): Promise<Response> {
  let response = await reach(url, init);
  if (response.status === 401) response = await renewToken().then(() => reach(url, init));
  if (response.ok) return response;
  throw new (response.status === 412 ? ChangedOnDisk : Error)(await response.text());
}

const fileUrl = (path: string): string => `${FILE_PATH}?path=${encodeURIComponent(path)}`;

/** Undefined for a page on a static host. */
export function serverAccess(): ServerAccess | undefined {
  return token ? { origin: location.origin.replace(/^http/, 'ws'), token } : undefined;
}

/** The server reaches only the brokers that the user has named. This also renews the token, should it have been restarted. */
export async function allowAddresses(...addresses: (string | undefined)[]): Promise<void> {
  for (const body of addresses) if (body && token) await call(BROKERS_PATH, { method: 'POST', body });
}

/** `onChange` hears of files that have come, gone or changed on disk, and at first of all. */
export function watchDisk(onChange: (stamps: ReadonlyMap<string, string>) => void): void {
  const server = serverAccess();
  if (!server) return;
  const socket = new WebSocket(`${server.origin}${CHANGES_PATH}?token=${server.token}`);
  socket.onmessage = ({ data }: MessageEvent<string>) => onChange(new Map(JSON.parse(data) as [string, string][]));
  socket.onclose = () =>
    setTimeout(
      () =>
        void fetchProject()
          .catch(() => undefined)
          .then(() => watchDisk(onChange)),
      RETRY_MS,
    );
}

async function inBrowser(path: string, body: Uint8Array | undefined, version: string | undefined): Promise<string> {
  const written = await browserFolder.writeFile(path, body, version);
  if (written === undefined) throw new ChangedOnDisk(`${path} has been changed in another tab.`);
  return written;
}

export async function removeFile(path: string, version: string): Promise<void> {
  await (token
    ? call(fileUrl(path), { method: 'DELETE', headers: { 'if-match': version } })
    : inBrowser(path, undefined, version));
}

export async function fetchProject(): Promise<ProjectInfo> {
  if (!token) return browserFolder.listFiles();
  const project = (await (await call(PROJECT_PATH)).json()) as ProjectInfo;
  projectId = project.id;
  return project;
}

/** By their paths in the whole project. The answer may end before the last. */
export async function fetchTexts(paths: readonly string[]): Promise<DiskFile[]> {
  if (!token) return browserFolder.readTexts(paths);
  return (await (await call(TEXTS_PATH, { method: 'POST', body: paths.join('\0') })).json()) as DiskFile[];
}

export async function fetchResource(path: string): Promise<Uint8Array> {
  if (!token) return (await browserFolder.readFile(path)).bytes;
  return new Uint8Array(await (await call(`${RESOURCE_PATH}?path=${encodeURIComponent(path)}`)).arrayBuffer());
}

export async function fetchFile(path: string): Promise<{ bytes: Uint8Array; version: string }> {
  if (!token) return browserFolder.readFile(path);
  const response = await call(fileUrl(path));
  return { bytes: new Uint8Array(await response.arrayBuffer()), version: response.headers.get('etag') ?? '' };
}

/** Replaces that version, or with none creates the file. Resolves to the new version. */
export async function putFile(
  path: string,
  body: Uint8Array<ArrayBuffer>,
  version: string | undefined,
): Promise<string> {
  if (!token) return inBrowser(path, body, version);
  const response = await call(fileUrl(path), { method: 'PUT', body, headers: version ? { 'if-match': version } : {} });
  return response.headers.get('etag') ?? '';
}
