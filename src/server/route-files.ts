import { appendFile, mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileEntry, Files } from '../engine/running/host';
import { resolveLinks } from './project-folder';

const MAX_BYTES = 100_000_000;
const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** The files that routes read and write: those under `root`, which is a real path. */
export function filesUnder(root: string): Files {
  const locate = async (path: string): Promise<string> => {
    const file = await resolveLinks(resolve(root, path));
    const parts = relative(root, file).split(sep);
    if (parts[0] === '..' || isAbsolute(parts.join(sep))) throw new Error(`${path} lies outside the project folder.`);
    // What is written there would run as a program.
    if (parts.some((part) => part.toLowerCase() === '.git')) throw new Error(`${path} lies in git's own folder.`);
    return file;
  };
  const prepared = async (path: string): Promise<string> => {
    const file = await locate(path);
    await mkdir(dirname(file), { recursive: true });
    return file;
  };
  const list = async (folder: string, recursive: boolean, prefix = ''): Promise<FileEntry[]> => {
    const found: FileEntry[] = [];
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const path = join(folder, entry.name);
      const stats = entry.isFile() ? await stat(path).catch(() => undefined) : undefined;
      if (stats) found.push({ name: prefix + entry.name, size: stats.size, modified: stats.mtimeMs });
      else if (recursive && entry.isDirectory() && !entry.name.startsWith('.'))
        found.push(...(await list(path, true, `${prefix}${entry.name}/`)));
    }
    return found;
  };
  return {
    list: async (folder, recursive) => list(await locate(folder), recursive),
    async read(path) {
      const file = await locate(path);
      const stats = await stat(file).catch(() => undefined);
      if (stats && stats.size > MAX_BYTES) throw new Error(`${path} is over the limit of 100 MB.`);
      return stats && readFile(file);
    },
    async write(path, bytes, mode) {
      const file = await prepared(path);
      try {
        await (mode === 'append'
          ? appendFile(file, bytes)
          : writeFile(file, bytes, { flag: mode === 'new' ? 'wx' : 'w' }));
        return true;
      } catch (error) {
        if (codeOf(error) === 'EEXIST') return false;
        throw new Error(`${path} could not be written (${codeOf(error) ?? ''}).`, { cause: error });
      }
    },
    move: async (path, target) =>
      target === undefined
        ? rm(await locate(path), { force: true })
        : rename(await locate(path), await prepared(target)),
  };
}
