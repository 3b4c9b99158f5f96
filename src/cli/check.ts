import type { Command } from 'commander';
import type { Finding } from '../engine/findings';
import { TOO_MANY_FILES, type FileProblem } from '../project/files';
import type { Module } from '../project/layout';
import { readCatalog } from './catalog';
import { CommandFailure } from './failure';
import { withProjectOptions, type ProjectOptions } from './options';
import { isProblem, OpenProject } from './project';

interface Problem extends FileProblem {
  readonly severity: 'error' | 'warning';
  readonly rule: string;
}

async function findingsIn(open: OpenProject, module: Module, wanted: ReadonlySet<string>): Promise<Problem[]> {
  const { Linter, oncePerKey } = await import('../lint');
  const { project } = open;
  const results = [...new Set([...wanted, ...project.routeFilesOf(module)])].map((path) => open.tryRoutes(path));
  const unreadable = results.filter(isProblem).filter(({ path }) => wanted.has(path));
  const read = results.flatMap((result) => (isProblem(result) ? [] : result));
  const files = read.map((file) => project.describe(file));
  const linter = new Linter(files, readCatalog);
  const findings: Finding[] = [];
  for (const file of files) if (wanted.has(file.path)) findings.push(...(await linter.findingsOf(file)));
  const placeOf = open.placesIn(read);
  const mistakes = oncePerKey(findings.filter(({ kind }) => kind === 'invalid' || kind === 'warning'));
  return [
    ...unreadable.map((problem): Problem => ({ ...problem, severity: 'error', rule: 'syntax' })),
    ...mistakes.flatMap(({ node, kind, rule = 'camel', message }): Problem[] => {
      const place = placeOf(node);
      return place ? [{ ...place, message, rule, severity: kind === 'invalid' ? 'error' : 'warning' }] : [];
    }),
  ];
}

/** A fault in the project around what was named is no error of that. */
function otherProblemsIn(open: OpenProject, module: Module, wanted: ReadonlySet<string>): Problem[] {
  const isNamed = (path: string): boolean => open.names.holderOf(path) !== undefined;
  return open.project
    .problemsOf(module, [...wanted], isNamed)
    .filter(({ path }) => !wanted.has(path))
    .map((problem) => ({ ...problem, severity: isNamed(problem.path) ? 'error' : 'warning', rule: 'syntax' }));
}

async function problemsIn(open: OpenProject, paths: readonly string[]): Promise<Problem[]> {
  const { project, names } = open;
  const named = project.modules.filter(({ buildFile }) => buildFile !== undefined && names.holderOf(buildFile));
  const byModule = new Map(named.map((module) => [module, new Set<string>()]));
  for (const path of paths) {
    const module = project.moduleOf(path);
    byModule.set(module, (byModule.get(module) ?? new Set<string>()).add(path));
  }
  const problems: Problem[] = [];
  for (const [module, wanted] of byModule) {
    if (wanted.size > 0) problems.push(...(await findingsIn(open, module, wanted)));
    problems.push(...otherProblemsIn(open, module, wanted));
  }
  const limit = { path: names.named[0]?.path ?? '', line: 1, column: 1, message: TOO_MANY_FILES };
  if (names.isCutShort) problems.push({ ...limit, severity: 'error', rule: 'limit' });
  // Modules that share a file of values each meet its fault.
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}

async function check(given: string[], options: ProjectOptions & { json?: true }): Promise<void> {
  const open = await OpenProject.open(given, options);
  const paths = open.routePaths;
  const found = await problemsIn(open, paths);
  if (paths.length === 0 && found.length === 0) throw new CommandFailure('signalbox: There is no route file to check.');
  open.checkProfiles(paths);
  const problems = found
    .map(({ path, line, column, severity, rule, message }) => {
      return { file: open.names.shown(path), line, column, severity, rule, message };
    })
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (options.json) console.log(JSON.stringify(problems, undefined, 2));
  else {
    for (const { file, line, column, severity, rule, message } of problems)
      console.error(`${file}:${String(line)}:${String(column)}: ${severity}: ${message} [${rule}]`);
    console.log(
      `Files: ${String(paths.length)}. Errors: ${String(errors)}. Warnings: ${String(problems.length - errors)}.`,
    );
  }
  process.exitCode = errors > 0 ? 1 : 0;
}

export function addCheck(program: Command): void {
  withProjectOptions(program.command('check'))
    .description('find mistakes in routes; exits with 1 on an error')
    .argument('<path...>', 'projects, folders or route files')
    .option('--json', 'print the findings as JSON')
    .addHelpText('after', '\nExample:\n  signalbox check . --profile staging')
    .action(check);
}
