import { useEffect, useState } from 'react';
import type { CatalogEntry, CatalogIndex, CatalogReader, CatalogSection } from '../../catalog/types';

const loaded = new Map<string, unknown>();

export const hasArrived = (path: string): boolean => loaded.has(path);

/** With the server gone it gives nothing, and forms still show what the file sets. */
export const readCatalog: CatalogReader = async (path) => {
  if (loaded.has(path)) return loaded.get(path);
  const response = await fetch(`catalog/${path}.json`).catch(() => undefined);
  if (response) loaded.set(path, response.ok ? await response.json() : undefined);
  return loaded.get(path);
};

/** A file of Camel's catalog, fetched when first needed. Undefined until then, and for a name that it lacks. */
function useCatalogFile(path: string | undefined): unknown {
  const [, setArrived] = useState<string>();
  useEffect(
    () => void (path !== undefined && !loaded.has(path) && readCatalog(path).then(() => setArrived(path))),
    [path],
  );
  return path === undefined ? undefined : loaded.get(path);
}

export function useCatalogEntry(section: CatalogSection, name: string | undefined): CatalogEntry | undefined {
  return useCatalogFile(name === undefined ? undefined : `${section}/${encodeURIComponent(name)}`) as
    CatalogEntry | undefined;
}

export function useCatalogIndex(): CatalogIndex | undefined {
  return useCatalogFile('index') as CatalogIndex | undefined;
}

/** The everyday ones first. */
export function useLanguageNames(): string[] {
  return ['simple', 'constant', 'header', ...(useCatalogIndex()?.languages.map(({ name }) => name) ?? [])];
}
