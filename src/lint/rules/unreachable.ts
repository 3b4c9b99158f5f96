import { fansOut, isClause } from '../../model/clauses';
import { rule } from '../subject';

export const unreachable = rule({ name: 'unreachable', needs: 'file' }, ({ sites }) => {
  const goesOn = sites.some(({ node }) => node.kind === 'onException' && 'continued' in node.properties);
  return sites.flatMap(({ node }) => {
    const steps = fansOut(node.kind)
      ? []
      : node.children.filter(
          ({ kind, properties }) => !isClause(kind) && !/^on[A-Z]/.test(kind) && properties.disabled !== 'true',
        );
    const end = steps.findIndex(
      ({ kind }) => kind === 'stop' || kind === 'rollback' || (kind === 'throwException' && !goesOn),
    );
    const next = end < 0 ? undefined : steps[end + 1];
    return next
      ? {
          node: next.id,
          kind: 'warning',
          message: `No exchange gets here, because the ${steps[end]?.kind ?? ''} before it ends each. Move it up, or delete it.`,
        }
      : [];
  });
});
