import { stringify } from 'yaml';
import { convert, stemOf } from '../formats/convert';
import { formatOf } from '../model/format';
import { isBefore } from '../model/camel-version';
import { withKnownValues } from '../model/placeholders';
import { isApplicationValues, isSignalboxFile, isTestSource } from '../project/kinds';
import type { Module } from '../project/layout';
import { copyOwnFiles, librariesOf } from './own-files';
import { applicationFor, classIn, classNameOf, javaPathOf, packageOf, skeletonFor } from './java-sources';
import { needsOf, type BeanUse, type Needs } from './needs';
import { propertiesText, type Output } from './output';
import { CAMEL, pomFor, type PomRequest } from './pom';
import { RESOURCES, type ProjectRequest, type Source } from './request';
import { tracerSource } from './tracer';

// An application that Signalbox puts together, for routes that have none of their own.

const ACTIVEMQ_SCHEMES = ['jms', 'activemq', 'sjms', 'sjms2'];
const CONNECTION_FACTORY = {
  name: 'connectionFactory',
  type: 'org.apache.activemq.ActiveMQConnectionFactory',
  properties: { brokerURL: '{{broker.url}}', userName: '{{?broker.user}}', password: '{{?broker.password}}' },
};
/** The routes lie where Camel looks by itself. */
const CHOOSES_ROUTES = /^camel\.(main|springboot)\.routes-?include-?pattern$/i;

const isResource = (path: string): boolean => !isApplicationValues(path) && !isSignalboxFile(path);

/** A file that only a comment mentions is not one that the routes need. */
function withoutComments(path: string, text: string): string {
  const format = formatOf(path);
  if (format === 'yaml') return text.replace(/^\s*#.*/gm, '');
  if (format === 'java') return text.replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, '$1');
  return text.replace(/<!--[^]*?-->/g, '');
}

/** Of Kubernetes resources, Camel loads only a Pipe as a file of routes. */
function isReadAsItIs({ path, text, document }: Source): boolean {
  const isWrapped = /^["']?apiVersion\b/m.test(text);
  const isPipe = document.nodes[0]?.inherited?.resource === 'Pipe';
  return formatOf(path) === 'yaml' && !path.includes('.kamelet.') && (isPipe || !isWrapped);
}

export function convertedText(request: ProjectRequest, source: Source, format: 'yaml' | 'xml', output: Output): string {
  const { path } = source;
  const { text, losses } = convert(path, source.text, source.document, format, request.project.camelOf(path));
  for (const { line, column, message } of losses)
    output.notes.push(`${request.shown(path)}:${String(line)}:${String(column)}: ${message}`);
  output.settle(path);
  return text;
}

export class Assembly {
  readonly #values: ReturnType<ProjectRequest['project']['valuesOf']>;
  readonly #needs: Needs;

  /** The request has only the module's own route files. */
  constructor(
    private readonly request: ProjectRequest,
    private readonly module: Module,
    private readonly target: PomRequest['target'],
    private readonly output: Output,
  ) {
    const { project, sources, artifacts } = request;
    this.#values = project.valuesOf(sources.map(({ path }) => path));
    const files = sources.map(({ document }) => document.nodes);
    this.#needs = needsOf(files, artifacts, (text) => withKnownValues(text, this.#values.placeholders));
  }

  write(): void {
    const { request, output, target } = this;
    const builders = this.#writeRoutes();
    if (this.module.isLoose) this.#copyWhatIsNamed();
    else this.#copyModule();
    if (request.sources.some(({ text }) => /\bjbi:/.test(text)))
      output.notes.push('Camel 4 has no jbi component, so those routes will not start. Export with the target jbi.');
    if (request.tracer) {
      output.files.set(javaPathOf('app.SignalboxTracer'), tracerSource);
      builders.push('SignalboxTracer');
      this.#needs.artifacts.add('camel-jms');
    }
    const hasActiveMq = request.tracer || ACTIVEMQ_SCHEMES.some((scheme) => this.#needs.schemes.has(scheme));
    this.#writeBeans(hasActiveMq);
    const startsServer = this.#chooseHttpServer();
    this.#writeValues(hasActiveMq, startsServer);
    const mainClass = output.files.has(javaPathOf('app.Application')) ? 'app.RoutesApplication' : 'app.Application';
    const application = applicationFor(target, builders, this.#springPackages(), startsServer);
    output.files.set(javaPathOf(mainClass), application.replace(/\bApplication\b/g, mainClass.slice('app.'.length)));
    const artifacts = ['camel-yaml-dsl', ...[...this.#needs.artifacts].sort()];
    const libraries = [...librariesOf(request, this.module, output), ...this.#needs.libraries];
    output.files.set('pom.xml', pomFor({ name: request.name, target, mainClass, artifacts, hasActiveMq, libraries }));
  }

  /** A class with no package could not be named from the application's. Gives its name. */
  #writeClass(path: string, text: string): string {
    const placed = packageOf(text) === undefined ? `package app; ${text}` : text;
    const className = classIn(path, placed);
    this.output.write(javaPathOf(className), placed, path);
    return className;
  }

  /** Gives the classes that build routes. */
  #writeRoutes(): string[] {
    const { request, output } = this;
    const builders: string[] = [];
    for (const source of request.sources) {
      const { path, text } = source;
      if (formatOf(path) === 'java') {
        const className = this.#writeClass(path, text);
        if (this.#canMake(source)) builders.push(className);
        continue;
      }
      let target = `${RESOURCES}/camel/${stemOf(path)}.yaml`;
      for (let count = 2; output.files.has(target); count++)
        target = `${RESOURCES}/camel/${stemOf(path)}-${String(count)}.yaml`;
      output.files.set(target, isReadAsItIs(source) ? text : convertedText(request, source, 'yaml', output));
      output.settle(path);
    }
    return builders;
  }

  /** Whether the application can make the file's class, and so its routes. */
  #canMake({ path, text }: Source): boolean {
    const name = stemOf(path).replace(/\W/g, '\\$&');
    if (new RegExp(`\\babstract\\s+class\\s+${name}\\b`).test(text)) return false;
    const isBuilder = new RegExp(`\\bpublic\\s+(final\\s+)?class\\s+${name}\\s+extends\\s`).test(text);
    const constructors = [...text.matchAll(new RegExp(`(?<!new\\s+)\\b${name}\\s*\\(\\s*(\\)?)`, 'g'))];
    const needsArguments = constructors.length > 0 && constructors.every(([, isEmpty]) => !isEmpty);
    if (isBuilder && (!needsArguments || this.target === 'spring-boot')) return true;
    const cause = isBuilder ? 'its constructor takes arguments' : 'it is no public RouteBuilder';
    this.output.notes.push(
      `${this.request.shown(path)}: Its routes do not start by themselves, because ${cause}. Add them in the class Application.`,
    );
    return false;
  }

  /** Among loose files, only those that the routes name, or that those name in turn, are theirs. */
  #copyWhatIsNamed(): void {
    const { project, sources } = this.request;
    const classes = new Map(
      this.module.paths.filter((path) => path.endsWith('.java')).map((path) => [stemOf(path), path]),
    );
    const taken = new Set(sources.map(({ path }) => path));
    for (const path of taken) {
      const code = withoutComments(path, project.sources.text(path) ?? '');
      const text = withKnownValues(code, this.#values.placeholders);
      const words = new Set(text.match(/\w+/g)?.map((word) => word.charAt(0).toUpperCase() + word.slice(1)));
      for (const found of [...words].flatMap((word) => classes.get(word) ?? []).filter((one) => !taken.has(one))) {
        taken.add(found);
        this.#writeClass(found, project.sources.text(found) ?? '');
      }
      for (const location of new Set(text.match(/(?<![\w./-])[\w-][\w./-]*\.\w+/g))) {
        const found = location.includes('..') ? undefined : project.locate(location, path);
        if (found === undefined || taken.has(found) || !isResource(found) || project.holdsRoutes(found)) continue;
        taken.add(found);
        this.output.copy(found, text.includes(`file:${location}`) ? location : `${RESOURCES}/${location}`);
      }
    }
    // What those include by relative names, such as the parts of an OpenAPI contract.
    for (const { path, document } of sources)
      for (const location of project.describe({ path, nodes: document.nodes }).resources.keys()) {
        const found = project.locate(location, path);
        if (found === undefined || taken.has(found) || !isResource(found) || location.includes('..')) continue;
        taken.add(found);
        const name = location.replace(/^(classpath|file):/, '');
        this.output.copy(found, location.startsWith('file:') ? name : `${RESOURCES}/${name}`);
      }
  }

  #copyModule(): void {
    const { request, output, module } = this;
    const { project, sources, shown } = request;
    const own = new Set(sources.map(({ path }) => path));
    for (const part of project.withDependencies(module)) {
      copyOwnFiles(request, part, output, (path) => own.has(path) || isApplicationValues(path));
      for (const path of part.paths.filter((one) => isApplicationValues(one) && !isTestSource(one)))
        if (!this.#valueFiles().has(path)) output.leaveOut(path, 'none of its values is in use.');
    }
    const { camel } = project.buildOf(module);
    if (isBefore(camel, '4.0'))
      output.notes.push(
        `${shown(module.buildFile ?? '')}: The export has Camel ${CAMEL}, and the classes are written for ${camel ?? ''}.`,
      );
  }

  #valueFiles(): Set<string> {
    return new Set([...this.#values.origins.values()].map(({ path }) => path));
  }

  #springPackages(): string[] {
    const texts = [...this.output.files].flatMap(([path, text]) =>
      path.endsWith('.java') && typeof text === 'string' ? text : [],
    );
    const components = texts.filter((text) => /^\s*@(Component|Service|Configuration|Repository)\b/m.test(text));
    return [...new Set(components.flatMap((text) => packageOf(text) ?? []))].filter((name) => name !== 'app');
  }

  /** The file with the code of a bean that the routes name, where the project has it. */
  #sourceOfBean(name: string): string | undefined {
    const { project, sources } = this.request;
    const declared = project.sourceOfBean(name, sources[0]?.path ?? '')?.path;
    return (
      declared ??
      this.module.paths.find((path) => path.endsWith('.java') && stemOf(path).toLowerCase() === name.toLowerCase())
    );
  }

  /** The class to declare for a bean. Undefined where something else declares it. */
  #classOfBean(name: string): string | undefined {
    const { request, output } = this;
    const path = this.#sourceOfBean(name);
    if (path === undefined) {
      const className = classNameOf(name);
      output.files.set(javaPathOf(`app.${className}`), skeletonFor(name, this.#needs.beans.get(name) as BeanUse));
      output.notes.push(`The bean "${name}" is a skeleton that throws. Write ${className}.java.`);
      return `app.${className}`;
    }
    const text = request.project.sources.text(path) ?? '';
    const isBound = request.sources.some(
      (source) => source.text.includes('@BindToRegistry') && source.text.includes(name),
    );
    const isSprings = this.target === 'spring-boot' && this.#springPackages().length > 0;
    if (isBound || isSprings || !path.endsWith('.java') || request.project.holdsRoutes(path)) return undefined;
    return packageOf(text) === undefined ? `app.${stemOf(path)}` : classIn(path, text);
  }

  #writeBeans(hasActiveMq: boolean): void {
    const definitions = this.request.sources.flatMap(({ document }) =>
      document.nodes.filter(({ kind }) => kind.startsWith('bean')),
    );
    const hasFactory = JSON.stringify(definitions).includes(`"${CONNECTION_FACTORY.name}"`);
    const named = [...this.#needs.beans.keys()].map((name) => ({ name, type: this.#classOfBean(name) }));
    const beans = [
      ...(hasActiveMq && this.target === 'main' && !hasFactory ? [CONNECTION_FACTORY] : []),
      ...named.filter(({ type }) => type !== undefined),
    ];
    if (beans.length > 0) this.output.files.set(`${RESOURCES}/camel/0-beans.yaml`, stringify([{ beans }]));
  }

  /** Whether the main class starts one. Camel Main's own is for a project that has `camel.server.enabled`. */
  #chooseHttpServer(): boolean {
    const { artifacts } = this.#needs;
    if (this.target !== 'main' || !artifacts.has('camel-platform-http')) return false;
    const values = new Map([...this.#values.placeholders.properties, ...(this.request.properties ?? [])]);
    if (values.has('camel.server.enabled')) return false;
    artifacts.delete('camel-platform-http');
    artifacts.add('camel-platform-http-vertx');
    return true;
  }

  #writeValues(hasActiveMq: boolean, startsServer: boolean): void {
    const isMain = this.target === 'main';
    const values = new Map<string, string>();
    if (hasActiveMq) values.set(isMain ? 'broker.url' : 'spring.activemq.broker-url', 'tcp://localhost:61616');
    if (!isMain) values.set('camel.main.run-controller', 'true');
    if (startsServer || (isMain && this.#needs.artifacts.has('camel-platform-http')))
      values.set('camel.server.host', '127.0.0.1').set('camel.server.port', '8080');
    for (const [key, value] of [...this.#values.placeholders.properties, ...(this.request.properties ?? [])])
      if (!CHOOSES_ROUTES.test(key)) values.set(key, value);
    this.output.write(`${RESOURCES}/application.properties`, propertiesText(values));
    for (const path of this.#valueFiles()) this.output.settle(path);
  }
}
