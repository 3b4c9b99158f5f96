import { rule } from '../subject';

export const durableSubscription = rule({ name: 'durable-subscription', needs: 'file' }, ({ sites }) =>
  sites.flatMap(({ node, endpoint, destination }) => {
    const name = destination && node.kind === 'from' ? endpoint?.options.get('durableSubscriptionName') : undefined;
    if (
      name === undefined ||
      endpoint?.options.has('clientId') ||
      endpoint?.options.get('subscriptionShared') === 'true'
    )
      return [];
    return {
      node: node.id,
      kind: 'warning',
      message:
        'A broker knows a durable subscription by its client id and its name. Unless the connection factory has a clientId, this one cannot subscribe. Add one.',
      fix: { label: `Add clientId=${name}`, options: [['clientId', name]] },
    };
  }),
);
