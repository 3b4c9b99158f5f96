import { pairsIn } from '../../engine/reading/program';
import type { RouteNode } from '../../model/node';
import { fillKnown, missingMessage, type PlaceholderSources } from '../../model/placeholders';
import { ownTextsOf } from '../../model/texts';
import { rule } from '../subject';

/** The keys in a node's own texts that have no value. */
export function missingKeysOf(node: RouteNode, sources: PlaceholderSources): string[] {
  const texts = ownTextsOf(node).filter(
    ([name, text]) => text.includes('{{') && !/^(description|note|script)$/.test(name),
  );
  return [...new Set(texts.flatMap(([, text]) => fillKnown(text, sources).missing))];
}

/** A template's own names get their values where it is used. */
function parametersOf({ kind, properties }: RouteNode): string[] {
  if (kind !== 'routeTemplate') return [];
  const lists = ['templateParameter', 'templateBean'].map((list) => pairsIn(properties, list, 'name', 'name'));
  return ['templateId', 'routeId', ...lists.flat().map(([name]) => name)];
}

export const placeholder = rule({ name: 'placeholder', needs: 'file' }, ({ sites, context }) =>
  sites.flatMap(({ node, top }) =>
    missingKeysOf(node, context.placeholders)
      .filter((key) => !parametersOf(top).includes(key))
      .map((key) => ({ node: node.id, kind: 'warning' as const, message: missingMessage(key), missing: key })),
  ),
);
