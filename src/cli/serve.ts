import { realpathSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { jdkTool } from '../server/jvm/jdk';
import type { Planner } from '../server/jvm/page-jvms';
import { DESIGNER_PORT, HTTP_PORT, SANDBOX_PORT } from '../server/ports';
import { CommandFailure } from './failure';
import { parsePort } from './options';
import { OpenProject } from './project';
import { untilStopped } from './signals';

interface ServeOptions {
  readonly port?: number;
  readonly brokerPort?: number;
  readonly httpPort?: number;
  readonly open: boolean;
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function plannerFor(root: string): Planner {
  return async ({ paths, properties, broker }) => {
    const { planLaunch } = await import('./launch-plan');
    jdkTool('javac');
    const open = await OpenProject.open([root], { property: properties });
    const base = open.names.folderAt(root);
    const own = paths.map((path) => base + path).filter((path) => open.project.sources.layout.has(path));
    if (own.length === 0) throw new Error('Those files are not in the project.');
    return planLaunch(open, own, broker);
  };
}

async function serve(folder: string, { port, brokerPort, httpPort, open }: ServeOptions): Promise<void> {
  if (!isFolder(folder)) {
    throw new CommandFailure(`signalbox: "${folder}" is neither a folder nor a command. See signalbox --help.`);
  }
  const pageFolder = fileURLToPath(new URL('../ui', import.meta.url));
  const { startDesigner } = await import('../server/designer');
  const root = realpathSync(folder);
  const designer = await startDesigner({ root, pageFolder, port, brokerPort, httpPort, planner: plannerFor(root) });
  const stopped = untilStopped();
  console.log(`Signalbox: ${designer.url}\nSandbox broker: ${designer.sandboxUrl}`);
  // With no browser to open, the printed URL is enough.
  if (open)
    void import('open').then(({ default: openInBrowser }) => openInBrowser(designer.url)).catch(() => undefined);
  await stopped;
  await designer.close();
}

/** Before there were commands of these names, each alone opened a folder. */
const FORMER_FOLDERS = ['queue', 'attach', 'agent'];
const ONLY_SERVE_OPTIONS = /^( (--(port|broker-port|http-port)[ =]\d+|--no-open))*$/;

export function withFolderFirst(args: readonly string[]): readonly string[] {
  const [first = '', ...rest] = args;
  const isAlone = FORMER_FOLDERS.includes(first) && ONLY_SERVE_OPTIONS.test(rest.map((arg) => ` ${arg}`).join(''));
  return isAlone && isFolder(first) ? [`./${first}`, ...rest] : args;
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
