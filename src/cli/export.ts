import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { isRouteFile } from '../api/routes';
import type { Artifacts } from '../catalog/types';
import { TARGETS, type Target } from '../export/targets';
import { CommandFailure } from './failure';
import { filesIn, placeholdersIn, readCatalog, readRouteFile } from './files';

async function exportTo(
  paths: string[],
  { out, target, tracer = false }: { out: string; target: Target; tracer?: boolean },
): Promise<void> {
  if (existsSync(out) && readdirSync(out).length > 0)
    throw new CommandFailure(`${out}: The folder is not empty, and nothing in it is replaced. Name a new one.`);
  const sources = await Promise.all((await filesIn(paths, isRouteFile)).map(readRouteFile));
  if (sources.length === 0) throw new CommandFailure('signalbox: There is no route file to export.');
  const { exportProject } = await import('../export/project');
  const { properties } = placeholdersIn(['.', ...sources.map(({ path }) => dirname(path))]);
  const { files, notes } = exportProject({
    name: basename(resolve(out)),
    target,
    tracer,
    sources,
    properties,
    artifacts: (await readCatalog('artifacts')) as Artifacts,
  });
  for (const note of notes) console.error(note);
  for (const [path, text] of files) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), text);
    console.log(join(out, path));
  }
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('write a Maven project that runs the routes on real Camel')
    .argument('<path...>', 'route files, or folders of them')
    .requiredOption('--out <dir>', 'a new or empty folder')
    .addOption(new Option('--target <name>', 'what runs the routes').choices(Object.keys(TARGETS)).default('main'))
    .option('--tracer', "add the class that shows the running routes on the designer's canvas")
    .addHelpText('after', '\nExample:\n  signalbox export routes --out orders-app --target spring-boot')
    .action(exportTo);
}
