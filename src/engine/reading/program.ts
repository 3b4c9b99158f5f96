import { canonical } from '../../catalog/canonical';
import { forNewestCamel, type OnOutdated } from '../../catalog/canonical/older-camel';
import { schemeOfClass } from '../../catalog/component-classes';
import { syntaxOf } from '../../catalog/grammar';
import type { CamelVersion } from '../../model/camel-version';
import {
  groupOf,
  isProperties,
  listOf,
  plainText,
  textOf,
  type NodeId,
  type Properties,
  type RouteNode,
} from '../../model/node';

/** Definitions that stand beside routes or at their top, and act on them without being their steps. */
export const isHandler = (kind: string): boolean =>
  /^(onException|onCompletion|intercept(From|SendToEndpoint)?)$/.test(kind);

export interface Bean {
  readonly type: string;
  readonly properties: ReadonlyMap<string, string>;
}

/** The entries of a list such as `property: [{ key, value }]`. */
export const pairsIn = (
  properties: Properties | undefined,
  list: string,
  key: string,
  value: string,
): [string, string][] =>
  listOf(properties?.[list])
    .filter(isProperties)
    .flatMap((entry) =>
      entry[value] === undefined ? [] : [[plainText(entry[key]), plainText(entry[value])] as [string, string]],
    );

/** The files that run together, in Camel 4's spelling, with what one of them defines for all. */
export class Program {
  readonly files: readonly (readonly RouteNode[])[];
  readonly #beans: Map<string, Bean>;
  readonly #byKind = new Map<string, RouteNode[]>();
  /** Where `camel` is an earlier release, what the newest wants otherwise. */
  readonly outdated: { readonly node: NodeId; readonly advice: string }[] = [];

  constructor(files: readonly (readonly RouteNode[])[], camel?: CamelVersion) {
    const tell: OnOutdated = (node, advice) => this.outdated.push({ node, advice });
    this.files = files.map((nodes) => forNewestCamel(canonical(nodes), camel, tell));
    const beans = this.all('bean').map(({ properties }): [string, Bean] => [
      plainText(properties.name),
      {
        type: plainText(properties.type).replace(/^#class:/, ''),
        properties: new Map(pairsIn(groupOf(properties, 'properties'), 'property', 'key', 'value')),
      },
    ]);
    this.#beans = new Map(beans);
  }

  all(kind: string): RouteNode[] {
    const found = this.#byKind.get(kind) ?? this.files.flatMap((nodes) => nodes.filter((node) => node.kind === kind));
    this.#byKind.set(kind, found);
    return found;
  }

  /** `reference` is a name, `#bean:name` or `#class:Type`. */
  bean(reference: string): Bean | undefined {
    if (reference.startsWith('#class:')) return { type: reference.slice('#class:'.length), properties: new Map() };
    return this.#beans.get(reference.replace(/^#(bean:)?/, ''));
  }

  /** The component that a scheme means: another than its own, where a bean of that name is one. */
  componentBehind(scheme: string): string {
    const type = this.#beans.get(scheme)?.type;
    if (type === undefined || syntaxOf(scheme) !== undefined) return scheme;
    return schemeOfClass(type) ?? (/(Jms|ActiveMQ|AMQP)Component$/.test(type) ? 'jms' : scheme);
  }

  template(id: string): RouteNode | undefined {
    return this.all('routeTemplate').find(({ properties }) => properties.id === id);
  }

  /** Those that the route names. Where it names none, those without a name. */
  configurationsFor(wanted: string | undefined): RouteNode[] {
    const patterns = wanted?.split(',').map((pattern) => pattern.trim());
    return this.all('routeConfiguration').filter(({ properties }) => {
      const id = textOf(properties, 'id') ?? '*';
      return patterns ? patterns.some((pattern) => matchesPattern(pattern, id)) : id === '*';
    });
  }
}

/** Camel's patterns for names: the name itself, a beginning and `*`, or a regular expression. Case is ignored. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [wanted, given] = [pattern.toLowerCase(), name.toLowerCase()];
  if (wanted === given || (wanted.endsWith('*') && given.startsWith(wanted.slice(0, -1)))) return true;
  try {
    return new RegExp(`^(?:${pattern})$`, 'i').test(name);
  } catch {
    return false;
  }
}
