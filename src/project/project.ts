import { formatOf } from '../model/format';
import { readRoutes } from '../formats/read-routes';
import type { BeanDeclaration } from '../formats/declarations';
import type { CamelVersion } from '../model/camel-version';
import type { RouteDocument } from '../model/edit';
import type { RouteNode } from '../model/node';
import { beanNodes, type Application, type RouteContext } from './application';
import { BeanSources, type BeanSource } from './bean-source';
import type { Build } from './build/build';
import { NO_CHOICES, type Choices } from './choices';
import { isDiscovered, isForProfiles, profilesNamedIn } from './discovery';
import type { FileProblem, ProjectFiles } from './files';
import { isTestSource } from './kinds';
import type { Module } from './layout';
import type { Tracked } from './memos';
import { Modules } from './modules';
import { mayNameResources, resourcesOf } from './resources';
import { Sources } from './sources';
import { valuesOf, type Values } from './values/values';

/** A route file as it has been read. */
export interface RouteFile {
  readonly path: string;
  readonly nodes: readonly RouteNode[];
}

/** A route file with all that checking it takes from the project. It is plain data. */
export interface ProjectFile extends RouteFile {
  readonly context: RouteContext;
  /** The text of each resource that it names, by its location. */
  readonly resources: ReadonlyMap<string, string>;
  /** Its module's runtime is sure to load it, whatever else it loads. */
  readonly isDiscovered: boolean;
}

const CHOOSES_ROUTES = /routes-?((in|ex)clude|discovery|collector)/i;
/**
 * The user's project as a whole: which files hold routes, what belongs together, and what the routes take from around
 * them. It reads a file when it first needs it, and again only once `filesChanged` has been called.
 */
export class Project {
  readonly sources: Sources;
  readonly #modules: Modules;

  constructor(
    private readonly files: ProjectFiles,
    private readonly choose: (path: string) => Choices = () => NO_CHOICES,
  ) {
    this.sources = new Sources(files);
    this.#modules = new Modules(this.sources, (path) => this.#choicesFor(path));
  }

  /** Also for when the choices have. */
  filesChanged(): void {
    this.sources.memos.inputsChanged();
  }

  /** The same project with only its own values: none that were given for trying it here. */
  withOwnValues(): Project {
    const own = new Map<Choices, Choices>();
    return new Project(this.files, (path) => {
      const choices = this.choose(path);
      const settings = { ...choices.settings, properties: undefined };
      if (!own.has(choices)) own.set(choices, { ...choices, settings, overrides: new Map(), environment: new Map() });
      return own.get(choices) as Choices;
    });
  }

  get modules(): readonly Module[] {
    return this.sources.layout.modules;
  }

  moduleOf(path: string): Module {
    return this.sources.layout.moduleOf(path);
  }

  /** The module, and then the others of the project that it depends on. */
  withDependencies(module: Module): Module[] {
    return this.#modules.withDependencies(module);
  }

  buildOf(module: Module): Build {
    return this.#modules.buildOf(module);
  }

  /** The release that a file is judged by. Undefined for the newest. */
  camelOf(path: string): CamelVersion | undefined {
    return this.#modules.camelOf(path);
  }

  holdsRoutes(path: string): boolean {
    return this.sources.holdsRoutes(path);
  }

  /** Those of its tests are not among them. */
  routeFilesOf(module: Module): string[] {
    return module.paths.filter((path) => this.holdsRoutes(path));
  }

  /** Works out what one file declares, for a caller that must not be held up by a whole module at once. */
  readAhead(path: string): void {
    if (isTestSource(path)) return;
    this.#modules.declarationsIn(path);
    this.#problemInCode(path, true);
  }

  /** False for a class that is for another profile. */
  isActive(path: string): boolean {
    const text = formatOf(path) === 'java' ? this.sources.text(path) : undefined;
    return !text?.includes('@Profile') || isForProfiles(text, this.valuesOf([path]).profiles);
  }

  describe(file: RouteFile): ProjectFile {
    const { path, nodes } = file;
    const context = this.contextOf([path]);
    const resources = new Map(this.#resourcesOf(file, context));
    return { path, nodes, context, resources, isDiscovered: this.#isDiscovered(path) };
  }

  /** Java is read with the classes around it, so it may need reading again though its own text stays. */
  read(path: string, text: string, earlier?: RouteDocument): Tracked<RouteDocument> {
    return this.sources.memos.track(() => {
      const surroundings = formatOf(path) === 'java' ? this.#modules.surroundingsOf(path) : undefined;
      return readRoutes(path, text, earlier, surroundings);
    });
  }

  /** For route files of one module that run together. What the last one declares wins. */
  valuesOf(paths: readonly string[]): Values {
    return this.#setUp(paths).values;
  }

  contextOf(paths: readonly string[]): RouteContext {
    return this.#setUp(paths).context;
  }

  /**
   * One for each module that the files are in. The values of `lookedAt`, a scenario or the file in the editor, count
   * before their own. With no files, there is one for that, which has no routes.
   */
  applicationsOf(files: readonly RouteFile[], lookedAt?: string): Application[] {
    const byModule = new Map<Module, RouteFile[]>(files.length === 0 ? [[this.moduleOf(lookedAt ?? ''), []]] : []);
    for (const file of files) {
      const module = this.moduleOf(file.path);
      byModule.set(module, [...(byModule.get(module) ?? []), file]);
    }
    return [...byModule].map(([module, own]) => {
      const isNear =
        own.length === 0 || (lookedAt !== undefined && module.isLoose && this.moduleOf(lookedAt) === module);
      const context = this.contextOf([...(isNear ? [lookedAt ?? ''] : []), ...own.map(({ path }) => path)]);
      return {
        ...context,
        files: own.map(({ nodes }) => nodes),
        resources: new Map(own.flatMap((file) => this.#resourcesOf(file, context))),
      };
    });
  }

  /** Those that the values or the classes of a file's module tell apart. */
  profilesOf(path: string): readonly string[] {
    const { folder } = this.moduleOf(path);
    const ofClasses = this.sources.memos.of(`profiles ${folder}`, () =>
      this.routeFilesOf(this.moduleOf(folder)).flatMap((file) => profilesNamedIn(this.sources.text(file) ?? '')),
    );
    return [...new Set([...this.valuesOf([path]).knownProfiles, ...ofClasses])];
  }

  /** The file that a route file means by `classpath:a.xsl`, `a.xsl` or `file:a.xsl`. */
  locate(location: string, namedIn: string): string | undefined {
    return this.#modules.classPathOf(this.moduleOf(namedIn), isTestSource(namedIn)).locate(location, namedIn);
  }

  /** `definedInRoutes` gives the class of a bean that a route file defines. */
  sourcesOf(node: RouteNode, path: string, definedInRoutes: (name: string) => string | undefined): BeanSource[] {
    return new BeanSources(this.sources, this.#modules, path, definedInRoutes).of(node);
  }

  /** The beans that the Java and XML around a file declare. */
  beansAround(path: string): BeanDeclaration[] {
    const declaring = this.#pathsAround(path).filter((one) => /\.(java|xml)$/.test(one));
    return declaring.flatMap((one) => this.#modules.allDeclarationsIn(one).beans);
  }

  /** The classes around a file, as far as their paths name them. */
  classesAround(path: string): string[] {
    return this.#pathsAround(path).flatMap(
      (one) => /(?:^|\/)src\/main\/java\/(.+)\.java$/.exec(one)?.[1]?.replaceAll('/', '.') ?? [],
    );
  }

  #pathsAround(path: string): string[] {
    const paths = this.withDependencies(this.moduleOf(path)).flatMap((module) => module.paths);
    return paths.filter((one) => !isTestSource(one));
  }

  /** Where a bean that the project's Java or XML declares is written. */
  sourceOfBean(name: string, usedIn: string): BeanSource | undefined {
    return new BeanSources(this.sources, this.#modules, usedIn, () => undefined).declared(name, undefined);
  }

  /**
   * What is wrong with a module's files that hold no routes: at most one thing for each. Classes that no route has
   * asked for are looked at only where they are `inScope`.
   */
  problemsOf(module: Module, routeFiles: readonly string[], inScope: (path: string) => boolean): FileProblem[] {
    const users = routeFiles.length > 0 ? routeFiles : [module.folder];
    const inValues = [...new Set(users.map((path) => this.valuesOf([path])))].flatMap(({ problems }) => problems);
    const inCode = module.paths.flatMap((path) => this.#problemInCode(path, inScope(path)) ?? []);
    const all = [this.buildOf(module).problem ?? [], inValues, inCode].flat();
    return [...new Map(all.map((problem) => [problem.path, problem])).values()];
  }

  #problemInCode(path: string, isInScope: boolean): FileProblem | undefined {
    const format = formatOf(path);
    if ((format !== 'java' && format !== 'xml') || this.holdsRoutes(path)) return undefined;
    if (format === 'java') return this.sources.problemInClass(path, isInScope);
    // XML that is too large to read is data.
    return this.sources.text(path) === undefined ? undefined : this.#modules.declarationsIn(path).problem;
  }

  #resourcesOf({ path, nodes }: RouteFile, { placeholders }: RouteContext): [string, string][] {
    if (formatOf(path) !== 'java' && !mayNameResources(this.sources.text(path))) return [];
    return resourcesOf(nodes, placeholders, this.moduleOf(path).paths, (location) => {
      const found = this.locate(location, path);
      return found === undefined ? undefined : this.sources.text(found);
    });
  }

  #isDiscovered(path: string): boolean {
    if (isTestSource(path) || !this.isActive(path) || this.#setUp([path]).choosesRoutes) return false;
    return isDiscovered(path, this.sources.text(path) ?? '', this.buildOf(this.moduleOf(path)).runtime);
  }

  #choicesFor(path: string): Choices {
    return this.sources.memos.input(() => this.choose(path));
  }

  #setUp(paths: readonly string[]): { values: Values; context: RouteContext; choosesRoutes: boolean } {
    const last = paths.at(-1) ?? '';
    const { folder } = this.moduleOf(last);
    const folders = [...new Set(paths.map((path) => this.sources.layout.nearestWithSettings(path)))];
    const isTest = paths.some(isTestSource);
    const declaring = paths.filter((path) => this.#modules.hasOwnValues(path));
    const ownValues = declaring.map((path) => this.#modules.valuesKeyOf(path));
    const key = JSON.stringify(['set-up', folder, folders, isTest, ownValues]);
    return this.sources.memos.of(key, () => {
      const module = this.moduleOf(folder);
      const choices = this.#choicesFor(last);
      const ofModule = this.#modules.declarationsOf(module).filter(([path]) => !declaring.includes(path));
      const own = declaring.map((path) => [path, this.#modules.allDeclarationsIn(path)] as const);
      const declarations = [...ofModule, ...own];
      const build = this.buildOf(module);
      const classPath = this.#modules.classPathOf(module, isTest);
      const values = valuesOf({ sources: this.sources, module, build, classPath, declarations, folders, choices });
      const exceptions = Object.fromEntries(declarations.flatMap(([, declared]) => declared.exceptions));
      const context: RouteContext = {
        folder,
        camel: this.camelOf(last),
        placeholders: values.placeholders,
        settings: { ...choices.settings, exceptions: { ...exceptions, ...choices.settings.exceptions } },
        beans: beanNodes([
          ...this.#modules.componentsBeside(module),
          ...declarations.map(([path, { beans }]) => [path, beans] as const),
        ]),
        absentKeys: new Map<string, 'at run time' | readonly string[]>([
          ...values.profilesWith,
          ...values.setAtRunTime.map((name) => [name, 'at run time'] as const),
        ]),
        hasAllValues: values.isComplete,
      };
      return { values, context, choosesRoutes: [...values.origins.keys()].some((name) => CHOOSES_ROUTES.test(name)) };
    });
  }
}
