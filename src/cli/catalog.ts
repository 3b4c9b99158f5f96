import { readFile } from 'node:fs/promises';
import type { CatalogReader } from '../catalog/types';

const entries = new Map<string, Promise<unknown>>();

export const readCatalog: CatalogReader = (path) => {
  const url = new URL(`../ui/catalog/${path}.json`, import.meta.url.replace(/assets\/[^/]*$/, ''));
  const entry = entries.get(path) ?? readFile(url, 'utf8').then(JSON.parse, () => undefined);
  entries.set(path, entry);
  return entry;
};
