import type { NodePath } from '../../../formats/restructure';

// What the browser keeps of a project between visits.

const VERSION = 1;

export interface FileMemory {
  /** Unsaved text and the version on disk that it began from, as earlier releases kept them. See drafts.ts. */
  readonly draft?: { readonly text: string; readonly version: string };
  readonly viewport?: { readonly x: number; readonly y: number; readonly zoom: number };
  readonly selected?: NodePath;
  readonly collapsed?: readonly NodePath[];
  readonly breakpoints?: readonly {
    readonly at: NodePath;
    readonly kind: string;
    readonly condition: string;
    readonly hitCount: number;
    readonly isOn: boolean;
  }[];
}

const keyOf = (project: string, path: string): string => `signalbox.file ${project} ${path}`;

export function rememberedPaths(project: string): string[] {
  const prefix = keyOf(project, '');
  return Object.keys(localStorage).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
}

export function recall(project: string, path: string): FileMemory {
  try {
    const { version, ...memory } = JSON.parse(localStorage.getItem(keyOf(project, path)) ?? '{}') as FileMemory & {
      version?: number;
    };
    return version === VERSION ? memory : {};
  } catch {
    return {};
  }
}

/** False where the browser has no room. */
export function remember(project: string, path: string, changes: FileMemory): boolean {
  const text = JSON.stringify({ ...recall(project, path), ...changes });
  try {
    if (text === '{}') localStorage.removeItem(keyOf(project, path));
    else localStorage.setItem(keyOf(project, path), `{"version":${String(VERSION)},${text.slice(1)}`);
    return true;
  } catch {
    return false;
  }
}
