import { NO_DECLARATIONS, type BeanDeclaration, type Declarations } from '../formats/declarations';
import { formatOf } from '../model/format';
import type { JavaSurroundings, Wiring } from '../formats/java/surroundings';
import { camelVersionIn, type CamelVersion } from '../model/camel-version';
import { NO_BUILD, type Build } from './build/build';
import { gradleBuild } from './build/gradle';
import { mavenBuild } from './build/maven';
import type { Choices } from './choices';
import { ClassPath } from './class-path';
import { JavaClasses } from './java-classes';
import { isTestSource } from './kinds';
import type { Module } from './layout';
import { parser } from './parsers';
import { joinPath } from './paths';
import type { Parsed, Sources } from './sources';

/** What makes a class worth parsing for the routes' sake. */
const JAVA_SIGNS =
  /\wComponent\b|PropertySource|[lL]ocations?\(|add(Initial|Override)?Property\(|(Initial|Override|Default)Properties\(|AggregationStrategy\b[^]*@(Bean|Produces|BindToRegistry)\b|\bextends\s+[\w.]*(Exception|Error|Throwable|Fault)\b/;
const XML_SIGNS = /<([\w-]+:)?(beans|blueprint|camelContext)[\s>]/;
const MAX_USED_MODULES = 100;

const saysNothing = ({ beans, locations, values, exceptions }: Declarations): boolean =>
  [beans, locations, values, exceptions].every((list) => list.length === 0);

/** What each module's build file, Java and XML say. */
export class Modules {
  readonly classes: JavaClasses;

  constructor(
    private readonly sources: Sources,
    private readonly choicesFor: (path: string) => Choices,
  ) {
    this.classes = new JavaClasses(sources);
  }

  buildOf({ folder }: Module): Build {
    const { sources } = this;
    return sources.memos.of(`build ${folder}`, () => {
      const { buildFile, isLoose } = sources.layout.moduleOf(folder);
      if (buildFile?.endsWith('.xml')) return mavenBuild(sources, buildFile);
      return (isLoose ? undefined : gradleBuild(sources, folder)) ?? NO_BUILD;
    });
  }

  camelOf(path: string): CamelVersion | undefined {
    return this.sources.memos.of(`camel ${path}`, () => {
      const chosen = camelVersionIn(this.choicesFor(path).settings.camelVersion ?? '');
      return chosen ?? this.buildOf(this.sources.layout.moduleOf(path)).camel;
    });
  }

  /** The module, and then the others of the project that it depends on. */
  withDependencies(module: Module): Module[] {
    const used = new Set([module]);
    for (const user of used)
      for (const name of used.size < MAX_USED_MODULES ? this.buildOf(user).dependencies : [])
        used.add(this.#byArtifact().get(name) ?? module);
    return [...used];
  }

  classPathOf(module: Module, isTest: boolean): ClassPath {
    const foldersOf = (one: Module): string[] =>
      this.buildOf(one).resources.map((folder) => `${joinPath(one.folder, folder)}/`.replace(/^\//, ''));
    const folders = this.withDependencies(module).flatMap(foldersOf);
    const ofTests = isTest ? [`${module.folder}src/test/resources/`] : [];
    return new ClassPath(this.sources.layout, module, [...new Set([...ofTests, ...folders])]);
  }

  surroundingsOf(path: string): JavaSurroundings {
    const module = (): Module => this.sources.layout.moduleOf(path);
    return {
      camel: this.camelOf(path),
      findClass: (name) => this.classes.find(name, path)?.type,
      wiringsOf: (className) => this.#wirings(module()).get(className) ?? [],
      filesMaking: (simpleName) => this.classes.making(simpleName, module()),
    };
  }

  /** Of one file, whether or not it shows a sign of having any. */
  allDeclarationsIn(path: string): Declarations {
    if (formatOf(path) !== 'java') return this.declarationsIn(path).value ?? NO_DECLARATIONS;
    const file = this.sources.java(path).value;
    return file ? parser('java').readJavaDeclarations(file, this.surroundingsOf(path)) : NO_DECLARATIONS;
  }

  declarationsIn(path: string): Parsed<Declarations> {
    const format = formatOf(path);
    if (format !== 'java' && format !== 'xml') return {};
    return this.sources.parsed('declarations', path, (text) => {
      if (!(format === 'java' ? JAVA_SIGNS : XML_SIGNS).test(text)) return undefined;
      const declared = format === 'java' ? this.allDeclarationsIn(path) : parser('xml').readXmlDeclarations(text);
      return saysNothing(declared) ? undefined : declared;
    });
  }

  /** By file, with those of the modules that it depends on first. */
  declarationsOf({ folder }: Module): (readonly [string, Declarations])[] {
    return this.sources.memos.of(`all declarations ${folder}`, () => {
      const modules = this.withDependencies(this.sources.layout.moduleOf(folder)).toReversed();
      const paths = modules.flatMap((module) => module.paths).filter((path) => /\.(java|xml)$/i.test(path));
      return paths.flatMap((path) => {
        const { value } = this.declarationsIn(path);
        return value ? [[path, value] as const] : [];
      });
    });
  }

  /**
   * A module that is one part of a larger application uses the components that its other parts declare, though it does
   * not depend on them.
   */
  componentsBeside({ folder }: Module): (readonly [string, BeanDeclaration[]])[] {
    return this.sources.memos.of(`components beside ${folder}`, () => {
      const module = this.sources.layout.moduleOf(folder);
      const own = new Set(this.withDependencies(module));
      const { artifactId } = this.buildOf(module);
      const users = this.sources.layout.modules.filter((user) => this.buildOf(user).dependencies.includes(artifactId));
      const declared = new Map(users.flatMap((user) => this.declarationsOf(user)));
      return [...declared]
        .filter(([path]) => !own.has(this.sources.layout.moduleOf(path)))
        .map(([path, { beans }]) => [path, beans.filter(({ type }) => type.endsWith('Component'))] as const);
    });
  }

  /** Whether a file declares values that its module's other files do not have, or have otherwise. */
  hasOwnValues(path: string): boolean {
    const { locations, values } = this.declarationsIn(path).value ?? NO_DECLARATIONS;
    if (locations.length + values.length === 0) return false;
    const contested = this.#contested(this.sources.layout.moduleOf(path));
    return (
      isTestSource(path) ||
      (locations.length > 0 && contested.locations) ||
      values.some(({ key }) => contested.keys.has(key))
    );
  }

  /** The same for all files that declare the same values. */
  valuesKeyOf(path: string): string {
    const { locations, values } = this.declarationsIn(path).value ?? NO_DECLARATIONS;
    return values.length > 0 || isTestSource(path) ? path : JSON.stringify(locations);
  }

  /** Alternatives in one module may each name a file, or give a key, of their own. */
  #contested(module: Module): { locations: boolean; keys: ReadonlySet<string> } {
    return this.sources.memos.of(`contested ${module.folder}`, () => {
      const all = this.declarationsOf(module).map(([, declared]) => declared);
      const locations = new Set(all.flatMap((declared) => declared.locations.map(({ location }) => location)));
      const first = new Map<string, string | undefined>();
      const keys = new Set<string>();
      for (const { key, value } of all.flatMap(({ values }) => values)) {
        if (first.has(key) && first.get(key) !== value) keys.add(key);
        first.set(key, value);
      }
      return { locations: locations.size > 1, keys };
    });
  }

  #byArtifact(): ReadonlyMap<string, Module> {
    return this.sources.memos.of('artifacts', () => {
      const { modules } = this.sources.layout;
      return new Map(modules.map((module) => [this.buildOf(module).artifactId, module]));
    });
  }

  /** The module's XML beans, by their classes. */
  #wirings({ folder }: Module): ReadonlyMap<string, readonly Wiring[]> {
    return this.sources.memos.of(`wirings ${folder}`, () => {
      const wirings = new Map<string, Wiring[]>();
      const paths = this.sources.layout.moduleOf(folder).paths.filter((path) => formatOf(path) === 'xml');
      for (const bean of paths.flatMap((path) => this.declarationsIn(path).value?.beans ?? [])) {
        const isText = (value: string | undefined): boolean => value?.startsWith('#bean:') === false;
        const properties = new Map(
          [...bean.properties].map(([key, value]) => [key, isText(value) ? value : undefined]),
        );
        const args = bean.arguments.map((value) => (isText(value) ? value : undefined));
        wirings.set(bean.type, [...(wirings.get(bean.type) ?? []), { properties, arguments: args }]);
      }
      return wirings;
    });
  }
}
