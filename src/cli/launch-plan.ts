import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { accessSync, constants } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import type { LaunchRequest } from '../api/jvms';
import type { Artifacts } from '../catalog/types';
import { PROFILE_KEYS } from '../export/as-it-is';
import { EXEC_PLUGIN, startOf, type Shell } from '../export/launch';
import { exportProject } from '../export/project';
import { parseBrokerUrls } from '../messaging/broker-settings';
import { isBefore } from '../model/camel-version';
import type { Module } from '../project/layout';
import { cacheFolder } from '../server/jvm/jdk';
import type { PreparedLaunch } from '../server/jvm/launch';
import { readCatalog } from './catalog';
import type { OpenProject } from './project';
import { writeProject } from './write-project';

type Broker = LaunchRequest['broker'];

const OPENWIRE_PORT = 61_616;
const isWindows = process.platform === 'win32';

function quote(word: string): string {
  if (/^[\w./:=@+-]+$/.test(word)) return word;
  return isWindows ? `"${word.replace(/["%]/g, '')}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Asked outside the project, whose `.mvn` could make Maven run its code. */
function hasOldMaven(): boolean {
  const { stdout } = spawnSync('mvn -B -v', { shell: true, cwd: homedir(), encoding: 'utf8' });
  return /Apache Maven 3\.[0-8]\./.test(stdout);
}

function shellAt(root: string): Shell {
  const endings = { mvnw: '.cmd', gradlew: '.bat' };
  return {
    quote,
    hasOldMaven,
    wrapper(name, folder, from) {
      const file = resolve(root, folder, isWindows ? name + endings[name] : name);
      try {
        accessSync(file, constants.X_OK);
      } catch {
        return undefined;
      }
      const path = relative(resolve(root, from), file);
      return quote(path.startsWith('..') || isWindows ? path : `./${path}`);
    },
  };
}

/** What the user has chosen for trying the routes, which their own files do not say. */
function chosenValues(open: OpenProject, path: string, module: Module): Map<string, string> {
  const { settings, overrides } = open.choicesFor(path);
  const profiles = settings.profiles?.join();
  const profile = profiles ? [[PROFILE_KEYS[open.project.buildOf(module).runtime], profiles] as const] : [];
  return new Map([...profile, ...Object.entries(settings.properties ?? {}), ...overrides]);
}

function notesOn(values: ReadonlyMap<string, string>): string[] {
  return values.size > 0 ? [`It is given as system properties: ${[...values.keys()].join(', ')}.`] : [];
}

/** Camel's client speaks OpenWire, so a STOMP address gives only the host. */
function brokerValues({ url, login, passcode }: NonNullable<Broker>): [string, string][] {
  const host = parseBrokerUrls(url)[0]?.hostname ?? '';
  const openWire = /^(failover:\(?)?(tcp|ssl):/.test(url) ? url : `tcp://${host}:${String(OPENWIRE_PORT)}`;
  const entries = Object.entries({ 'broker.url': openWire, 'broker.user': login, 'broker.password': passcode });
  return entries.filter((entry): entry is [string, string] => Boolean(entry[1]));
}

async function inCache(open: OpenProject, paths: string[], module: Module, broker: Broker): Promise<PreparedLaunch> {
  const { names, project } = open;
  const digest = createHash('sha256')
    .update([names.root, ...paths].join())
    .digest('hex');
  const cache = join(cacheFolder(), 'projects', digest.slice(0, 12));
  const { files, notes } = exportProject({
    name: 'routes',
    target: 'main',
    tracer: false,
    keepsSecrets: true,
    project,
    sources: paths.map((path) => open.require(open.tryRoutes(path))),
    artifacts: (await readCatalog('artifacts')) as Artifacts,
    shown: (path) => path,
  });
  const chosen = chosenValues(open, paths[0] ?? '', module);
  const usesBroker = JSON.stringify(files.get('pom.xml')).includes('camel-activemq') && !chosen.has('broker.url');
  const reaching = new Map(usesBroker && broker ? brokerValues(broker) : []);
  const hasEmbeddedBroker = usesBroker && !broker;
  const mainClass = files.has('src/main/java/app/RoutesApplication.java') ? 'RoutesApplication' : 'Application';
  return {
    command: `mvn -B -f ${quote(join(cache, 'pom.xml'))} compile ${EXEC_PLUGIN}:java -Dexec.mainClass=app.${mainClass}`,
    folder: resolve(names.root, module.folder),
    hasEmbeddedBroker,
    properties: new Map([...reaching, ...chosen]),
    notes: [
      'These routes have no application of their own, so Signalbox makes one in its cache.',
      ...(hasEmbeddedBroker ? ['An embedded ActiveMQ takes the place of the sandbox.'] : []),
      ...(reaching.size > 0
        ? [`It connects to ${reaching.get('broker.url') ?? ''}. The value broker.url changes that.`]
        : []),
      ...notesOn(chosen),
      ...notes.filter((note) => /skeleton|will not start|do not start/.test(note)),
    ],
    async prepare() {
      await rm(cache, { recursive: true, force: true });
      await mkdir(cache, { recursive: true, mode: 0o700 });
      writeProject(files, names.root, cache);
    },
  };
}

/** How the route files are run on real Camel. The first decides on the module. It runs and writes nothing. */
export async function planLaunch(open: OpenProject, paths: readonly string[], broker: Broker): Promise<PreparedLaunch> {
  const { project, names } = open;
  const first = paths[0] ?? '';
  const module = project.moduleOf(first);
  const start = startOf(project, module, shellAt(names.root));
  if (!start && !isBefore(project.buildOf(module).camel, '4.0')) {
    const own = paths.filter((path) => project.moduleOf(path) === module);
    return inCache(open, own, module, broker);
  }
  const properties = chosenValues(open, first, start?.module ?? module);
  const advice = start ? [] : ['Signalbox sees no way to start this module. Give the command that does.'];
  const isPackaged = start?.command.includes('quarkus-run.jar') && !properties.has(PROFILE_KEYS.quarkus);
  if (isPackaged) advice.push("Quarkus's dev mode needs Maven 3.9, so this runs with the profile prod.");
  return {
    command: start?.command ?? '',
    folder: resolve(names.root, start?.folder ?? module.folder),
    hasEmbeddedBroker: false,
    properties,
    notes: [
      ...advice,
      'It reaches the brokers and databases that its own configuration names.',
      ...notesOn(properties),
    ],
  };
}
