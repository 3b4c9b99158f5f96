import { isAlias, isMap, isScalar, isSeq, visit, type Alias } from 'yaml';
import type { PropertyValue } from '../../model/node';
import { camelCase } from '../../model/names';
import { SourceError } from '../../model/source';
import { MAX_NESTING, MAX_REPEATED_VALUES, TOO_DEEP } from '../limits';
import { keyOf, type YamlNode, type YamlSource } from './syntax';

/** The keys under these belong to the user or to a component, and are not Camel's to respell. */
const FREE_FORM = new Set(['parameters', 'properties', 'namespace', 'constructors']);

export function errorAt(node: YamlNode, message: string): SourceError {
  return new SourceError(message, { start: node.range[0], end: node.range[1] });
}

/** Reads plain values and follows aliases, within the limits. */
export class ValueReader {
  #targets: Map<Alias, YamlNode> | undefined;
  #repeated = 0;

  constructor(private readonly source: YamlSource) {}

  /** Among what has been read. */
  get hasAliases(): boolean {
    return this.#targets !== undefined;
  }

  /** The node itself, or the one that it is an alias of. */
  resolve(node: YamlNode): YamlNode {
    if (!isAlias(node)) return node;
    const target = (this.#targets ??= this.#findTargets()).get(node);
    if (!target) throw errorAt(node, `The alias *${node.source} has no anchor &${node.source} above it.`);
    if (target.range[1] > node.range[0]) throw errorAt(node, `The alias *${node.source} is inside its own anchor.`);
    visit(target, () => {
      if (++this.#repeated > MAX_REPEATED_VALUES) {
        throw errorAt(node, 'Aliases repeat more than 100,000 values, the most that Signalbox opens.');
      }
    });
    return target;
  }

  read(written: YamlNode | null, name: string, depth: number, respell = true): PropertyValue {
    if (written === null) return '';
    if (depth > MAX_NESTING) throw errorAt(written, TOO_DEEP);
    const node = this.resolve(written);
    const respellInside = respell && !FREE_FORM.has(name);
    if (isSeq(node)) return node.items.map((item) => this.read(item, name, depth + 1, respellInside));
    if (!isMap(node)) return isScalar(node) ? String(node.value) : '';
    return Object.fromEntries(
      node.items.map((pair) => {
        const key = respellInside ? camelCase(keyOf(pair)) : keyOf(pair);
        return [key, this.read(pair.value, key, depth + 1, respellInside)];
      }),
    );
  }

  // One pass for all aliases: the library's own look-up walks the file once for each.
  #findTargets(): Map<Alias, YamlNode> {
    const anchors = new Map<string, YamlNode>();
    const targets = new Map<Alias, YamlNode>();
    visit(this.source.root, {
      Node(_, node) {
        const target = isAlias(node) ? anchors.get(node.source) : undefined;
        if (isAlias(node) && target) targets.set(node, target);
        else if (node.anchor) anchors.set(node.anchor, node as YamlNode);
      },
    });
    return targets;
  }
}
