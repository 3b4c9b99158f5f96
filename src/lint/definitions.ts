import { Program } from '../engine/reading/program';
import { plainText, textOf, type RouteNode } from '../model/node';
import type { ProjectFile } from '../project/project';

const DEFINING = /^(routeTemplate|routeConfiguration|beans?)$/;

const canonicalDefinitions = new WeakMap<readonly RouteNode[], readonly RouteNode[]>();

function definitionsIn(nodes: readonly RouteNode[]): readonly RouteNode[] {
  const defining = nodes.filter(({ kind }) => DEFINING.test(kind));
  const known = canonicalDefinitions.get(nodes) ?? (defining.length > 0 ? new Program([defining]).files.flat() : []);
  canonicalDefinitions.set(nodes, known);
  return known;
}

const wordsOf = new WeakMap<object, ReadonlySet<string>>();

function wordsIn(nodes: object): ReadonlySet<string> {
  const words = wordsOf.get(nodes) ?? new Set(JSON.stringify(nodes).match(/[\w.-]+/g));
  wordsOf.set(nodes, words);
  return words;
}

/** The templates, configurations and beans of a module. Each file gets only those that it may use. */
export class Definitions {
  readonly #byName = new Map<string, { node: RouteNode; file: ProjectFile }>();
  /** Those that apply unasked, or that a placeholder or a pattern may name. */
  readonly #common = new Map<string, { node: RouteNode; file: ProjectFile }>();

  constructor(files: readonly ProjectFile[]) {
    for (const file of files)
      for (const node of definitionsIn(file.nodes)) {
        const name = textOf(node.properties, node.kind === 'bean' ? 'name' : 'id');
        const isComponent = node.kind === 'bean' && plainText(node.properties.type).endsWith('Component');
        const isCommon = isComponent || node.kind === 'routeConfiguration' || !/^[\w.-]+$/.test(name ?? '');
        (isCommon ? this.#common : this.#byName).set(`${node.kind} ${name ?? node.id}`, { node, file });
      }
  }

  /** From the other files. */
  for(file: ProjectFile): RouteNode[] {
    const found = new Set([...this.#common.values(), ...this.#named(file.nodes)]);
    for (const { node } of found) for (const next of this.#named(node)) found.add(next);
    return [...found].filter((definition) => definition.file !== file).map(({ node }) => node);
  }

  #named(nodes: object): { node: RouteNode; file: ProjectFile }[] {
    if (this.#byName.size === 0) return [];
    const keys = [...wordsIn(nodes)].flatMap((word) => [`bean ${word}`, `routeTemplate ${word}`]);
    return keys.flatMap((key) => this.#byName.get(key) ?? []);
  }
}
