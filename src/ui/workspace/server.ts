import { FILE_PATH, PROJECT_PATH, TOKEN_HEADER, TOKEN_META, type ProjectInfo } from '../../api/routes';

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

export function currentToken(): string {
  return token;
}

export async function fetchProject(): Promise<ProjectInfo> {
  const project = (await (await call(PROJECT_PATH)).json()) as ProjectInfo;
  projectId = project.id;
  return project;
}

export async function fetchFile(path: string): Promise<{ bytes: Uint8Array; version: string }> {
  const response = await call(fileUrl(path));
  return { bytes: new Uint8Array(await response.arrayBuffer()), version: response.headers.get('etag') ?? '' };
}

/** Replaces that version, or with none creates the file. Resolves to the new version. */
export async function putFile(
  path: string,
  body: Uint8Array<ArrayBuffer>,
  version: string | undefined,
): Promise<string> {
  const response = await call(fileUrl(path), { method: 'PUT', body, headers: version ? { 'if-match': version } : {} });
  return response.headers.get('etag') ?? '';
}
