import { formatOf } from '../../model/format';
import { readPropertiesFile, type PropertiesFile, type PropertyEntry } from '../../formats/properties-file';
import { interpolated, type Build } from '../build/build';
import type { FileProblem } from '../files';
import { parser } from '../parsers';
import type { Sources } from '../sources';

/** The entries that one file, or one document of it, gives. A later layer wins. */
export interface Layer {
  readonly path: string;
  readonly entries: readonly PropertyEntry[];
  /** A `${key}` inside its values is filled in before Camel sees them. */
  readonly expands: boolean;
}

/** Maven writes its properties into resources: as `@name@` for Spring Boot, and else as `${name}`. */
function filtered(text: string, { runtime, properties, filtersResources }: Build): string {
  const isSpringBoot = runtime === 'spring-boot';
  // YAML lets no value begin with @, so one that only Maven knows loses them.
  const marked = isSpringBoot
    ? text.replace(/(?<=[=:]\s*["']?)@([\w.-]+)@/g, (_, name: string) => properties.get(name) ?? name)
    : text;
  return filtersResources ? marked.replace(/\$\{[^{}]+\}/g, (whole) => interpolated(whole, properties)) : marked;
}

/** Reads a module's files of values, and keeps what is wrong with them. */
export class ValueFiles {
  readonly problems = new Map<string, FileProblem>();
  /** False once a file has given nothing, since it could not be read. */
  isComplete = true;

  constructor(
    private readonly sources: Sources,
    private readonly build: Build,
  ) {}

  has(path: string): boolean {
    return this.sources.layout.has(path);
  }

  /** One layer for each of the file's documents. */
  read(path: string, expands: boolean): Layer[] {
    const { value: text, problem } = this.sources.parsed('text', path, (whole) => whole);
    const file = text === undefined ? undefined : this.#parse(path, filtered(text, this.build));
    const fault = problem ?? (file?.fault && { path, ...file.fault });
    if (fault) this.problems.set(path, fault);
    if (fault && !file?.documents.length) this.isComplete = false;
    return (file?.documents ?? []).map((entries) => ({ path, entries, expands }));
  }

  #parse(path: string, text: string): PropertiesFile {
    return formatOf(path) === 'yaml' ? parser('yamlValues').readYamlProperties(text) : readPropertiesFile(text);
  }
}

export function lastValue(layers: readonly Layer[], key: string): string | undefined {
  return layers.flatMap(({ entries }) => entries).findLast((entry) => entry.key === key)?.value;
}

export const listIn = (text = ''): string[] => text.split(/\s*,\s*/).filter(Boolean);
