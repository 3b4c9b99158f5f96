// Paths have forward slashes and are relative to the project's root. A folder ends in a slash, and the root is empty.

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** From the root down to the folder that holds the path. */
export function foldersAbove(path: string): string[] {
  const folders = [''];
  for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) folders.push(path.slice(0, end + 1));
  return folders;
}

/** With each `.` and `..` worked out. What lies above the root begins with `../`. */
export function joinPath(folder: string, path: string): string {
  const parts: string[] = [];
  for (const part of `${folder}/${path}`.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The way from a folder to a path. */
export function relativePath(folder: string, path: string): string {
  const common = foldersAbove(folder).findLast((above) => path.startsWith(above)) ?? '';
  return '../'.repeat(foldersAbove(folder.slice(common.length)).length - 1) + path.slice(common.length);
}
