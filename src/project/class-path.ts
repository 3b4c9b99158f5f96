import { isTestSource } from './kinds';
import type { Layout, Module } from './layout';
import { folderOf, foldersAbove, joinPath, nameOf } from './paths';

/** Finds the files that a module's routes and configuration name. */
export class ClassPath {
  /** `resources` are the folders on the class path: the module's own, then those of the modules that it uses. */
  constructor(
    private readonly layout: Layout,
    private readonly module: Module,
    readonly resources: readonly string[],
  ) {}

  /** `location` may begin with `classpath:` or `file:`. Among loose files, it is looked for above `namedIn`. */
  locate(location: string, namedIn = ''): string | undefined {
    const [, scheme = 'classpath', path = ''] = /^(?:(classpath|file)\*?:)?(.*)/s.exec(location.trim()) ?? [];
    const { folder, isLoose } = this.module;
    const nearby = isLoose ? foldersAbove(namedIn).toReversed() : [];
    const roots = scheme === 'file' ? [folder] : [...this.resources, `${folder}src/main/webapp/`];
    if (scheme === 'file' && path.startsWith('/')) return undefined;
    return [...nearby, ...roots].map((root) => joinPath(root, path)).find((found) => this.layout.has(found));
  }

  /** The `.cfg` of a Blueprint's persistent id. It lies wherever the project keeps what goes into Karaf's `etc`. */
  configuration(name: string): string | undefined {
    const candidates = this.layout.named(nameOf(name)).filter((path) => !isTestSource(path));
    const own = candidates.find((path) => this.layout.moduleOf(folderOf(path)) === this.module);
    return own ?? candidates[0];
  }
}
