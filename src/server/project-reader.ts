import { createHash } from 'node:crypto';
import { lstatSync, realpathSync, statSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { DiskFile, ProjectListing } from '../api/routes';
import { isSourceFile, mayHoldRoutes, servesRoutes } from '../project/kinds';
import { Sources } from '../project/sources';
import { HttpError } from './http-error';
import { Listing, projectAround, readSource, withSlashes } from './project-disk';

/** An answer ends after this many characters, and the page asks again for the rest. */
const MAX_ANSWER = 8_000_000;
const LEADS_OUTSIDE = 'It is a link that leads outside the source files of the project.';

export const versionOf = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 24);

const stampOf = (stats: Stats | undefined): string =>
  stats ? `${String(stats.mtimeMs)} ${String(stats.ctimeMs)} ${String(stats.size)}` : '';

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** Reads the folder that is open, and the project that it is a part of. It reaches only the files that it lists. */
export class ProjectReader {
  readonly #top: string;
  readonly #base: string;
  #paths: readonly string[] = [];
  #listed: ReadonlySet<string> = new Set();
  readonly #verdicts = new Map<string, { stamp: string; holdsRoutes: boolean }>();
  /** The files around the folder that a page has read, and so must hear of. */
  readonly #asked = new Set<string>();

  /** `root` is a real path, with no links in it. */
  constructor(private readonly root: string) {
    this.#top = projectAround(root) ?? root;
    this.#base = withSlashes(relative(this.#top, root)).replace(/.$/, '$&/');
  }

  list(): ProjectListing {
    const base = this.#base;
    const { isCutShort } = this.#look();
    const paths = this.#paths;
    const own = paths.filter((path) => path.startsWith(base));
    const routeFiles = new Set(this.#routeFilesAmong(own));
    const files = own.filter((path) => routeFiles.has(path) || servesRoutes(path));
    const inFolder = (path: string): string => path.slice(base.length);
    return { files: files.map(inFolder), routeFiles: [...routeFiles].map(inFolder), base, paths, isCutShort };
  }

  /** The first of these, as far as one answer holds them. */
  texts(paths: readonly string[]): DiskFile[] {
    if (paths.some((path) => !this.#listed.has(path))) this.#look();
    const files: DiskFile[] = [];
    let length = 0;
    for (const path of paths) {
      if (length > MAX_ANSWER) break;
      const file = this.#textOf(path);
      files.push(file);
      length += file.content && 'text' in file.content ? file.content.text.length : 0;
    }
    return files;
  }

  /** Where a listed file is on disk. */
  locate(path: string): string {
    if (!this.#listed.has(path)) throw new HttpError(404, `${path} is no file of the project.`);
    if (this.#targetOf(path) === undefined) throw new HttpError(403, `${path}: ${LEADS_OUTSIDE}`);
    return join(this.#top, path);
  }

  /** Of each file in the folder, and of those around it that have been read. Only a source's tells of its content. */
  async stamps(): Promise<Map<string, string>> {
    this.#look();
    const watched = this.#paths.filter((path) => path.startsWith(this.#base) || this.#asked.has(path));
    const stampAt = (path: string): Promise<string> | string =>
      isSourceFile(path) || this.#asked.has(path) ? stat(join(this.#top, path)).then(stampOf, () => '') : 'there';
    return new Map(await Promise.all(watched.map(async (path) => [path, await stampAt(path)] as const)));
  }

  #look(): Listing {
    const listing = new Listing();
    // The folder comes first, should the limit be reached.
    listing.add(this.root);
    listing.add(this.#top);
    this.#paths = listing.pathsFrom(this.#top);
    this.#listed = new Set(this.#paths);
    return listing;
  }

  #routeFilesAmong(paths: readonly string[]): string[] {
    const read = (path: string): ReturnType<Sources['text']> | { cause: string } => {
      const source = this.#sourceAt(path);
      return source && 'text' in source ? source.text : source;
    };
    const sources = new Sources({ paths: this.#paths, read });
    return paths.filter(mayHoldRoutes).filter((path) => {
      const stamp = stampOf(statOf(join(this.#top, path)));
      const known = this.#verdicts.get(path);
      const verdict = known?.stamp === stamp ? known : { stamp, holdsRoutes: sources.holdsRoutes(path) };
      this.#verdicts.set(path, verdict);
      return verdict.holdsRoutes;
    });
  }

  #textOf(path: string): DiskFile {
    if (!this.#listed.has(path)) return { path, stamp: '' };
    this.#asked.add(path);
    const stamp = stampOf(statOf(join(this.#top, path)));
    const source = this.#sourceAt(path);
    if (!source || 'cause' in source) return { path, stamp, content: source };
    return { path, stamp, content: { text: source.text, encoding: source.encoding, version: versionOf(source.bytes) } };
  }

  #sourceAt(path: string): ReturnType<typeof readSource> {
    return this.#targetOf(path) === undefined ? { cause: LEADS_OUTSIDE } : readSource(join(this.#top, path));
  }

  /** The listed file that a path stands for. Undefined for a link to anything else. */
  #targetOf(path: string): string | undefined {
    const file = join(this.#top, path);
    try {
      if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
      const target = relative(this.#top, realpathSync(file));
      const isInside = !isAbsolute(target) && target.split(sep)[0] !== '..';
      return isInside && this.#listed.has(withSlashes(target)) ? target : undefined;
    } catch {
      return undefined;
    }
  }
}
