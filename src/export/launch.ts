import type { Module } from '../project/layout';
import { foldersAbove, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import { mainClassOf, ownPomOf } from './as-it-is';

// How a module's own build starts it.

/** With its version, so that Maven need not look for one. */
export const EXEC_PLUGIN = 'org.codehaus.mojo:exec-maven-plugin:3.6.4';
const PACKAGED_QUARKUS = '-DskipTests package && java -jar target/quarkus-app/quarkus-run.jar';
const SPRING_MAIN = 'org.apache.camel.spring.Main';

export interface Start {
  readonly module: Module;
  /** Of the project, in which the command is run. */
  readonly folder: string;
  readonly command: string;
}

export interface Shell {
  /** Makes one word of any text. */
  quote(word: string): string;
  /** Quarkus's dev mode refuses a Maven before 3.9. */
  hasOldMaven(): boolean;
  /** The build's wrapper in that folder of the project, as a command from `from`. */
  wrapper(name: 'mvnw' | 'gradlew', folder: string, from: string): string | undefined;
}

function toolFor(name: 'mvnw' | 'gradlew', folder: string, shell: Shell): string {
  const wrappers = foldersAbove(folder).flatMap((above) => shell.wrapper(name, above, folder) ?? []);
  return wrappers.at(-1) ?? name.slice(0, -1);
}

function mavenGoals(project: Project, module: Module, shell: Shell): string | undefined {
  const { runtime, dependencies } = project.buildOf(module);
  const pom = ownPomOf({ project }, module);
  const plugins = pom?.plugins ?? [];
  const mainClass = mainClassOf({ project }, module);
  const exec = plugins.includes('exec-maven-plugin') ? 'exec' : EXEC_PLUGIN;
  // Dev mode would otherwise read keys from the terminal, and open a port for a Java debugger.
  if (runtime === 'quarkus') return 'quarkus:dev -Ddebug=false -Dquarkus.console.enabled=false';
  if (plugins.includes('spring-boot-maven-plugin')) return 'spring-boot:run';
  if (plugins.includes('camel-maven-plugin')) return 'compile camel:run';
  if (mainClass) return `compile ${exec}:java ${shell.quote(`-Dexec.mainClass=${mainClass}`)}`;
  if (plugins.includes('jetty-maven-plugin')) return 'jetty:run';
  const hasContext = module.paths.some((path) => /\/META-INF\/spring\/[^/]+\.xml$/.test(path));
  const hasSpringMain = dependencies.some((name) => /^camel-spring(-main)?$/.test(name));
  return hasContext && hasSpringMain ? `compile ${exec}:java -Dexec.mainClass=${SPRING_MAIN}` : undefined;
}

/** A goal that runs one module takes the others from the local repository, so they are installed first. */
function siblingsFirst(project: Project, module: Module, maven: string, shell: Shell): string {
  const top = project.modules.find(
    ({ folder, buildFile }) => module.folder.startsWith(folder) && buildFile?.endsWith('.xml'),
  );
  if (!top || top === module || project.withDependencies(module).length === 1) return '';
  const pom = shell.quote(relativePath(module.folder, top.buildFile ?? ''));
  const own = shell.quote(module.folder.slice(top.folder.length, -1));
  return `${maven} -f ${pom} -pl ${own} -am -DskipTests install && `;
}

function gradleTask(project: Project, module: Module): string | undefined {
  const { runtime } = project.buildOf(module);
  const script = project.sources.text(module.buildFile ?? '') ?? '';
  if (runtime === 'quarkus') return 'quarkusDev';
  if (runtime === 'spring-boot') return 'bootRun';
  return /\bapplication\b/.test(script) ? 'run' : undefined;
}

function commandFor(project: Project, module: Module, shell: Shell): string | undefined {
  if (module.buildFile === undefined) return undefined;
  if (!module.buildFile.endsWith('.xml')) {
    const task = gradleTask(project, module);
    // A daemon would outlive the run, with the agent in its environment.
    return task && `${toolFor('gradlew', module.folder, shell)} --no-daemon --console=plain ${task}`;
  }
  const maven = `${toolFor('mvnw', module.folder, shell)} -B`;
  const lacksDevMode = project.buildOf(module).runtime === 'quarkus' && maven === 'mvn -B' && shell.hasOldMaven();
  const goals = lacksDevMode ? PACKAGED_QUARKUS : mavenGoals(project, module, shell);
  return goals && `${siblingsFirst(project, module, maven, shell)}${maven} ${goals}`;
}

/** The module itself, or else an application of the project that depends on it. */
export function startOf(project: Project, routes: Module, shell: Shell): Start | undefined {
  const users = project.modules.filter((other) => other !== routes && project.withDependencies(other).includes(routes));
  for (const module of [routes, ...users]) {
    const command = commandFor(project, module, shell);
    if (command) return { module, folder: module.folder, command };
  }
  return undefined;
}
