import { useEffect, useState } from 'react';
import type { CatalogEntry, CatalogIndex, CatalogSection } from '../../catalog/types';

const loaded = new Map<string, unknown>();

/** A file of Camel's catalog, fetched when first needed. Undefined until then, and for a name that it lacks. */
function useCatalogFile(path: string | undefined): unknown {
  const [, setArrived] = useState<string>();
  useEffect(() => {
    if (path === undefined || loaded.has(path)) return;
    fetch(`catalog/${path}.json`)
      .then((response): unknown => (response.ok ? response.json() : undefined))
      .then((content) => {
        loaded.set(path, content);
        setArrived(path);
      })
      // With the server gone, forms still show what the file sets.
      .catch(() => undefined);
  }, [path]);
  return path === undefined ? undefined : loaded.get(path);
}

export function useCatalogEntry(section: CatalogSection, name: string | undefined): CatalogEntry | undefined {
  return useCatalogFile(name === undefined ? undefined : `${section}/${encodeURIComponent(name)}`) as
    CatalogEntry | undefined;
}

export function useCatalogIndex(): CatalogIndex | undefined {
  return useCatalogFile('index') as CatalogIndex | undefined;
}
