import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { guessNote, type Encoding } from '../formats/encoding';
import { formatOf } from '../model/format';
import type { RouteDocument } from '../model/edit';
import type { NodeId } from '../model/node';
import { LineIndex, SourceError, type Position } from '../model/source';
import { indexNodes } from '../model/tree';
import type { Choices } from '../project/choices';
import type { FileProblem, Unreadable } from '../project/files';
import { isScenarioFile, isTestSource, isValuesFile } from '../project/kinds';
import { loadParsers, parser } from '../project/parsers';
import { foldersAbove, nameOf } from '../project/paths';
import { Project, type RouteFile } from '../project/project';
import { SETTINGS_FILE, type ProjectSettings } from '../project/settings';
import { problemAt } from '../project/sources';
import { readSource } from '../server/project-disk';
import { CommandFailure } from './failure';
import { NamedPaths } from './named-paths';
import type { ProjectOptions } from './options';

export interface ReadFile extends RouteFile {
  readonly text: string;
  readonly document: RouteDocument;
}

const NO_ROUTE_FILE = 'Signalbox reads route files that end in .yaml, .yml, .xml or .java.';

export const isProblem = (result: object): result is FileProblem => 'message' in result;

/** The project that a command's paths are in, read from disk. */
export class OpenProject {
  readonly project: Project;
  readonly #contents = new Map<string, string | Unreadable | undefined>();
  /** Of the files whose encoding was guessed, until the user is told. */
  readonly #guessed = new Map<string, Encoding>();
  readonly #choices = new Map<string | undefined, Choices>();
  readonly #workingFolder: string;

  private constructor(
    readonly names: NamedPaths,
    private readonly options: ProjectOptions,
    private readonly environment: ReadonlyMap<string, string>,
  ) {
    this.#workingFolder = names.folderAt(resolve('.'));
    const files = { paths: names.paths, read: (path: string) => this.#read(path) };
    this.project = new Project(files, (path) => this.choicesFor(path));
  }

  static async open(paths: readonly string[], options: ProjectOptions = {}, env = process.env): Promise<OpenProject> {
    const names = new NamedPaths(paths);
    const ofWorkingFolder = existsSync(SETTINGS_FILE) ? [SETTINGS_FILE] : [];
    await loadParsers([...names.paths, ...ofWorkingFolder]);
    const environment = new Map(Object.entries(env).map(([name, value]) => [name, value ?? '']));
    return new OpenProject(names, options, environment);
  }

  /** The files that are named, and those in the named folders that look like Camel's and are no tests. */
  get routePaths(): string[] {
    const inFolder = (folder: string): string[] =>
      this.names.paths.filter(
        (path) =>
          path.startsWith(folder) && (isTestSource(folder) || !isTestSource(path)) && this.project.holdsRoutes(path),
      );
    return [...new Set(this.names.named.flatMap(({ path, isFolder }) => (isFolder ? inFolder(path) : [path])))];
  }

  /** `file:line:column: message`, or with no place in the file, `file: message`. */
  describe({ path, line, column, message }: FileProblem): string {
    const isLocated = typeof this.#read(path) === 'string';
    return `${this.names.shown(path)}${isLocated ? `:${String(line)}:${String(column)}` : ''}: ${message}`;
  }

  /** `read` may throw `SourceError`. */
  tryReading<T extends object>(path: string, read: (text: string) => T): T | FileProblem {
    const content = this.#read(path) ?? { cause: 'There is no such file.' };
    if (typeof content !== 'string') return { path, line: 1, column: 1, message: content.cause };
    this.#tellOfEncoding(path);
    try {
      return read(content);
    } catch (error) {
      if (error instanceof SourceError) return problemAt(path, content, error);
      throw error;
    }
  }

  tryRoutes(path: string): ReadFile | FileProblem {
    return this.tryReading(path, (text) => {
      if (!formatOf(path) || isScenarioFile(path) || nameOf(path) === SETTINGS_FILE)
        return { path, line: 1, column: 1, message: NO_ROUTE_FILE };
      const { value: document } = this.project.read(path, text);
      return { path, text, document, nodes: document.nodes };
    });
  }

  /** Throws `CommandFailure` for a problem. */
  require<T extends object>(result: T | FileProblem): T {
    if (isProblem(result)) throw new CommandFailure(this.describe(result));
    return result;
  }

  /** Gives the place of each node of the files. */
  placesIn(files: readonly ReadFile[]): (node: NodeId) => (Position & { path: string }) | undefined {
    const places = new Map<NodeId, { file: ReadFile; offset: number }>();
    for (const file of files)
      for (const [id, { node }] of indexNodes(file.nodes)) places.set(id, { file, offset: node.range.start });
    const lines = new Map<ReadFile, LineIndex>();
    return (node) => {
      const { file, offset = 0 } = places.get(node) ?? {};
      if (!file) return undefined;
      const index = lines.get(file) ?? new LineIndex(file.text);
      lines.set(file, index);
      return { path: file.path, ...index.positionAt(offset) };
    };
  }

  /** Tells of a profile that none of the route files' modules has, which is most likely misspelt. */
  checkProfiles(paths: readonly string[]): void {
    const { profile: wanted = [] } = this.options;
    if (wanted.length === 0) return;
    const known = new Set(paths.flatMap((path) => this.project.profilesOf(path)));
    const unknown = wanted.find((profile) => !known.has(profile));
    const others = known.size > 0 ? `It has ${[...known].sort().join(', ')}.` : 'It has none.';
    if (unknown !== undefined) console.error(`signalbox: The project has no profile "${unknown}". ${others}`);
  }

  #read(path: string): string | Unreadable | undefined {
    if (this.#contents.has(path)) return this.#contents.get(path);
    const source = readSource(resolve(this.names.root, path));
    const isText = source !== undefined && 'text' in source;
    this.#contents.set(path, isText ? source.text : source);
    if (isText && source.encoding.guessed) this.#guessed.set(path, source.encoding);
    if (isValuesFile(path)) this.#tellOfEncoding(path);
    return this.#contents.get(path);
  }

  #tellOfEncoding(path: string): void {
    const encoding = this.#guessed.get(path);
    this.#guessed.delete(path);
    if (encoding) console.error(`${this.names.shown(path)}: ${guessNote(encoding) ?? ''}`);
  }

  /** With the nearest `signalbox.yaml` above the file, or else that of the working folder. */
  choicesFor(path: string): Choices {
    const nearest = foldersAbove(path)
      .map((folder) => folder + SETTINGS_FILE)
      .findLast((file) => this.project.sources.layout.has(file));
    const ofWorkingFolder = this.#workingFolder + SETTINGS_FILE;
    const file = nearest ?? (this.#read(ofWorkingFolder) === undefined ? undefined : ofWorkingFolder);
    const choices = this.#choices.get(file) ?? this.#choicesWith(file);
    this.#choices.set(file, choices);
    return choices;
  }

  #choicesWith(file: string | undefined): Choices {
    const { profile, property = [], camelVersion } = this.options;
    const saved: ProjectSettings =
      file === undefined ? {} : this.require(this.tryReading(file, parser('settings').readSettings));
    return {
      settings: { ...saved, profiles: profile ?? saved.profiles, camelVersion: camelVersion ?? saved.camelVersion },
      overrides: new Map(property),
      environment: this.environment,
      workingFolder: this.#workingFolder,
    };
  }
}
