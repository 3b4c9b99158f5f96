import { setEndpointOption } from '../../../../catalog/endpoint';
import { Rewriter, type NodePath } from '../../../../formats/restructure';
import type { RouteEdit, SettingPath } from '../../../../model/edit';
import { isList, textOf, type PropertyValue, type RouteNode } from '../../../../model/node';
import { destinationOf, isSame } from './destination';
import { renamedValue, type Renaming } from './values';

/** An edit ends the nodes that it was made for, so each is made for the node as it then is. */
type Change = (node: RouteNode) => RouteEdit;

function changesWithin(value: PropertyValue, path: SettingPath, renaming: Renaming): Change[] {
  if (isList(value)) return value.flatMap((item, index) => changesWithin(item, [...path, index], renaming));
  if (typeof value !== 'string')
    return Object.entries(value).flatMap(([name, inner]) => changesWithin(inner, [...path, name], renaming));
  const name = path.at(-1);
  const renamed = typeof name === 'string' ? renamedValue(name, value, renaming) : value;
  return renamed === value ? [] : [(node) => ({ type: 'setProperty', node, path, value: renamed })];
}

function changesOfExpression({ kind, properties, expression }: RouteNode, renaming: Renaming): Change[] {
  if (!expression || kind === 'setBody' || kind === 'transform') return [];
  const { language, text } = expression;
  const renamed = renamedValue(kind === 'setHeader' ? (textOf(properties, 'name') ?? '') : '', text, renaming);
  return renamed === text ? [] : [(node) => ({ type: 'setExpression', node, language, text: renamed })];
}

/** For `uri: jms` with the name under `parameters`. */
function changesOfParameter(named: RouteNode, { from, to }: Renaming): Change[] {
  if (textOf(named.properties, 'uri')?.includes(':') || !isSame(destinationOf(named), from)) return [];
  const option = from.kind === 'direct' || from.kind === 'seda' ? 'name' : 'destinationName';
  return [(node) => setEndpointOption(node, option, to)];
}

/** One for each place where the node itself names the destination. */
export const changesOf = (node: RouteNode, renaming: Renaming): Change[] => [
  ...changesOfParameter(node, renaming),
  ...changesWithin(node.properties, [], renaming),
  ...changesOfExpression(node, renaming),
];

/** For YAML and XML. Throws `SourceError` or `EditRefused`. */
export function renamedInRoutes(fileName: string, text: string, renaming: Renaming): string {
  const rewriter = new Rewriter(fileName, text);
  const visit = (path: NodePath): void => {
    for (const change of changesOf(rewriter.at(path), renaming)) rewriter.edit(change(rewriter.at(path)));
    for (const index of rewriter.at(path).children.keys()) visit([...path, index]);
  };
  for (const index of rewriter.nodes.keys()) visit([index]);
  return rewriter.text;
}
