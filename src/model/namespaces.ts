import type { SettingPath } from './edit';
import {
  groupOf,
  isList,
  isProperties,
  listOf,
  plainText,
  type NodeDraft,
  type PropertyValue,
  type RouteNode,
} from './node';
import { valueAt } from './nested';

/** The URI of each prefix. */
export type Namespaces = Readonly<Record<string, string>>;

export const takesNamespaces = (language: string | undefined): boolean =>
  /^x(path|query|tokenize)$/.test(language ?? '');

function queriesIn(value: PropertyValue, path: SettingPath): SettingPath[] {
  if (isList(value)) return value.flatMap((item, index) => queriesIn(item, [...path, index]));
  if (!isProperties(value)) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    takesNamespaces(name) ? [[...path, name]] : queriesIn(inner, [...path, name]),
  );
}

/** The XPaths and the like among its settings. YAML's `parameters` are an endpoint's. */
export const queriesAmongSettings = ({ properties }: NodeDraft): SettingPath[] =>
  queriesIn(properties, []).filter(([name]) => name !== 'parameters');

/** YAML has a list of `key` and `value`, or a map. */
function listed(written: PropertyValue | undefined): [string, string][] {
  return listOf(written)
    .filter(isProperties)
    .flatMap((entry): [string, string][] =>
      'key' in entry && 'value' in entry
        ? [[plainText(entry.key), plainText(entry.value)]]
        : Object.entries(entry).map(([prefix, uri]) => [prefix, plainText(uri)]),
    );
}

/** What the node's queries can use. Undefined where it has none. */
export function namespacesOf(node: NodeDraft & Pick<RouteNode, 'inherited'>): Namespaces | undefined {
  const paths = queriesAmongSettings(node);
  if (paths.length === 0 && !takesNamespaces(node.expression?.language)) return undefined;
  const written = [node.expression?.options.namespace, ...paths.map((path) => valueAt(node, [...path, 'namespace']))];
  return Object.fromEntries([...listed(groupOf(node.inherited, 'namespaces')), ...written.flatMap(listed)]);
}
