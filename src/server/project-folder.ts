import { randomUUID } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { access, chmod, mkdir, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { isSourceFile } from '../project/kinds';
import { HttpError } from './http-error';
import { ProjectReader, versionOf } from './project-reader';

/** The user's folder. Only its source files can be changed, and nothing outside it. */
export class ProjectFolder {
  readonly reader: ProjectReader;
  #lastWrite: Promise<unknown> = Promise.resolve();

  /** `root` is a real path, with no links in it. */
  constructor(readonly root: string) {
    this.reader = new ProjectReader(root);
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
    if (!isSourceFile(path) || path.includes('\0'))
      throw new HttpError(400, `${path} is not a route file. Its name must end in .yaml, .xml or .java.`);
    const file = await resolveLinks(resolve(this.root, path));
    const inside = relative(this.root, file);
    if (inside.split(sep)[0] === '..' || resolve(inside) === inside || !isSourceFile(inside.replaceAll(sep, '/'))) {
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
