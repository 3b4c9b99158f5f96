import { rule } from '../subject';

const OPTIONS = ['concurrentConsumers', 'maxConcurrentConsumers'];

export const topicConsumers = rule({ name: 'topic-consumers', needs: 'file' }, ({ sites }) =>
  sites.flatMap(({ node, endpoint, destination }) => {
    const many = OPTIONS.filter((name) => Number(endpoint?.options.get(name)) > 1);
    if (
      node.kind !== 'from' ||
      destination?.type !== 'topic' ||
      many.length === 0 ||
      endpoint?.options.get('subscriptionShared') === 'true'
    )
      return [];
    return {
      node: node.id,
      kind: 'warning',
      message:
        'Each consumer of a topic gets its own copy, so every message is handled several times. Use one consumer, or a virtual topic.',
      fix: { label: 'Use one consumer', options: many.map((name) => [name, undefined] as const) },
    };
  }),
);
