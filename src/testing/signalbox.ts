import { fileURLToPath } from 'node:url';
import { startProcess } from './process';

const program = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** The built command line. */
export function signalbox(args: string[], cwd?: string, env: Record<string, string> = {}) {
  return startProcess(process.execPath, [program, ...args], { cwd, env: { ...process.env, ...env } });
}

export async function runToEnd(...args: Parameters<typeof signalbox>) {
  const { exited, output } = signalbox(...args);
  return { code: await exited, ...output };
}

export async function startSandbox(port = 0) {
  const broker = signalbox(['broker', '--port', String(port), '--ws-port', '0']);
  const [, url, webSocketUrl] = await broker.waitFor(/(stomp:\S+) and (ws:\S+)\n/);
  return { url, webSocketUrl, stop: () => broker.stop() };
}

export async function startRoutes(brokerUrl: string, folder: string, files: string[]) {
  const routes = signalbox(['run', ...files, '--broker', brokerUrl, '--http-port', '0'], folder);
  await routes.waitFor(/started/);
  return routes;
}

export async function startDesigner(folder: string, port = 0) {
  const server = signalbox([folder, '--port', String(port), '--broker-port', '0', '--http-port', '0', '--no-open']);
  const [, url, sandboxUrl] = await server.waitFor(/(http:\S+)[^]*(stomp:\S+)\n/);
  return { url, sandboxUrl, stop: (signal?: NodeJS.Signals) => server.stop(signal) };
}
