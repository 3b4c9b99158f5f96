import type { DiskFile } from '../../../api/routes';
import { loadParsers } from '../../../project/parsers';
import { fetchTexts } from './server';

// The texts that the page has from disk, by their paths in the whole project.

const files = new Map<string, DiskFile>();

export const onDisk = (path: string): DiskFile | undefined => files.get(path);

/** Also those that it has. */
export async function fetchAnew(paths: readonly string[]): Promise<void> {
  const parsers = loadParsers(paths);
  for (let rest = paths; rest.length > 0;) {
    const [answer] = await Promise.all([fetchTexts(rest), parsers]);
    for (const file of answer) files.set(file.path, file);
    rest = rest.slice(answer.length);
  }
}

/** Those that the page has, and whose stamps are no longer these. */
export function outdatedAmong(stamps: ReadonlyMap<string, string>): string[] {
  return [...stamps]
    .filter(([path, stamp]) => files.has(path) && files.get(path)?.stamp !== stamp)
    .map(([path]) => path);
}
