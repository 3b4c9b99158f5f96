import { existsSync, readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { Artifacts } from '../catalog/types';
import type { ProjectRequest } from '../export/request';
import { TARGETS, type Target } from '../export/targets';
import { TOO_MANY_FILES } from '../project/files';
import { readCatalog } from './catalog';
import { CommandFailure } from './failure';
import { withProjectOptions, type ProjectOptions } from './options';
import { OpenProject } from './project';
import { writeProject } from './write-project';

type ExportOptions = ProjectOptions & { readonly out: string; readonly target?: Target; readonly tracer?: boolean };

async function exportTo(paths: string[], options: ExportOptions): Promise<void> {
  const { out, target, tracer = false } = options;
  if (existsSync(out) && readdirSync(out).length > 0)
    throw new CommandFailure(`${out}: The folder is not empty, and nothing in it is replaced. Name a new one.`);
  // What this shell's environment holds is no part of the project.
  const open = await OpenProject.open(paths, options, {});
  if (open.names.isCutShort) throw new CommandFailure(`signalbox: ${TOO_MANY_FILES}`);
  const sources = open.routePaths.map((path) => open.require(open.tryRoutes(path)));
  if (sources.length === 0) throw new CommandFailure('signalbox: There is no route file to export.');
  open.checkProfiles(sources.map(({ path }) => path));
  const { exportProject } = await import('../export/project');
  const { requireStartable } = await import('../export/startable');
  const request: ProjectRequest = {
    name: basename(resolve(out)),
    target,
    tracer,
    project: open.project,
    sources,
    artifacts: (await readCatalog('artifacts')) as Artifacts,
    properties: new Map(options.property),
    profiles: options.profile,
    shown: (path) => open.names.shown(path),
  };
  const exported = exportProject(request);
  await requireStartable(request, exported, readCatalog);
  const { files, notes } = exported;
  for (const note of notes) console.error(note);
  for (const path of writeProject(files, open.names.root, out)) console.log(path);
}

export function addExport(program: Command): void {
  withProjectOptions(program.command('export'))
    .description('write a Maven project that runs the routes on real Camel')
    .argument('<path...>', 'projects, folders or route files')
    .requiredOption('--out <dir>', 'a new or empty folder')
    .addOption(
      new Option('--target <name>', "what runs the routes (default: the project's own runtime, or main)").choices(
        Object.keys(TARGETS),
      ),
    )
    .option('--tracer', "add the class that shows the running routes on the designer's canvas")
    .addHelpText('after', '\nExample:\n  signalbox export routes --out orders-app --target spring-boot')
    .action(exportTo);
}
