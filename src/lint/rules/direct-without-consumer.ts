import { isComputed } from '../../model/code-marks';
import { closest } from '../../model/names';
import type { Endpoint } from '../../model/uri';
import { isSend, rule } from '../subject';

/** Each guess compares a name with all the others. */
const MAX_GUESSES = 50;

const mayBeDirect = ({ scheme }: Endpoint): boolean => scheme === 'direct' || isComputed(scheme);

export const directWithoutConsumer = rule({ name: 'direct-without-consumer', needs: 'module' }, ({ sites }) => {
  const sources = sites.flatMap(({ node, endpoint }) => (node.kind === 'from' && endpoint ? endpoint : []));
  const names = sources.filter(mayBeDirect).map(({ scheme, path }) => path || scheme);
  // A name that is computed could be any.
  if (names.some(isComputed)) return [];
  const consumed = new Set(names);
  const orphans = sites.filter(isSend).flatMap(({ node, endpoint }) => {
    if (endpoint?.scheme !== 'direct' || /[{$‹]/.test(endpoint.path) || consumed.has(endpoint.path)) return [];
    return endpoint.options.get('failIfNoConsumers') === 'false' ? [] : { node: node.id, name: endpoint.path };
  });
  return orphans.map(({ node, name }, at) => {
    const guess = at < MAX_GUESSES ? closest(name, names) : undefined;
    const fix =
      guess === undefined ? undefined : { label: `Change to direct:${guess}`, options: [['name', guess] as const] };
    return {
      node,
      kind: 'warning',
      message: `No route here begins at direct:${name}. Unless one elsewhere does, an exchange waits 30 s and then fails. ${guess ? `Did you mean "${guess}"?` : 'Add that route.'}`,
      fix,
    };
  });
});
