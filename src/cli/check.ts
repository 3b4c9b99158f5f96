import { dirname } from 'node:path';
import type { Command } from 'commander';
import { isRouteFile } from '../api/routes';
import { CommandFailure } from './failure';
import { filesIn, placeholdersIn, placesIn, readCatalog, readRouteFile, settingsIn, type RouteFile } from './files';

interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: 'error' | 'warning';
  readonly rule: string;
  readonly message: string;
}

/** `text` is `file:line:column: message`, or with no place in the file, `file: message`. */
function problemOf(text: string, severity: Problem['severity'], rule: string): Problem {
  const [, file = '', line = '1', column = '1', message = ''] = /^(.*?)(?::(\d+):(\d+))?: (.*)/s.exec(text) ?? [];
  return { file, line: Number(line), column: Number(column), severity, rule, message };
}

async function check(paths: string[], { json }: { json?: true }): Promise<void> {
  const { lint } = await import('../lint');
  const [files, problems]: [RouteFile[], Problem[]] = [[], []];
  const names = await filesIn(paths, isRouteFile);
  if (names.length === 0) throw new CommandFailure('signalbox: There is no route file to check.');
  for (const name of names)
    await readRouteFile(name).then(
      (file) => files.push(file),
      (error: Error) =>
        error instanceof CommandFailure
          ? problems.push(problemOf(error.message, 'error', 'syntax'))
          : Promise.reject(error),
    );
  for (const file of files) {
    const folders = ['.', ...paths.filter((path) => !names.includes(path)), dirname(file.path)];
    const neighbours = files.flatMap((other) => (other === file ? [] : [other.document.nodes]));
    const placeOf = placesIn([file]);
    for (const { node, kind, rule = 'camel', message } of await lint(
      file.document.nodes,
      neighbours,
      { placeholders: placeholdersIn(folders), settings: await settingsIn(folders) },
      readCatalog,
    ))
      if (kind === 'invalid' || kind === 'warning')
        problems.push(problemOf(`${placeOf(node)}: ${message}`, kind === 'invalid' ? 'error' : kind, rule));
  }
  problems.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (json) console.log(JSON.stringify(problems, undefined, 2));
  else {
    for (const { file, line, column, severity, rule, message } of problems)
      console.error(`${file}:${String(line)}:${String(column)}: ${severity}: ${message} [${rule}]`);
    console.log(
      `Files: ${String(names.length)}. Errors: ${String(errors)}. Warnings: ${String(problems.length - errors)}.`,
    );
  }
  process.exitCode = errors > 0 ? 1 : 0;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('find mistakes in routes; exits with 1 on an error')
    .argument('<path...>', 'route files, or folders of them')
    .option('--json', 'print the findings as JSON')
    .addHelpText('after', '\nExample:\n  signalbox check src/main/resources/routes')
    .action(check);
}
