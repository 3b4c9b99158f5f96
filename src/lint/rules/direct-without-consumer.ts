import { closest } from '../../model/names';
import { isSend, type Rule } from '../subject';

export const directWithoutConsumer: Rule = ({ sites }) => {
  const consumed = sites.flatMap(({ node, endpoint }) =>
    node.kind === 'from' && endpoint && (endpoint.scheme === 'direct' || endpoint.scheme.includes('{{'))
      ? endpoint.path || endpoint.scheme
      : [],
  );
  // A name that is computed could be any.
  if (consumed.some((name) => name.includes('{{'))) return [];
  return sites.filter(isSend).flatMap(({ node, endpoint }) => {
    if (
      endpoint?.scheme !== 'direct' ||
      /[{$]/.test(endpoint.path) ||
      consumed.includes(endpoint.path) ||
      endpoint.options.get('failIfNoConsumers') === 'false'
    )
      return [];
    const guess = closest(endpoint.path, consumed);
    const fix =
      guess === undefined ? undefined : { label: `Change to direct:${guess}`, options: [['name', guess] as const] };
    return {
      node: node.id,
      kind: 'warning',
      message: `No route here begins at direct:${endpoint.path}. Unless one elsewhere does, an exchange waits 30 s and then fails. ${guess ? `Did you mean "${guess}"?` : 'Add that route.'}`,
      fix,
    };
  });
};
