import { realpathSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { Applications, type SharedHost } from '../engine/applications';
import type { Finding } from '../engine/findings';
import type { NodeId } from '../model/node';
import { TOO_MANY_FILES } from '../project/files';
import { HTTP_PORT } from '../server/ports';
import { filesUnder } from '../server/route-files';
import { routeHttp } from '../server/route-http';
import { CommandFailure } from './failure';
import {
  connectionsFor,
  parsePort,
  withBrokerOptions,
  withManagementOption,
  withProjectOptions,
  type BrokerOptions,
  type ProjectOptions,
} from './options';
import { isProblem, OpenProject, type ReadFile } from './project';
import { untilStopped } from './signals';

type RunOptions = BrokerOptions &
  ProjectOptions & { readonly httpPort?: number; readonly on: string; readonly command?: string };
type Report = (node: NodeId, message: string) => void;

/** As long as Camel gives exchanges in flight. */
const GRACE_MS = 45_000;

/** A file that was named must be readable. One in a folder that is not is told of, and left out. */
function filesToRun(open: OpenProject): ReadFile[] {
  const { names, project } = open;
  if (names.isCutShort) console.error(`signalbox: ${TOO_MANY_FILES}`);
  const files = open.routePaths.flatMap((path) => {
    const result = open.tryRoutes(path);
    if (!names.holderOf(path)?.isFolder) return open.require(result);
    if (isProblem(result)) console.error(open.describe(result));
    return isProblem(result) || !project.isActive(path) ? [] : result;
  });
  const paths = files.map(({ path }) => path);
  const problems = [...new Set(paths.map((path) => project.moduleOf(path)))].flatMap((module) => {
    const own = paths.filter((path) => project.moduleOf(path) === module);
    return project.problemsOf(module, own, () => false);
  });
  for (const line of new Set(problems.map((problem) => open.describe(problem)))) console.error(line);
  open.checkProfiles(paths);
  return files;
}

function reportFindings(findings: readonly Finding[], report: Report): void {
  const keys = new Set<string>();
  for (const { node, message, missing } of findings) {
    if (missing === undefined) report(node, message);
    else if (!keys.has(missing)) report(node, `${message} For one run, add --property ${missing}=…`);
    if (missing !== undefined) keys.add(missing);
  }
}

const onLog: SharedHost['onLog'] = (level, logger, text) => {
  if (level !== 'TRACE' && level !== 'DEBUG')
    console.log(`${new Date().toISOString()} ${level.padEnd(5)} ${logger}: ${text}`);
};

/** Gives the ids of the routes that take messages. Among named files, a route that fails to start ends the command. */
async function start(running: Applications, isProject: boolean, report: Report): Promise<string[]> {
  const failures = await running.start();
  const failed = new Set(failures.map(({ from }) => from));
  const ids = running.routes.flatMap(({ id, from, listens }) => (listens && !failed.has(from) ? id : []));
  const [first] = failures;
  if (first && (!isProject || ids.length === 0)) throw first.error;
  for (const { id, from, error } of failures) report(from, `The route ${id} did not start. ${error.message}`);
  for (const { id, from } of running.refused) report(from, `The route ${id} did not start, for the reason above.`);
  return ids;
}

async function runOnEngine(open: OpenProject, options: RunOptions): Promise<void> {
  const files = filesToRun(open);
  const applications = open.project.applicationsOf(files);
  const placeOf = open.placesIn(files);
  const report: Report = (node, message) => {
    const place = placeOf(node);
    console.error(place ? open.describe({ ...place, message }) : `signalbox: ${message}`);
  };
  const isProject = open.names.named.some(({ isFolder }) => isFolder);
  const profiles = applications.flatMap(({ settings }) => Object.entries(settings.brokers ?? {}));
  const connections = connectionsFor(options, { brokers: Object.fromEntries(profiles) });
  const http = routeHttp(options.httpPort);
  const host: SharedHost = {
    http,
    files: filesUnder(realpathSync(isProject ? open.names.root : '.')),
    connectionTo: connections.connectionTo,
    onFailure: ({ javaType, message }, node) =>
      report(node, `An exchange failed with ${javaType.replace(/.*\./, '')}: ${message}`),
    onLog,
  };
  const running = await Applications.create(applications, host, ({ folder }) => (isProject ? folder : ''));
  reportFindings(running.findings, report);
  const errors = running.findings.filter(({ kind }) => kind === 'invalid');
  const canListen = running.routes.some(({ listens }) => listens);
  if (errors.length > 0 && (!canListen || (!isProject && errors.some(({ missing }) => missing === undefined))))
    throw new CommandFailure('signalbox: The routes have errors, so nothing runs.');
  if (!canListen) throw new CommandFailure('signalbox: There is no route that can run.');

  try {
    const stopped = untilStopped();
    const ids = await start(running, isProject, report).catch(async (error: unknown) => {
      await running.stop(0);
      throw error;
    });
    console.log(`${String(ids.length)} ${ids.length === 1 ? 'route' : 'routes'} started: ${ids.join(', ')}`);
    await stopped;
    await running.stop(GRACE_MS);
  } finally {
    await Promise.all([connections.close(), http.close()]);
  }
}

const ONLY_FOR_ENGINE = {
  httpPort: '--http-port',
  dialect: '--dialect',
  management: '--management',
  camelVersion: '--camel-version',
} as const;

async function run(paths: string[], options: RunOptions, command: Command): Promise<void> {
  const open = await OpenProject.open(paths, options);
  if (options.on === 'engine') {
    if (options.command !== undefined) command.error('error: --command is for --on jvm');
    return runOnEngine(open, options);
  }
  for (const [name, flag] of Object.entries(ONLY_FOR_ENGINE))
    if (name in options) command.error(`error: ${flag} is not for --on jvm`);
  const { SIGNALBOX_LOGIN: login, SIGNALBOX_PASSCODE: passcode } = process.env;
  const broker =
    command.getOptionValueSource('broker') === 'cli' ? { url: options.broker, login, passcode } : undefined;
  const { runOnJvm } = await import('./run-on-jvm');
  await runOnJvm(open, options.command, broker);
}

export function addRun(program: Command): void {
  withProjectOptions(withManagementOption(withBrokerOptions(program.command('run'))))
    .description('run routes until stopped')
    .argument('<path...>', 'a project, a folder or route files')
    .option(
      '--http-port <number>',
      `for routes that serve HTTP (default: ${String(HTTP_PORT)}, or any free port)`,
      parsePort,
    )
    .addOption(
      new Option('--on <target>', "Signalbox's own engine, or real Camel").choices(['engine', 'jvm']).default('engine'),
    )
    .option('--command <line>', 'with --on jvm: what starts the application, in the place of the usual goal')
    .addHelpText('after', '\nExample:\n  signalbox run . --profile dev --broker stomp://localhost:61613')
    .action(run);
}
