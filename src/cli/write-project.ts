import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Content } from '../export/request';

function leadsOutside(file: string, root: string): boolean {
  if (!lstatSync(file).isSymbolicLink()) return false;
  return !existsSync(file) || relative(realpathSync(root), realpathSync(file)).split(sep)[0] === '..';
}

/** `root` is the project that copies come from. Gives the files that were written. */
export function writeProject(files: ReadonlyMap<string, Content>, root: string, out: string): string[] {
  const written: string[] = [];
  for (const [path, content] of files) {
    const original = typeof content === 'string' ? undefined : resolve(root, content.copyOf);
    if (original !== undefined && leadsOutside(original, root)) {
      console.error(`${relative('.', original)} is left out: it is a link that leads out of the project.`);
      continue;
    }
    mkdirSync(dirname(join(out, path)), { recursive: true });
    if (typeof content === 'string') writeFileSync(join(out, path), content);
    else copyFileSync(original ?? '', join(out, path));
    written.push(join(out, path));
  }
  return written;
}
