import { recall, remember, rememberedPaths } from './remembered';

// Unsaved texts in the browser. Each page stores its own, and takes over those of pages that are gone.

const VERSION = 2;
const PREFIX = 'signalbox.draft ';
const PAGE_KEY = 'signalbox.page';
/** Version 1 kept one draft for all tabs, with the file's view. */
const SHARED = 'shared';

export interface Draft {
  readonly project: string;
  readonly path: string;
  readonly page: string;
  readonly text: string;
  /** The version on disk that it began from. */
  readonly base: string;
  readonly savedAt: number;
}

const newPage = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');
const lockOf = (page: string): string => `${PAGE_KEY} ${page}`;
const keyOf = ({ project, page, path }: Pick<Draft, 'project' | 'page' | 'path'>): string =>
  `${PREFIX}${project} ${page} ${path}`;

const thisPage = newPage();
/** The page that this tab showed before a reload. */
let earlierPage: string | null = null;
/** What this page has stored, by path. */
const own = new Map<string, Draft>();

function write(draft: Draft): boolean {
  try {
    localStorage.setItem(keyOf(draft), JSON.stringify({ version: VERSION, ...draft }));
    return true;
  } catch {
    return false;
  }
}

function read(key: string): Draft | undefined {
  try {
    const { version, ...draft } = JSON.parse(localStorage.getItem(key) ?? '{}') as Draft & { version?: number };
    return version === VERSION && typeof draft.text === 'string' ? draft : undefined;
  } catch {
    return undefined;
  }
}

function storedDrafts(project: string): Draft[] {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${PREFIX}${project} `));
  const shared = rememberedPaths(project).flatMap((path) => {
    const { draft } = recall(project, path);
    return draft ? { project, path, page: SHARED, text: draft.text, base: draft.version, savedAt: 0 } : [];
  });
  return [...keys.flatMap((key) => read(key) ?? []), ...shared];
}

/** Lets other tabs see that this page is open. */
export function announcePage(): void {
  // Only a secure page has locks.
  if ('locks' in navigator) void navigator.locks.request(lockOf(thisPage), () => new Promise(() => undefined));
  // Without them, or in a copy of this tab, another page takes these drafts for left behind.
  addEventListener('storage', ({ key, newValue }) => {
    const taken = newValue === null && [...own.values()].find((draft) => keyOf(draft) === key);
    if (taken) write(taken);
  });
  try {
    earlierPage = sessionStorage.getItem(PAGE_KEY);
    sessionStorage.setItem(PAGE_KEY, thisPage);
  } catch {
    // A browser that stores nothing has no drafts either.
  }
}

async function openPages(): Promise<Set<string | undefined>> {
  const { held = [] } = 'locks' in navigator ? await navigator.locks.query() : {};
  return new Set(held.map(({ name }) => name));
}

/** All but those of other tabs that are open. This tab's own come first, and then the newest. */
export async function availableDrafts(project: string): Promise<Draft[]> {
  try {
    if (storedDrafts(project).length === 0) return [];
    const open = await openPages();
    const rank = ({ page }: Draft): number => [earlierPage, thisPage].indexOf(page);
    return storedDrafts(project)
      .filter((draft) => rank(draft) >= 0 || !open.has(lockOf(draft.page)))
      .sort((a, b) => rank(b) - rank(a) || b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

export const isOwn = ({ page }: Draft): boolean => page === thisPage;

export function discard(draft: Draft): void {
  if (isOwn(draft)) own.delete(draft.path);
  if (draft.page === SHARED) remember(draft.project, draft.path, { draft: undefined });
  else localStorage.removeItem(keyOf(draft));
}

/** Stores this page's draft of a file. False where the browser has no room. */
export function keepDraft({ project, path, text, base }: Omit<Draft, 'page' | 'savedAt'>): boolean {
  if (own.get(path)?.text === text && own.get(path)?.base === base) return true;
  const draft = { project, path, page: thisPage, text, base, savedAt: Date.now() };
  own.set(path, draft);
  return write(draft);
}

export function dropDraft(path: string): void {
  const draft = own.get(path);
  if (draft) discard(draft);
}

/** Makes it this page's. One that this page had of that file is left behind in its stead. */
export function takeOver(draft: Draft): void {
  if (isOwn(draft)) return;
  const displaced = own.get(draft.path);
  // First, because there may be no room for both.
  discard(draft);
  if (!keepDraft(draft)) write(draft);
  if (displaced && displaced.text !== draft.text) write({ ...displaced, page: newPage() });
}

export const isKept = (project: string, path: string, text: string): boolean =>
  read(keyOf({ project, page: thisPage, path }))?.text === text;
