import { formatOf } from '../model/format';
import { isBefore } from '../model/camel-version';
import type { Runtime } from '../project/build/build';
import type { Module } from '../project/layout';
import { classIn, javaPathOf, packageOf } from './java-sources';
import { propertiesText, type Output } from './output';
import { applicationPathsOf, copyOwnFiles, librariesOf } from './own-files';
import { OwnPom } from './own-pom';
import { CAMEL, pomFor } from './pom';
import { RESOURCES, type ProjectRequest } from './request';
import { tracerSource } from './tracer';
import { coordinates, type Xml } from './xml';

// A module that is an application already is exported as it is.

export const PROFILE_KEYS: Readonly<Record<Runtime, string>> = {
  'spring-boot': 'spring.profiles.active',
  quarkus: 'quarkus.profile',
  main: 'camel.main.profile',
  plain: 'camel.main.profile',
};
const RUNS_IT = /^(camel|exec|jetty|wildfly[\w-]*|karaf)-maven-plugin$/;

export function ownPomOf({ project }: Pick<ProjectRequest, 'project'>, { buildFile }: Module): OwnPom | undefined {
  return buildFile?.endsWith('.xml') ? new OwnPom(project.sources, buildFile) : undefined;
}

/** Where several classes have a `main`, one that is named like an application's is the likeliest. */
export function mainClassOf(request: Pick<ProjectRequest, 'project'>, module: Module): string | undefined {
  const classes = applicationPathsOf(request, module).flatMap((path) => {
    const text = path.endsWith('.java') ? (request.project.sources.text(path) ?? '') : '';
    return /\bstatic\s+void\s+main\s*\(/.test(text) ? { name: classIn(path, text), text } : [];
  });
  const likeliest =
    classes.find(({ text }) => text.includes('@SpringBootApplication')) ??
    classes.find(({ name }) => /(Application|App|Main|Server)$/.test(name));
  return ownPomOf(request, module)?.mainClass ?? (likeliest ?? classes[0])?.name;
}

/** Whether something of its own starts the module's routes, on the runtime that is asked for. */
export function startsItself(request: ProjectRequest, module: Module): boolean {
  const { project, sources, target } = request;
  if (module.buildFile === undefined) return false;
  const { runtime, camel } = project.buildOf(module);
  if (target !== undefined && target !== runtime) return false;
  const pom = ownPomOf(request, module);
  const hasMain = mainClassOf(request, module) !== undefined;
  if (!pom) return hasMain && runtime !== 'quarkus';
  if (hasMain || runtime === 'quarkus' || pom.packaging !== 'jar' || pom.plugins.some((name) => RUNS_IT.test(name)))
    return true;
  // Signalbox's own application would have neither their Camel nor their container.
  const isInContainer = sources.some(
    ({ path, text }) => formatOf(path) === 'xml' && /<([\w-]+:)?(beans|blueprint)[\s>]/.test(text),
  );
  return target === undefined && (isBefore(camel, '4.0') || isInContainer);
}

/** Gives the dependency that it needs. */
function addTracer(request: ProjectRequest, module: Module, mainClass: string | undefined, output: Output): Xml[] {
  const { runtime, camel, dependencies } = request.project.buildOf(module);
  if (isBefore(camel, '4.0')) throw new Error(`The tracer needs Camel 4, and the project has ${camel ?? ''}.`);
  const owner = mainClass?.replace(/\.?[^.]*$/, '') || (packageOf(request.sources[0]?.text ?? '') ?? 'app');
  const annotation = runtime === 'spring-boot' ? '@org.springframework.stereotype.Component\n' : '';
  const text = tracerSource.replace('package app;', `package ${owner};`).replace(/^public class/m, `${annotation}$&`);
  output.files.set(javaPathOf(`${owner}.SignalboxTracer`), text);
  const isFound = runtime === 'spring-boot' || runtime === 'quarkus';
  output.notes.push(
    `SignalboxTracer.java sends through the component jms, or to signalbox.trace.uri.${isFound ? '' : ' Add it where your routes are added.'}`,
  );
  if (dependencies.some((name) => /jms|activemq/.test(name))) return [];
  if (runtime === 'quarkus') return [coordinates('org.apache.camel.quarkus', 'camel-quarkus-jms')];
  const versions = request.project
    .buildOf(module)
    .libraries.filter(({ groupId }) => groupId.startsWith('org.apache.camel'));
  return [coordinates('org.apache.camel', 'camel-jms', versions.find(({ version }) => version)?.version ?? CAMEL)];
}

function addGivenValues(
  { project, properties = new Map(), profiles = [] }: ProjectRequest,
  module: Module,
  output: Output,
): void {
  const values = new Map(properties);
  if (profiles.length > 0) values.set(PROFILE_KEYS[project.buildOf(module).runtime], profiles.join(','));
  if (values.size === 0) return;
  const path = `${RESOURCES}/application.properties`;
  const before = output.files.get(path);
  output.write(path, `${typeof before === 'string' ? `${before}\n\n` : ''}${propertiesText(values)}`);
}

function writeOwnPom(
  request: ProjectRequest,
  module: Module,
  output: Output,
  mainClass?: string,
  more: Xml[] = [],
): void {
  const { buildFile = '' } = module;
  const pom = ownPomOf(request, module) as OwnPom;
  output.write('pom.xml', pom.text(mainClass, more));
  output.settle(buildFile);
  if (pom.notes.length > 0) output.notes.push(`${request.shown(buildFile)}: ${pom.notes.join(' ')}`);
}

export function exportAsItIs(request: ProjectRequest, module: Module, output: Output): void {
  const { project, name } = request;
  const isMaven = ownPomOf(request, module) !== undefined;
  const mainClass = mainClassOf(request, module);
  // A Maven module's dependencies in the project are exported as modules of their own.
  for (const part of isMaven ? [module] : project.withDependencies(module))
    copyOwnFiles(request, part, output, () => false);
  addGivenValues(request, module, output);
  const more = request.tracer ? addTracer(request, module, mainClass, output) : [];
  if (isMaven) return writeOwnPom(request, module, output, mainClass, more);
  const target = project.buildOf(module).runtime === 'spring-boot' ? 'spring-boot' : 'main';
  const libraries = librariesOf(request, module, output);
  const artifacts = more.length > 0 ? ['camel-jms'] : [];
  output.files.set(
    'pom.xml',
    pomFor({ name, target, mainClass: mainClass ?? '', artifacts, hasActiveMq: false, libraries }),
  );
}

/** A Maven module that an exported one depends on. */
export function exportLibrary(request: ProjectRequest, module: Module, output: Output): void {
  copyOwnFiles(request, module, output, () => false);
  writeOwnPom(request, module, output);
}
