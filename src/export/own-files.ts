import { stemOf } from '../formats/convert';
import type { Coordinates } from '../project/build/pom';
import { isSignalboxFile, isSourceFile } from '../project/kinds';
import type { Module } from '../project/layout';
import { joinPath } from '../project/paths';
import type { Output } from './output';
import type { ProjectRequest } from './request';

/** What a module's application is made of: `src/main`, and the other folders that its build or its runtime reads. */
export function applicationPathsOf({ project }: Pick<ProjectRequest, 'project'>, module: Module): string[] {
  const inner = ['src/main', 'config', ...project.buildOf(module).resources].filter(
    (folder) => !/^\.?$|^\.\./.test(folder),
  );
  const folders = inner.map((folder) => `${joinPath(module.folder, folder)}/`);
  return module.paths.filter((path) => !isSignalboxFile(path) && folders.some((folder) => path.startsWith(folder)));
}

/** Each keeps its place. A route file that was not chosen stays out, unless another file cannot do without it. */
export function copyOwnFiles(
  request: ProjectRequest,
  module: Module,
  output: Output,
  skips: (path: string) => boolean,
): void {
  const { project, sources } = request;
  const chosen = new Set(sources.map(({ path }) => path));
  const hasChoice = sources.some(({ path }) => project.moduleOf(path) === module);
  const paths = [
    ...new Set([...applicationPathsOf(request, module), ...module.paths.filter((path) => chosen.has(path))]),
  ];
  const unchosen = new Set(paths.filter((path) => hasChoice && !chosen.has(path) && project.holdsRoutes(path)));
  const others = unchosen.size > 0 ? paths.filter((path) => !unchosen.has(path) && isSourceFile(path)) : [];
  const words = new Set(others.flatMap((path) => project.sources.text(path)?.match(/[\w-]+/g) ?? []));
  for (const path of paths.filter((one) => !skips(one))) {
    if (unchosen.has(path) && !words.has(stemOf(path))) output.leaveOut(path, 'its routes were not chosen.');
    else output.copy(path, path.slice(module.folder.length));
  }
}

/** For a pom that stands for the build files of a module, and of those that it depends on. */
export function librariesOf({ project, shown }: ProjectRequest, module: Module, output: Output): Coordinates[] {
  const parts = project.withDependencies(module);
  const own = new Set(parts.map((part) => project.buildOf(part).artifactId));
  return parts.flatMap((part) => {
    const { buildFile } = part;
    if (buildFile === undefined) return [];
    const libraries = project.buildOf(part).libraries.filter(({ artifactId }) => !own.has(artifactId));
    const unknown = libraries.filter(
      ({ groupId, version }) => `${groupId}${version}`.includes('${') && !groupId.startsWith('org.apache.camel'),
    );
    const names = unknown.map(({ artifactId }) => artifactId).join(', ');
    output.settle(buildFile);
    output.notes.push(
      `${shown(buildFile)}: The export has a pom of its own, with only the dependencies from this file.`,
    );
    if (names) output.notes.push(`${shown(buildFile)}: ${names} left out: the project does not say which version.`);
    return libraries.filter((library) => !unknown.includes(library));
  });
}
