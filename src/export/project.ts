import { fillKnown } from '../model/placeholders';
import { ownTextsOf } from '../model/texts';
import { indexNodes } from '../model/tree';
import type { Module } from '../project/layout';
import { foldersAbove } from '../project/paths';
import { exportAsItIs, exportLibrary, ownPomOf, startsItself } from './as-it-is';
import { Assembly } from './assembled';
import { Output } from './output';
import { aggregatorPom } from './pom';
import type { Content, ExportedProject, ProjectRequest } from './request';
import { environmentName, refuseSecrets } from './secrets';
import { serviceUnit } from './service-unit';

function requireReadableBuild({ project, shown }: ProjectRequest, module: Module): void {
  const { problem } = project.buildOf(module);
  if (problem)
    throw new Error(`${shown(problem.path)}:${String(problem.line)}:${String(problem.column)}: ${problem.message}`);
}

function notesOnMissingValues({ project, sources, properties }: ProjectRequest): string[] {
  const { placeholders, setAtRunTime } = project.valuesOf(sources.map(({ path }) => path));
  const routes = sources.flatMap(({ document }) => document.nodes.filter(({ kind }) => kind !== 'routeTemplate'));
  const texts = [...indexNodes(routes).values()].flatMap(({ node }) => ownTextsOf(node));
  const keys = new Set(
    texts.flatMap(([, text]) => fillKnown(text, { ...placeholders, overrides: properties }).missing),
  );
  return [...keys]
    .filter((key) => !setAtRunTime.includes(key) && /^(env:)?[\w.-]+$/.test(key))
    .map(
      (key) =>
        `{{${key}}} has no value in the project. Give it in the environment, as ${environmentName(key.replace(/^env:/, ''))}.`,
    );
}

/** The modules of the project that Maven needs to build this one: its dependencies, and the BOMs that they import. */
function librariesBeside({ project }: ProjectRequest, module: Module): Module[] {
  const used = project.withDependencies(module);
  const imported = used.flatMap((one) => project.buildOf(one).libraries.filter(({ scope }) => scope === 'import'));
  const names = new Set(imported.map(({ artifactId }) => artifactId));
  const boms = names.size > 0 ? project.modules.filter((one) => names.has(project.buildOf(one).artifactId)) : [];
  return [...used.slice(1), ...boms].filter(({ buildFile }) => buildFile?.endsWith('.xml'));
}

/** The Maven modules that have no routes, and make one application of those that are exported. */
function assemblersOf({ project }: ProjectRequest, exported: ReadonlySet<Module>): Module[] {
  const hasRoutes = (module: Module): boolean => project.routeFilesOf(module).length > 0;
  return project.modules.filter((module) => {
    const parts = project.withDependencies(module).filter(hasRoutes);
    const isMaven = module.buildFile?.endsWith('.xml') ?? false;
    const hasCode = module.paths.some((path) => path.startsWith(`${module.folder}src/main/`));
    return isMaven && hasCode && parts.length > 1 && parts.every((part) => part !== module && exported.has(part));
  });
}

function exportModules(request: ProjectRequest, notes: string[]): Map<Module, Output> {
  const { project, sources } = request;
  const modules = new Set(sources.map(({ path }) => project.moduleOf(path)));
  const outputs = new Map<Module, Output>();
  const libraries = new Set<Module>();
  for (const module of modules) {
    for (const used of project.withDependencies(module)) requireReadableBuild(request, used);
    const name = modules.size > 1 ? `${request.name}-${module.folder.slice(0, -1)}` : request.name;
    const own = { ...request, name, sources: sources.filter(({ path }) => project.moduleOf(path) === module) };
    const output = new Output(own, notes);
    outputs.set(module, output);
    if (startsItself(own, module)) {
      exportAsItIs(own, module, output);
      if (ownPomOf(own, module)) for (const library of librariesBeside(own, module)) libraries.add(library);
    } else {
      const ownTarget = project.buildOf(module).runtime === 'spring-boot' ? 'spring-boot' : 'main';
      new Assembly(
        own,
        module,
        request.target === 'main' || request.target === 'spring-boot' ? request.target : ownTarget,
        output,
      ).write();
    }
    notes.push(...notesOnMissingValues(own));
    const isWhole = !module.isLoose || project.routeFilesOf(module).length === own.sources.length;
    if (isWhole) output.nameTheRest(module);
  }
  const kept = new Set([...modules].filter((module) => startsItself(request, module)));
  for (const assembler of assemblersOf(request, kept))
    for (const part of [assembler, ...librariesBeside(request, assembler)]) libraries.add(part);
  for (const library of [...libraries].filter((module) => !outputs.has(module))) {
    const output = new Output(request, notes);
    exportLibrary(request, library, output);
    output.nameTheRest(library);
    outputs.set(library, output);
  }
  return outputs;
}

/** Several modules keep their folders, from the deepest that holds them all, under a pom that builds them all. */
function joined(name: string, outputs: ReadonlyMap<Module, Output>): Map<string, Content> {
  const [first, ...others] = outputs.values();
  if (first && others.length === 0) return first.files;
  const folders = [...outputs.keys()].map(({ folder }) => folder);
  const common =
    foldersAbove(folders[0] ?? '').findLast((above) => folders.every((folder) => folder.startsWith(above))) ?? '';
  const placeOf = (folder: string): string => folder.slice(common.length) || 'root/';
  const files = new Map<string, Content>([
    [
      'pom.xml',
      aggregatorPom(
        name,
        folders.map((folder) => placeOf(folder).slice(0, -1)),
      ),
    ],
  ]);
  for (const [{ folder }, output] of outputs)
    for (const [path, content] of output.files) files.set(placeOf(folder) + path, content);
  return files;
}

/** A Maven project that runs the routes. Nothing that `signalbox.yaml` gives for trying them is a part of it. */
export function exportProject(given: ProjectRequest): ExportedProject {
  const request = { ...given, project: given.project.withOwnValues() };
  if (!request.keepsSecrets) for (const source of request.sources) refuseSecrets(source, request.shown(source.path));
  if (request.target === 'jbi') return serviceUnit(request);
  const notes: string[] = [];
  const files = joined(request.name, exportModules(request, notes));
  return { files, notes: [...new Set(notes)] };
}
