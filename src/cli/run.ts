import { dirname } from 'node:path';
import type { Command } from 'commander';
import { Engine } from '../engine/engine';
import type { NodeId } from '../model/node';
import { indexNodes } from '../model/tree';
import { CommandFailure } from './failure';
import { placeholdersIn, readRouteFile } from './files';
import { connect, withBrokerOptions, type BrokerOptions } from './options';
import { untilStopped } from './signals';

/** As long as Camel gives exchanges in flight. */
const GRACE_MS = 45_000;

async function run(paths: string[], options: BrokerOptions): Promise<void> {
  const files = await Promise.all([...new Set(paths)].map(readRouteFile));
  const places = new Map(
    files.flatMap(({ document: { nodes }, placeOf }) =>
      [...indexNodes(nodes)].map(([id, { node }]) => [id, placeOf(node.range.start)]),
    ),
  );
  const report = (node: NodeId, message: string): void =>
    console.error(`${places.get(node) ?? 'signalbox'}: ${message}`);

  const engine = new Engine(
    files.map(({ document }) => document.nodes),
    {
      placeholders: placeholdersIn(['.', ...paths.map((path) => dirname(path))]),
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
  const { routeIds } = engine;
  if (routeIds.length === 0) throw new CommandFailure('signalbox: There is no route that can run.');

  const connection = engine.usesBroker ? await connect(options) : undefined;
  try {
    const stopped = untilStopped();
    await engine.start(connection);
    console.log(
      `${String(routeIds.length)} ${routeIds.length === 1 ? 'route' : 'routes'} started: ${routeIds.join(', ')}`,
    );
    await stopped;
    await engine.stop(GRACE_MS);
  } finally {
    await connection?.close();
  }
}

export function addRun(program: Command): void {
  withBrokerOptions(program.command('run'))
    .description('run routes until stopped')
    .argument('<file...>', 'route files; {{placeholders}} come from application.properties beside them')
    .addHelpText('after', '\nExample:\n  signalbox run orders.camel.yaml --broker stomp://localhost:61613')
    .action(run);
}
