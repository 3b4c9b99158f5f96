import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { TOKEN_META } from '../api/routes';
import { HttpError } from './http-error';

const contentTypes: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
  '.ttf': 'font/ttf',
};

// Monaco and React Flow set styles inline, and scripts run in WebAssembly. Brokers may be anywhere, but only over WebSocket.
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self' ws: wss:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** `pathname` comes from a parsed URL, which has no `..` left in it. */
export async function serveStatic(
  folder: string,
  pathname: string,
  token: string,
  response: ServerResponse,
): Promise<void> {
  const name = pathname === '/' ? '/index.html' : pathname;
  const type = contentTypes[extname(name)];
  const content = type === undefined ? undefined : await readFile(join(folder, name)).catch(() => undefined);
  if (type === undefined || !content) throw new HttpError(404, 'Not found.');
  response.writeHead(200, {
    'content-type': type,
    'content-security-policy': POLICY,
    'cache-control': name.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-store',
  });
  response.end(
    name === '/index.html'
      ? content.toString().replace('</head>', `<meta name="${TOKEN_META}" content="${token}"></head>`)
      : content,
  );
}
