// `npm run dev [-- DIR]`: the page from its source with hot reload, in front of the built server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'vite';
import { BRIDGE_PATH, CHANGES_PATH, HOST_PATH, JVMS_PATH, SANDBOX_PATH, TOKEN_META } from '../src/api/routes';

const folder = process.argv[2] ?? 'playground';
const server = spawn(process.execPath, ['dist/cli/main.js', folder, '--port', '0', '--no-open'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
server.on('exit', (code) => process.exit(code ?? 1));
process.on('exit', () => server.kill());

const [greeting] = (await once(server.stdout, 'data')) as [Buffer];
const target = /http:\S+/.exec(greeting.toString())?.[0] ?? '';
const builtPage = await (await fetch(target)).text();
const tokenTag = new RegExp(`<meta name="${TOKEN_META}"[^>]*>`).exec(builtPage)?.[0] ?? '';

const passedOn = ['/api/', SANDBOX_PATH, BRIDGE_PATH, HOST_PATH, JVMS_PATH, CHANGES_PATH];
const vite = await createServer({
  server: { host: '127.0.0.1', proxy: Object.fromEntries(passedOn.map((path) => [path, { target, ws: true }])) },
  plugins: [{ name: 'token', transformIndexHtml: (html) => html.replace('</head>', `${tokenTag}</head>`) }],
});
await vite.listen();
vite.printUrls();
