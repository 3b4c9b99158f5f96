import { realpathSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { DESIGNER_PORT, HTTP_PORT, SANDBOX_PORT } from '../server/ports';
import { CommandFailure } from './failure';
import { parsePort } from './options';
import { untilStopped } from './signals';

interface ServeOptions {
  readonly port?: number;
  readonly brokerPort?: number;
  readonly httpPort?: number;
  readonly open: boolean;
}

async function serve(folder: string, { port, brokerPort, httpPort, open }: ServeOptions): Promise<void> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CommandFailure(`signalbox: "${folder}" is neither a folder nor a command. See signalbox --help.`);
  }
  const pageFolder = fileURLToPath(new URL('../ui', import.meta.url));
  const { startDesigner } = await import('../server/designer');
  const designer = await startDesigner({ root: realpathSync(folder), pageFolder, port, brokerPort, httpPort });
  const stopped = untilStopped();
  console.log(`Signalbox: ${designer.url}\nSandbox broker: ${designer.sandboxUrl}`);
  // With no browser to open, the printed URL is enough.
  if (open)
    void import('open').then(({ default: openInBrowser }) => openInBrowser(designer.url)).catch(() => undefined);
  await stopped;
  await designer.close();
}

export function addServe(program: Command): void {
  program
    .argument('[dir]', 'the project or folder to open in the designer', '.')
    .option('--port <number>', `for the designer (default: ${String(DESIGNER_PORT)}, or any free port)`, parsePort)
    .option(
      '--broker-port <number>',
      `for the sandbox's STOMP (default: ${String(SANDBOX_PORT)}, or any free port)`,
      parsePort,
    )
    .option(
      '--http-port <number>',
      `for routes that serve HTTP (default: ${String(HTTP_PORT)}, or any free port)`,
      parsePort,
    )
    .option('--no-open', 'do not open a browser')
    .addHelpText('after', '\nExample:\n  signalbox orders-service')
    .action(serve);
}
