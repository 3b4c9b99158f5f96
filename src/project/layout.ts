import { formatOf } from '../model/format';
import { isApplicationValues, isBuildFile, isTestSource } from './kinds';
import { folderOf, foldersAbove, nameOf } from './paths';
import { SETTINGS_FILE } from './settings';

/** A part of a project that is an application of its own. The files outside all others make one too. */
export interface Module {
  /** Empty for the project's own. */
  readonly folder: string;
  /** Its pom or its Gradle file. */
  readonly buildFile: string | undefined;
  /** It is only a folder of files, with no build file and no `src/main`. */
  readonly isLoose: boolean;
  /** All but those of its tests. */
  readonly paths: readonly string[];
}

function add<T>(groups: Map<string, T[]>, key: string, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** What the names of a project's files say, with none of them read. */
export class Layout {
  readonly modules: readonly Module[];
  readonly #paths: ReadonlySet<string>;
  readonly #withSettings = new Set<string>();
  readonly #byName = new Map<string, string[]>();
  readonly #byFolder = new Map<string, Module & { paths: string[] }>();
  /** For each folder that holds a file. */
  readonly #owners = new Map<string, Module & { paths: string[] }>();

  constructor(paths: readonly string[]) {
    this.#paths = new Set(paths);
    this.#addModule('', undefined, true);
    for (const path of paths) {
      add(this.#byName, nameOf(path), path);
      if (isApplicationValues(path) || nameOf(path) === SETTINGS_FILE) this.#withSettings.add(folderOf(path));
      const sources = /^(|.*?\/)src\/main\//.exec(path)?.[1];
      if (sources !== undefined && this.#byFolder.get(sources)?.isLoose !== false) this.#addModule(sources, undefined);
    }
    // A pom among resources is a template or a test's input. Sorted last, a pom wins over a Gradle file.
    for (const path of paths.filter((one) => isBuildFile(one) && !/(^|\/)src\/(main|test|it)\//.test(one)))
      this.#addModule(folderOf(path), path);
    for (const path of paths) if (!isTestSource(path)) this.#ownerOf(path).paths.push(path);
    this.modules = [...this.#byFolder.values()].sort((a, b) => (a.folder < b.folder ? -1 : 1));
  }

  has(path: string): boolean {
    return this.#paths.has(path);
  }

  named(name: string): readonly string[] {
    return this.#byName.get(name) ?? [];
  }

  moduleOf(path: string): Module {
    return this.#ownerOf(path);
  }

  /** With those of its tests. */
  allPathsOf(module: Module): string[] {
    return [...this.#paths].filter((path) => path.startsWith(module.folder) && this.#ownerOf(path) === module);
  }

  /** The deepest folder above a file that has values or settings in it. Files that share it share all their values. */
  nearestWithSettings(path: string): string {
    return foldersAbove(path).findLast((folder) => this.#withSettings.has(folder)) ?? '';
  }

  /** Where routes are expected, so that a file there that cannot be read is worth a word. */
  isRouteFolder(path: string): boolean {
    const isInSources = /src\/main\/(java|resources\/(camel|routes))\//.test(path);
    return formatOf(path) !== undefined && (isInSources || this.moduleOf(path).isLoose);
  }

  #addModule(folder: string, buildFile: string | undefined, isLoose = false): void {
    this.#byFolder.set(folder, { folder, buildFile, isLoose, paths: [] });
  }

  #ownerOf(path: string): Module & { paths: string[] } {
    const folder = folderOf(path);
    const known = this.#owners.get(folder);
    if (known) return known;
    const nearest = foldersAbove(path).findLast((above) => this.#byFolder.has(above));
    const owner = this.#byFolder.get(nearest ?? '') as Module & { paths: string[] };
    this.#owners.set(folder, owner);
    return owner;
  }
}
