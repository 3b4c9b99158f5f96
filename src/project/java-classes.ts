import type { JavaClass, JavaFile } from '../formats/java/classes';
import { isTestSource } from './kinds';
import type { Module } from './layout';
import type { Sources } from './sources';

export interface FoundClass {
  readonly path: string;
  readonly type: JavaClass;
}

const NO_NAMES: readonly string[] = [];

/** Finds the project's Java classes by their names, and reads no others. */
export class JavaClasses {
  constructor(private readonly sources: Sources) {}

  /** A top-level class, as the file at `from` sees it: that of its own module comes first. */
  find(name: string, from: string): FoundClass | undefined {
    const { layout } = this.sources;
    const module = layout.moduleOf(from);
    const named = layout.named(`${name.replace(/.*\./, '')}.java`);
    const visible = named.filter((path) => isTestSource(from) || !isTestSource(path));
    const inPackageFolder = (path: string): boolean => `/${path}`.endsWith(`/${name.replaceAll('.', '/')}.java`);
    const own = visible.filter((path) => layout.moduleOf(path) === module);
    const placed = visible.filter(inPackageFolder);
    // Loose files need not lie in the folders of their packages.
    const candidates = [...own.filter(inPackageFolder), ...placed, ...(module.isLoose ? own : [])];
    for (const path of candidates) {
      const type = this.sources.java(path).value?.classes.find((declared) => declared.name === name);
      if (type) return { path, type };
    }
    return undefined;
  }

  /** The files of a module that call a constructor of that simple name with arguments. */
  making(simpleName: string, module: Module): JavaFile[] {
    const paths = this.#makers(module).get(simpleName) ?? [];
    return paths.flatMap((path) => this.sources.java(path).value ?? []);
  }

  #makers({ folder }: Module): ReadonlyMap<string, readonly string[]> {
    const { sources } = this;
    return sources.memos.of(`makers ${folder}`, () => {
      const makers = new Map<string, string[]>();
      for (const path of sources.layout.moduleOf(folder).paths.filter((one) => one.endsWith('.java')))
        for (const name of sources.parsed('made', path, namesMadeIn).value ?? NO_NAMES) {
          const paths = makers.get(name) ?? [];
          makers.set(name, paths);
          paths.push(path);
        }
      return makers;
    });
  }
}

function namesMadeIn(text: string): string[] {
  return [...new Set([...text.matchAll(/\bnew\s+(?:\w+\.)*([A-Z]\w*)\s*\((?!\s*\))/g)].map(([, name = '']) => name))];
}
