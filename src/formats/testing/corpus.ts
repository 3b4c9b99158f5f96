import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const corpusFolder = process.env.SIGNALBOX_CORPUS;
if (!corpusFolder) console.warn('Corpus tests skipped: SIGNALBOX_CORPUS is not set.');

export function corpusFiles(pattern: RegExp) {
  if (!corpusFolder) return [];
  return readdirSync(corpusFolder, { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => ({ name, bytes: readFileSync(join(corpusFolder, name)) }));
}
