import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { isScenarioFile } from '../api/routes';
import { CommandFailure } from './failure';
import { filesIn, placeholdersIn, readLocated, readRouteFile, readText, settingsIn } from './files';

interface Outcome {
  readonly path: string;
  readonly seconds: number;
  readonly problems: readonly string[];
}

async function problemsOf(path: string): Promise<string[]> {
  const [{ readScenario }, { runScenario }] = await Promise.all([
    import('../scenario/file'),
    import('../scenario/run'),
  ]);
  const scenario = readLocated(path, readText(path), readScenario);
  const files = await Promise.all(scenario.routes.map((name) => readRouteFile(join(dirname(path), name))));
  const folders = ['.', dirname(path), ...files.map((file) => dirname(file.path))];
  const differences = await runScenario(
    scenario,
    files.map(({ document }) => document.nodes),
    { placeholders: placeholdersIn(folders), settings: await settingsIn(folders) },
  );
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

async function test(paths: string[], options: { junit?: string }): Promise<void> {
  const outcomes: Outcome[] = [];
  for (const path of await filesIn(paths, isScenarioFile)) {
    const began = Date.now();
    const problems = await problemsOf(path).catch((error: Error) => [error.message]);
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
  program
    .command('test')
    .description('run saved scenarios; exits with 1 if one fails')
    .argument('<path...>', 'scenario files, or folders of them')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .addHelpText('after', '\nExample:\n  signalbox test routes --junit results.xml')
    .action(test);
}
