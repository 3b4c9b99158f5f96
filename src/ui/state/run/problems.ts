import type { Finding } from '../../../engine/findings';
import { LineIndex } from '../../../model/source';
import { TOO_MANY_FILES } from '../../../project/files';
import type { Module } from '../../../project/layout';
import { SETTINGS_FILE } from '../../../project/settings';
import { mapInSlices } from '../../kit/slices';
import { onDisk } from '../workspace/disk';
import type { OpenFile } from '../workspace/open-file';
import { inFolder, inProject, moduleOf, project, settled } from '../workspace/project';
import { routeFiles, useSettings, useWorkspace } from '../workspace/store';
import type { Problem } from './findings';
import { callWorker } from '../../../worker/client';

/** A key with no value is told of once in each module, because one value settles all its uses. */
function mistakesIn(file: OpenFile, findings: readonly Finding[], toldKeys: Set<string>): Problem[] {
  const { path, text, error, nodes } = file;
  if (!error && findings.length === 0) return [];
  const lines = new LineIndex(text);
  if (error) return [{ path, line: lines.positionAt(error.range.start).line, isError: true, message: error.message }];
  return findings.flatMap(({ node, kind, message, missing }) => {
    const key = missing === undefined ? undefined : `${moduleOf(path).folder} ${missing}`;
    if (key !== undefined && toldKeys.has(key)) return [];
    if (key !== undefined) toldKeys.add(key);
    const { line } = lines.positionAt(nodes.get(node)?.node.range.start ?? 0);
    return { path, line, isError: kind === 'invalid', message, node };
  });
}

const isInFolder = (path: string): boolean => !inFolder(path).startsWith('../');

/** In build files, values and classes. A fault in the project around the open folder is only a warning. */
async function problemsBesideRoutes(files: readonly OpenFile[]): Promise<Problem[]> {
  const modules = project.modules.filter(({ buildFile }) => buildFile !== undefined && isInFolder(buildFile));
  const byModule = new Map<Module, string[]>(modules.map((module) => [module, []]));
  for (const { path } of files) {
    const paths = byModule.get(moduleOf(path)) ?? [];
    paths.push(inProject(path));
    byModule.set(moduleOf(path), paths);
  }
  const found = await mapInSlices(byModule, ([module, paths]) => project.problemsOf(module, paths, isInFolder));
  const unique = new Map(found.flat().map((problem) => [problem.path, problem]));
  return [...unique.values()].flatMap(({ path, line, message }) =>
    project.holdsRoutes(path) ? [] : { path: inFolder(path), line, message, isError: isInFolder(path) },
  );
}

function problemsOfFolder(): Problem[] {
  const { project: info, files } = useWorkspace.getState();
  const problems: Problem[] = [];
  if (info?.isCutShort) problems.push({ path: '', line: 1, isError: true, message: TOO_MANY_FILES });
  for (const path of info?.routeFiles ?? []) {
    const { content } = onDisk(inProject(path)) ?? {};
    if (content && 'cause' in content) problems.push({ path, line: 1, isError: true, message: content.cause });
  }
  const { error } = useSettings.getState();
  if (!error) return problems;
  const { line } = new LineIndex(files.get(SETTINGS_FILE)?.text ?? '').positionAt(error.range.start);
  return [...problems, { path: SETTINGS_FILE, line, isError: true, message: error.message }];
}

/** Errors come first. Undefined where the files changed meanwhile. */
export async function problemsOfProject(): Promise<Problem[] | undefined> {
  const files = routeFiles();
  const paths = files.map(({ path }) => inProject(path));
  const mistakes = await callWorker('mistakes', paths);
  if (!mistakes) return undefined;
  const toldKeys = new Set<string>();
  const inRoutes = await mapInSlices(files, (file) =>
    mistakesIn(file, mistakes.get(inProject(file.path)) ?? [], toldKeys),
  );
  const all = [...problemsOfFolder(), ...(await settled(() => problemsBesideRoutes(files))), ...inRoutes.flat()];
  return all.sort((a, b) => Number(b.isError) - Number(a.isError));
}
