import { createHash, randomUUID } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { access, chmod, mkdir, open, readdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { isProjectFile } from '../api/routes';
import { formatOf } from '../formats/format';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { HttpError } from './http-error';

const SKIPPED_FOLDERS = /^(\..*|node_modules|target|build|dist)$/;
const SIGNS_OF_ROUTES = {
  yaml: undefined,
  xml: /<([\w-]+:)?(camel|route|rest)(s|Context|Templates?|Configurations?)?[\s>/]/,
  java: /Route(Configuration)?Builder\b/,
};
const MAX_FOLDERS = 5000;

export const versionOf = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 24);

/** The user's folder. Only its route and properties files can be reached, and nothing outside it. */
export class ProjectFolder {
  #lastWrite: Promise<unknown> = Promise.resolve();

  /** `root` is a real path, with no links in it. */
  constructor(readonly root: string) {}

  async list(): Promise<string[]> {
    const files: string[] = [];
    for (const path of await this.#candidates()) if (await this.#mayHoldRoutes(path)) files.push(path);
    return files;
  }

  async #candidates(): Promise<string[]> {
    const files: string[] = [];
    const folders = [''];
    for (const folder of folders) {
      for (const entry of await readdir(join(this.root, folder), { withFileTypes: true }).catch(() => [])) {
        const path = folder + entry.name;
        if (!entry.isDirectory() && isProjectFile(path) && !entry.name.startsWith('.')) files.push(path);
        if (entry.isDirectory() && !SKIPPED_FOLDERS.test(entry.name) && folders.length < MAX_FOLDERS)
          folders.push(`${path}/`);
      }
    }
    return files.sort();
  }

  /** A Java project is full of other XML and Java. A file that cannot be read is listed, so that opening it says why. */
  async #mayHoldRoutes(path: string): Promise<boolean> {
    const sign = SIGNS_OF_ROUTES[formatOf(path) ?? 'yaml'];
    if (!sign) return true;
    const bytes = await this.read(path).catch(() => undefined);
    return !bytes || sign.test(bytes.toString('latin1').replaceAll('\0', ''));
  }

  async read(path: string): Promise<Buffer> {
    const file = await this.#locate(path);
    if ((await stat(file)).size > MAX_FILE_BYTES) throw new HttpError(413, TOO_LARGE);
    return readFile(file);
  }

  /** Replaces the version that the page has read. With none, the file must be new. */
  write(path: string, bytes: Uint8Array, expected: string | undefined): Promise<void> {
    // One at a time, so that two tabs cannot both pass the check.
    const written = this.#lastWrite.then(() => this.#write(path, bytes, expected));
    this.#lastWrite = written.catch(() => undefined);
    return written;
  }

  /** Removes the version that the page has read. */
  async remove(path: string, expected: string | undefined): Promise<void> {
    if (versionOf(await this.read(path)) !== expected)
      throw new HttpError(412, `${path} has changed on disk since it was opened.`);
    await this.#locate(path);
    await rm(resolve(this.root, path));
  }

  /** Changes whenever a listed file does. */
  async stamps(): Promise<Map<string, string>> {
    const stampOf = async (path: string): Promise<[string, string]> => [
      path,
      await stat(join(this.root, path)).then(
        ({ mtimeMs, size }) => `${String(mtimeMs)} ${String(size)}`,
        () => '',
      ),
    ];
    return new Map(await Promise.all((await this.#candidates()).map(stampOf)));
  }

  async #write(path: string, bytes: Uint8Array, expected: string | undefined): Promise<void> {
    const file = await this.#locate(path);
    const exists = existsSync(file);
    if (exists && expected === undefined) throw new HttpError(409, `${path} already exists.`);
    if (exists && versionOf(await readFile(file)) !== expected)
      throw new HttpError(412, `${path} has changed on disk since it was opened.`);
    if (exists) await access(file, constants.W_OK);
    await mkdir(dirname(file), { recursive: true });

    // Written beside the file and renamed over it, so that a crash leaves the old one whole.
    const temporary = join(dirname(file), `.${randomUUID()}.tmp`);
    try {
      const handle = await open(temporary, 'wx');
      await handle
        .writeFile(bytes)
        .then(() => handle.sync())
        .finally(() => handle.close());
      if (exists) await chmod(temporary, (await stat(file)).mode);
      await rename(temporary, file);
    } finally {
      await rm(temporary, { force: true });
    }
  }

  async #locate(path: string): Promise<string> {
    if (!isProjectFile(path) || path.includes('\0'))
      throw new HttpError(400, `${path} is not a route file. Its name must end in .yaml, .xml or .java.`);
    const file = await resolveLinks(resolve(this.root, path));
    const inside = relative(this.root, file);
    if (inside.split(sep)[0] === '..' || resolve(inside) === inside || !isProjectFile(inside.replaceAll(sep, '/'))) {
      throw new HttpError(403, `${path} leads outside the route files of the project folder.`);
    }
    return file;
  }
}

/** Like `realpath`, for a path whose end need not exist yet. */
export async function resolveLinks(path: string): Promise<string> {
  return existsSync(path) || dirname(path) === path
    ? realpath(path)
    : join(await resolveLinks(dirname(path)), basename(path));
}
