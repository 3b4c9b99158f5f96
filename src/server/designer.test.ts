import { once } from 'node:events';
import { readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { temporaryFolder } from '../testing/process';
import { stompClient } from '../testing/stomp-client';
import { startDesigner } from './designer';

const top = realpathSync(
  temporaryFolder({
    'outside.yaml': 'outside',
    'project/a.yaml': 'a',
    'project/.env': 'secret',
    'page/index.html': '<head></head>',
  }),
);
const root = join(top, 'project');
symlinkSync(top, join(root, 'up'));
symlinkSync(join(root, '.env'), join(root, 'env.yaml'));

let designer, token;
beforeAll(async () => {
  designer = await startDesigner({ root, pageFolder: join(top, 'page'), port: 0, brokerPort: 0 });
  [, token] = /content="(\w+)"/.exec(await (await fetch(designer.url)).text());
});
afterAll(() => designer.close());

const file = (path, init = {}) =>
  fetch(`${designer.url}api/file?path=${encodeURIComponent(path)}`, {
    ...init,
    headers: { 'x-signalbox-token': token, ...init.headers },
  });
const socketUrl = (path) => designer.url.replace('http', 'ws') + path;

it('a save replaces only the version that was read, and leaves no other file', async () => {
  const version = (await file('a.yaml')).headers.get('etag');
  const put = async (body, headers) => (await file('a.yaml', { method: 'PUT', body, headers })).status;
  expect([await put('new'), await put('b', { 'if-match': version }), await put('c', { 'if-match': version })]).toEqual([
    409, 204, 412,
  ]);
  expect(readFileSync(join(root, 'a.yaml'), 'utf8')).toBe('b');
  expect(readdirSync(root).sort()).toEqual(['.env', 'a.yaml', 'env.yaml', 'up']);
});

it.each(['../outside.yaml', join(top, 'outside.yaml'), 'up/outside.yaml', 'up/new/b.yaml', '.env', 'env.yaml'])(
  'path %# is out of reach',
  async (path) => {
    expect([400, 403]).toContain((await file(path)).status);
    expect([400, 403]).toContain((await file(path, { method: 'PUT', body: 'x' })).status);
  },
);

it('files need the token, and everything a local Host and Origin', async () => {
  expect((await file('a.yaml', { headers: { 'x-signalbox-token': 'guess' } })).status).toBe(401);
  for (const headers of [{ host: 'example.test' }, { origin: 'http://example.test' }]) {
    const [response] = await once(get(designer.url, { headers }), 'response');
    expect(response.resume().statusCode).toBe(403);
  }
});

it('the bridge needs the token, and the sandbox a local Origin', async () => {
  for (const [path, origin] of [[`bridge?to=${designer.sandboxUrl}`], ['sandbox', 'http://example.test']]) {
    const [error] = await once(new WebSocket(socketUrl(path), { origin }), 'error');
    expect(error.message).toContain('403');
  }
});

it.each(['host', 'changes'])('the socket /%s needs the token and a local Origin', async (path) => {
  for (const [key, origin] of [['guess'], [token, 'http://example.test']])
    expect((await once(new WebSocket(socketUrl(`${path}?token=${key}`), { origin }), 'error'))[0].message).toContain(
      '403',
    );
});

it('the policy lets the page run no script but its own', async () => {
  expect((await fetch(designer.url)).headers.get('content-security-policy')).toContain(
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval';",
  );
});

it('the bridge reaches a broker only once the user has named it, and relays large multi-byte bodies intact', async () => {
  expect(
    (await once(new WebSocket(socketUrl(`bridge?token=${token}&to=${designer.sandboxUrl}`)), 'error'))[0].message,
  ).toContain('403');
  await fetch(`${designer.url}api/brokers`, {
    method: 'POST',
    body: designer.sandboxUrl,
    headers: { 'x-signalbox-token': token },
  });
  const client = await stompClient(socketUrl(`bridge?token=${token}&to=${designer.sandboxUrl}`));
  const body = 'é😀'.repeat(200_000);
  await client.subscribe('/queue/a');
  await client.send('/queue/a', body);
  expect((await client.receive('/queue/a')).text === body).toBe(true);
});

it.each(['../outside.yaml', 'up/outside.yaml', '.env', 'env.yaml'])(
  '%s is no resource and has no text',
  async (path) => {
    const headers = { 'x-signalbox-token': token };
    const resource = await fetch(`${designer.url}api/resource?path=${encodeURIComponent(path)}`, { headers });
    expect([403, 404]).toContain(resource.status);
    const texts = await fetch(`${designer.url}api/texts`, { method: 'POST', headers, body: `a.yaml\0${path}` });
    const [own, other] = await texts.json();
    expect(own.content).toHaveProperty('text');
    expect(other.content ?? {}).not.toHaveProperty('text');
  },
);

it('the relay reaches a management only once the user has named it, and follows no redirect', async () => {
  const asked = [];
  const management = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(302, { location: '/elsewhere' }).end();
  });
  await once(management.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${management.address().port}/api/overview`;
  const post = (path, body, key = token) =>
    fetch(designer.url + path, { method: 'POST', body, headers: { 'x-signalbox-token': key } });
  const request = JSON.stringify({ method: 'GET', url, headers: {} });
  expect((await post('api/management', request)).status).toBe(403);
  await post('api/brokers', url);
  expect((await post('api/management', request, 'guess')).status).toBe(401);
  expect(await (await post('api/management', request)).json()).toEqual({ status: 302, text: '' });
  expect(asked).toEqual(['/api/overview']);
  management.close();
});
