import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { TOO_MANY_FILES } from '../project/files';
import { isScenarioFile } from '../project/kinds';
import { folderOf, joinPath } from '../project/paths';
import { CommandFailure } from './failure';
import { withProjectOptions, type ProjectOptions } from './options';
import { OpenProject } from './project';

interface Outcome {
  readonly path: string;
  readonly seconds: number;
  readonly problems: readonly string[];
}

async function problemsOf(open: OpenProject, path: string, options: ProjectOptions): Promise<string[]> {
  const [{ readScenario }, { runScenario }] = await Promise.all([
    import('../scenario/file'),
    import('../scenario/run'),
  ]);
  const scenario = open.require(open.tryReading(path, readScenario));
  const paths = scenario.routes.map((name) => joinPath(folderOf(path), name));
  const isHere = paths.every((route) => open.project.sources.layout.has(route));
  // Its routes may lie outside all that was named.
  const shown = open.names.shown(path);
  const wider = isHere
    ? undefined
    : await OpenProject.open([shown, ...scenario.routes.map((name) => join(dirname(shown), name))], options);
  const [scenarioPath = path, ...routes] = wider?.names.named.map((named) => named.path) ?? [path, ...paths];
  const source = wider ?? open;
  const files = routes.map((route) => source.require(source.tryRoutes(route)));
  const differences = await runScenario(scenario, source.project.applicationsOf(files, scenarioPath));
  return differences.map(
    ({ what, expected, actual }) => `${what}\n${expected.replace(/^/gm, '  - ')}\n${actual.replace(/^/gm, '  + ')}`,
  );
}

function junit(outcomes: readonly Outcome[]): string {
  const escaped = (text: string): string =>
    text
      .replace(/[^\P{Cc}\t\n\r]/gu, '\ufffd')
      .replace(/[&<>"]/g, (character) => `&#${String(character.charCodeAt(0))};`);
  const cases = outcomes.map(({ path, seconds, problems }) => {
    const failure =
      problems.length > 0
        ? `<failure message="${escaped(problems[0]?.split('\n')[0] ?? '')}">${escaped(problems.join('\n'))}</failure>`
        : '';
    return `  <testcase classname="signalbox" name="${escaped(path)}" time="${seconds.toFixed(3)}">${failure}</testcase>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuite name="signalbox" tests="${String(outcomes.length)}" failures="${String(outcomes.filter(({ problems }) => problems.length > 0).length)}">\n${cases.join('')}</testsuite>\n`;
}

async function test(paths: string[], options: ProjectOptions & { junit?: string }): Promise<void> {
  const open = await OpenProject.open(paths, options);
  const { names } = open;
  const scenarios = names.named.flatMap(({ path: named, isFolder }) =>
    isFolder ? names.paths.filter((path) => path.startsWith(named) && isScenarioFile(path)) : named,
  );
  if (names.isCutShort) throw new CommandFailure(`signalbox: ${TOO_MANY_FILES}`);
  open.checkProfiles(scenarios);
  const outcomes: Outcome[] = [];
  for (const scenario of new Set(scenarios)) {
    const path = names.shown(scenario);
    const began = Date.now();
    const problems = await problemsOf(open, scenario, options).catch((error: Error) => [error.message]);
    outcomes.push({ path, seconds: (Date.now() - began) / 1000, problems });
    console.log(
      [
        `${problems.length > 0 ? 'FAIL' : 'ok  '} ${path}`,
        ...problems.map((problem) => problem.replace(/^/gm, '     ')),
      ].join('\n'),
    );
  }
  if (outcomes.length === 0) throw new CommandFailure('signalbox: There is no file that ends in .scenario.yaml.');
  if (options.junit !== undefined) writeFileSync(options.junit, junit(outcomes));
  process.exitCode = outcomes.some(({ problems }) => problems.length > 0) ? 1 : 0;
}

export function addTest(program: Command): void {
  withProjectOptions(program.command('test'))
    .description('run saved scenarios; exits with 1 if one fails')
    .argument('<path...>', 'scenario files, or folders of them')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .addHelpText('after', '\nExample:\n  signalbox test routes --junit results.xml')
    .action(test);
}
