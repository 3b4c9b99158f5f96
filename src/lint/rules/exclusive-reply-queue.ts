import { grouped, isSend, rule } from '../subject';

export const exclusiveReplyQueue = rule({ name: 'exclusive-reply-queue', needs: 'module' }, ({ sites }) =>
  grouped(sites.filter(isSend), ({ endpoint, destination }) =>
    destination && endpoint?.options.has('replyTo')
      ? `${endpoint.scheme} ${endpoint.options.get('replyTo') ?? ''}`
      : undefined,
  ).flatMap((sharing) =>
    sharing.flatMap(({ node, endpoint }) =>
      sharing.length > 1 && endpoint?.options.get('replyToType')?.toLowerCase() === 'exclusive'
        ? {
            node: node.id,
            kind: 'warning' as const,
            message: `Another endpoint also takes replies from ${endpoint.options.get('replyTo') ?? ''}. An Exclusive one takes them all and drops the other's, which then time out. Give each its own queue, or make them Shared.`,
            fix: { label: 'Make it Shared', options: [['replyToType', 'Shared']] },
          }
        : [],
    ),
  ),
);
