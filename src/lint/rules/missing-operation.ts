import { missingMessage } from '../../engine/components/http/contract';
import { isComputed } from '../../model/code-marks';
import { groupOf } from '../../model/node';
import { directNamesOf } from '../contracts';
import { rule } from '../subject';

export const missingOperation = rule({ name: 'missing-operation', needs: 'module' }, ({ sites }) => {
  const strict = sites.filter(
    ({ node }) => (groupOf(node.properties, 'openApi')?.missingOperation ?? 'fail') === 'fail',
  );
  const contracts = strict.filter(({ node }) => node.kind === 'rest' && 'openApi' in node.properties);
  if (contracts.length === 0) return [];
  const sources = sites.flatMap(({ node, endpoint }) => (node.kind === 'from' && endpoint) || []);
  const consumed = new Set(sources.filter(({ scheme }) => scheme === 'direct').map(({ path }) => path));
  // A name that is computed could be any.
  if ([...consumed, ...sources.map(({ scheme }) => scheme)].some(isComputed)) return [];
  return contracts.flatMap((site) => {
    const lacking = directNamesOf(site).filter((name) => !consumed.has(name));
    return lacking.length > 0 ? { node: site.node.id, kind: 'invalid', message: missingMessage(lacking) } : [];
  });
});
