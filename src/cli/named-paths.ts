import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { formatOf } from '../model/format';
import { mayHoldRoutes } from '../project/kinds';
import { entriesOf, Listing, projectAround, withSlashes } from '../server/project-disk';

/** A file or a folder as the user named it. */
export interface Named {
  readonly given: string;
  /** In the project. That of a folder ends in a slash, or is empty. */
  readonly path: string;
  readonly isFolder: boolean;
}

function commonFolder(folders: readonly string[]): string {
  const holdsAll = (folder: string): boolean => folders.every((one) => relative(folder, one).split(sep)[0] !== '..');
  let common = folders[0] ?? resolve('.');
  while (!holdsAll(common) && dirname(common) !== common) common = dirname(common);
  return common;
}

/** A loose file takes its values, classes and resources from beside it, but not other routes. */
function addSiblings(listing: Listing, folder: string): void {
  for (const entry of entriesOf(folder))
    if (!entry.isDirectory() && (!mayHoldRoutes(entry.name) || formatOf(entry.name) === 'java'))
      listing.files.add(withSlashes(join(folder, entry.name)));
}

/** The paths on a command line, with the files of the projects that they are in. */
export class NamedPaths {
  /** The folder that holds them all. */
  readonly root: string;
  readonly named: readonly Named[];
  readonly paths: readonly string[];
  readonly isCutShort: boolean;

  constructor(given: readonly string[]) {
    const places = [...new Set(given)].map((one) => {
      const whole = resolve(one);
      const isFolder = statSync(whole, { throwIfNoEntry: false })?.isDirectory() ?? false;
      const folder = isFolder ? whole : dirname(whole);
      return { given: one, whole, isFolder, folder, project: projectAround(folder) };
    });
    const listing = new Listing();
    // What was named comes first, should the limit be reached.
    for (const { whole, isFolder } of places) {
      if (isFolder) listing.add(whole);
      else if (existsSync(whole)) listing.files.add(withSlashes(whole));
    }
    for (const project of new Set(places.flatMap((place) => place.project ?? []))) listing.add(project);
    const loose = places.filter(({ project, isFolder }) => project === undefined && !isFolder);
    for (const folder of new Set(loose.map((place) => place.folder))) addSiblings(listing, folder);

    this.root = commonFolder(places.map(({ project, folder }) => project ?? folder));
    this.paths = listing.pathsFrom(this.root);
    this.isCutShort = listing.isCutShort;
    this.named = places.map(({ given: one, whole, isFolder }) => ({
      given: one,
      path: isFolder ? this.folderAt(whole) : withSlashes(relative(this.root, whole)),
      isFolder,
    }));
  }

  /** A folder on disk as one of the project. */
  folderAt(whole: string): string {
    const path = withSlashes(relative(this.root, whole));
    return path && `${path}/`;
  }

  /** The name that holds the path. Undefined for a file of the project around them. */
  holderOf(path: string): Named | undefined {
    const exact = this.named.find((one) => !one.isFolder && one.path === path);
    return exact ?? this.named.find((one) => one.isFolder && path.startsWith(one.path) && !path.startsWith('../'));
  }

  /** The path as the user would write it. */
  shown(path: string): string {
    const holder = this.holderOf(path);
    if (!holder) return relative('.', resolve(this.root, path));
    return holder.isFolder ? join(holder.given, path.slice(holder.path.length)) : holder.given;
  }
}
