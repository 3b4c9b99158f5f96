import { existsSync, readdirSync, readFileSync, statSync, type Dirent } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { decodeText, EncodingError, type Encoding } from '../formats/encoding';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { MAX_PROJECT_FILES, MAX_PROJECT_FOLDERS, type Unreadable } from '../project/files';
import { isPassedOver } from '../project/kinds';

// A project as it lies on disk. Thousands of small reads are several times quicker one after another than as promises.

const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];
const SETTINGS_SCRIPTS = ['settings.gradle', 'settings.gradle.kts'];
/** How far below its aggregator a module may lie. */
const MAX_GAP = 3;

export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The files under some folders, within the limits on a project. Links to folders are not followed. */
export class Listing {
  /** Whole paths, with forward slashes. */
  readonly files = new Set<string>();
  isCutShort = false;
  readonly #folders = new Set<string>();

  add(root: string): void {
    const waiting = [withSlashes(root).replace(/\/?$/, '/')];
    for (const folder of waiting) {
      if (this.#folders.has(folder)) continue;
      if (this.#folders.size >= MAX_PROJECT_FOLDERS || this.files.size >= MAX_PROJECT_FILES) {
        this.isCutShort = true;
        return;
      }
      this.#folders.add(folder);
      for (const entry of entriesOf(folder)) {
        if (entry.isDirectory() && !isPassedOver(entry.name, folder)) waiting.push(`${folder}${entry.name}/`);
        else if (!entry.isDirectory() && !entry.name.startsWith('.')) this.#addFile(folder + entry.name);
      }
    }
  }

  /** Sorted, and from that folder. */
  pathsFrom(root: string): string[] {
    const prefix = withSlashes(root).replace(/\/?$/, '/');
    return [...this.files].map((file) => (file.startsWith(prefix) ? file.slice(prefix.length) : file)).sort();
  }

  #addFile(path: string): void {
    if (this.files.size < MAX_PROJECT_FILES) this.files.add(path);
    else this.isCutShort = true;
  }
}

function textIn(folder: string, names: readonly string[]): string {
  const contents = names.map((name) => readSource(join(folder, name)));
  return contents.map((content) => (content && 'text' in content ? content.text : '')).join('\n');
}

const hasBuild = (folder: string): boolean => BUILD_FILES.some((name) => existsSync(join(folder, name)));

/** The module that has the folder among its sources, or just below it. */
function moduleAround(folder: string): string | undefined {
  for (let above = folder; ; above = dirname(above)) {
    const way = relative(above, folder).split(sep);
    const isSources = way[0] === 'src' && /^(main|test)$/.test(way[1] ?? '');
    if (isSources || (way.length <= 1 && hasBuild(above))) return above;
    if (existsSync(join(above, '.git')) || dirname(above) === above) return undefined;
  }
}

/** The folder above whose build names this one as a part, or is its parent. */
function aggregatorOf(module: string): string | undefined {
  const parent = /<parent>[^]*?<artifactId>([^<]+)/.exec(textIn(module, ['pom.xml']))?.[1];
  let above = module;
  for (let gap = 0; gap < MAX_GAP && dirname(above) !== above && !existsSync(join(above, '.git')); gap++) {
    above = dirname(above);
    const pom = textIn(above, ['pom.xml']).replace(/<parent>[^]*?<\/parent>/, '');
    const isPart =
      pom.includes(`${basename(module)}</module>`) || textIn(above, SETTINGS_SCRIPTS).includes(basename(module));
    if (isPart || (parent !== undefined && /<artifactId>([^<]+)/.exec(pom)?.[1] === parent)) return above;
  }
  return undefined;
}

/** The top of the Maven or Gradle project that a folder is a part of. Undefined where it is of none. */
export function projectAround(folder: string): string | undefined {
  let top = moduleAround(folder);
  for (let above = top; above !== undefined; above = aggregatorOf(above)) top = above;
  return top;
}

export interface SourceText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly bytes: Buffer;
}

/** Undefined where there is no such file. */
export function readSource(file: string): SourceText | Unreadable | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile())
      return { cause: stats.isDirectory() ? 'This is a folder. Name the files in it.' : 'This is no file.' };
    if (stats.size > MAX_FILE_BYTES) return { cause: TOO_LARGE };
    const bytes = readFileSync(file);
    return { ...decodeText(bytes), bytes };
  } catch (error) {
    if (error instanceof EncodingError) return { cause: error.message };
    return { cause: `It cannot be read (${String((error as NodeJS.ErrnoException).code)}).` };
  }
}
