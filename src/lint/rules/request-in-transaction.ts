import { fromOf, isSend, patternOf, rule } from '../subject';

export const requestInTransaction = rule({ name: 'request-in-transaction', needs: 'file' }, (subject) => {
  const froms = fromOf(subject);
  return subject.sites.filter(isSend).flatMap((site) => {
    const from = froms.get(site.route);
    const isTransacted =
      from?.endpoint?.options.get('transacted') === 'true' ||
      site.route?.children.some(({ kind }) => kind === 'transacted');
    if (
      !isTransacted ||
      !site.destination ||
      patternOf(site) !== 'InOut' ||
      (from?.destination && from.endpoint?.scheme !== site.endpoint?.scheme)
    )
      return [];
    return {
      node: site.node.id,
      kind: 'warning',
      message:
        'This request is sent only when the transaction commits, and the commit waits for its reply, so it times out. Send it one way, or through a component with a connection factory of its own.',
    };
  });
});
