import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { Engine } from '../engine/engine';
import type { NodeId } from '../model/node';
import { HTTP_PORT } from '../server/ports';
import { filesUnder } from '../server/route-files';
import { routeHttp } from '../server/route-http';
import { CommandFailure } from './failure';
import { placeholdersIn, placesIn, readRouteFile, settingsIn } from './files';
import { connectionsFor, parsePort, withBrokerOptions, type BrokerOptions } from './options';
import { untilStopped } from './signals';

/** As long as Camel gives exchanges in flight. */
const GRACE_MS = 45_000;

async function run(paths: string[], options: BrokerOptions & { httpPort?: number }): Promise<void> {
  const files = await Promise.all([...new Set(paths)].map(readRouteFile));
  const placeOf = placesIn(files);
  const report = (node: NodeId, message: string): void => console.error(`${placeOf(node)}: ${message}`);
  const folders = ['.', ...paths.map((path) => dirname(path))];
  const settings = await settingsIn(folders);
  const [connections, http] = [connectionsFor(options, settings), routeHttp(options.httpPort)];
  const engine = await Engine.create(
    files.map(({ document }) => document.nodes),
    {
      placeholders: placeholdersIn(folders),
      settings,
      http,
      files: filesUnder(realpathSync('.')),
      connectionTo: connections.connectionTo,
      onFailure: ({ javaType, message }, node) =>
        report(node, `An exchange failed with ${javaType.replace(/.*\./, '')}: ${message}`),
      onLog(level, logger, text) {
        if (level !== 'TRACE' && level !== 'DEBUG')
          console.log(`${new Date().toISOString()} ${level.padEnd(5)} ${logger}: ${text}`);
      },
    },
  );
  for (const { node, message } of engine.findings) report(node, message);
  if (engine.findings.some(({ kind }) => kind === 'invalid'))
    throw new CommandFailure('signalbox: The routes have errors, so nothing runs.');
  const ids = engine.routes.flatMap(({ id, listens }) => (listens ? id : []));
  if (ids.length === 0) throw new CommandFailure('signalbox: There is no route that can run.');

  try {
    const stopped = untilStopped();
    await engine.start();
    console.log(`${String(ids.length)} ${ids.length === 1 ? 'route' : 'routes'} started: ${ids.join(', ')}`);
    await stopped;
    await engine.stop(GRACE_MS);
  } finally {
    await Promise.all([connections.close(), http.close()]);
  }
}

export function addRun(program: Command): void {
  withBrokerOptions(program.command('run'))
    .description('run routes until stopped')
    .argument('<file...>', 'route files; application.properties and signalbox.yaml are read from beside them')
    .option(
      '--http-port <number>',
      `for routes that serve HTTP (default: ${String(HTTP_PORT)}, or any free port)`,
      parsePort,
    )
    .addHelpText('after', '\nExample:\n  signalbox run orders.camel.yaml --broker stomp://localhost:61613')
    .action(run);
}
