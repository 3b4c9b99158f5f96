// What `npm start` needs first: a build that is no older than the source, and a copy of the examples to edit.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sources = ['src', 'scripts'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
);
const built = Math.min(changedAt('dist/cli/main.js'), changedAt('dist/ui/index.html'));
if ([...sources, 'package-lock.json', 'vite.config.ts'].some((path) => changedAt(path) > built)) {
  console.log('Building Signalbox…');
  execSync('npm run --silent build', { stdio: 'inherit' });
}
if (!existsSync('playground')) cpSync('examples', 'playground', { recursive: true });
