import { foldersAbove, nameOf } from '../../../project/paths';

export interface TreeRow {
  /** A folder's ends in a slash. */
  readonly path: string;
  readonly label: string;
  readonly depth: number;
  /** Undefined for a file. */
  readonly isOpen?: boolean;
}

interface Folder {
  readonly path: string;
  readonly folders: Folder[];
  readonly files: string[];
}

const BY_NAME = new Intl.Collator('en', { numeric: true });
const SOURCE_ROOT = /(^|\/)src\/[^/]+\/java\/$/;
const PACKAGE = /(^|\/)src\/[^/]+\/java\/./;

function foldersOf(paths: readonly string[]): Folder {
  const root: Folder = { path: '', folders: [], files: [] };
  const byPath = new Map([['', root]]);
  for (const path of paths) {
    let parent = root;
    for (const above of foldersAbove(path)) {
      const folder = byPath.get(above) ?? { path: above, folders: [], files: [] };
      if (!byPath.has(above)) parent.folders.push(folder);
      byPath.set(above, folder);
      parent = folder;
    }
    parent.files.push(path);
  }
  return root;
}

/** A folder that holds only one other shares its row. Packages begin a row of their own. */
function compacted(folder: Folder): Folder {
  const [only, ...others] = folder.folders;
  const isPassage = only && others.length === 0 && folder.files.length === 0 && !SOURCE_ROOT.test(folder.path);
  return isPassage ? compacted(only) : folder;
}

/** Folders come first, by name. Files keep the order of `paths`. */
export function treeRows(paths: readonly string[], isOpen: (folder: string) => boolean): TreeRow[] {
  const rows: TreeRow[] = [];
  const list = (parent: Folder, depth: number): void => {
    for (const folder of parent.folders.map(compacted).sort((a, b) => BY_NAME.compare(a.path, b.path))) {
      const { path } = folder;
      const name = path.slice(parent.path.length, -1);
      const row = { path, label: PACKAGE.test(path) ? name.replaceAll('/', '.') : name, depth, isOpen: isOpen(path) };
      rows.push(row);
      if (row.isOpen) list(folder, depth + 1);
    }
    for (const path of parent.files) rows.push({ path, label: nameOf(path), depth });
  };
  list(foldersOf(paths), 0);
  return rows;
}
