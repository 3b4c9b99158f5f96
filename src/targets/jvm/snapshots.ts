import type { MessageSnapshot, TracedError, TracedHeader } from '../../trace/events';
import type { JvmError, MessageChanges } from './protocol';

export const NO_MESSAGE: MessageSnapshot = { body: { type: 'null', text: '' }, headers: [] };

function entriesAfter(
  changes: readonly (TracedHeader | 0)[] | undefined,
  before: readonly TracedHeader[] | undefined,
): readonly TracedHeader[] | undefined {
  return changes?.map((entry, at) => (entry === 0 ? (before?.[at] as TracedHeader) : entry)) ?? before;
}

/** It shares with `before` all that has not changed, which keeps the store small. */
export function snapshotAfter(changes: MessageChanges, before: MessageSnapshot): MessageSnapshot {
  const { body, headers, properties, variables } = changes;
  if (!body && !headers && !properties && !variables) return before;
  return {
    body: body ?? before.body,
    headers: entriesAfter(headers, before.headers) ?? [],
    properties: entriesAfter(properties, before.properties),
    variables: entriesAfter(variables, before.variables),
  };
}

export function errorOf(stack: JvmError | undefined): TracedError | undefined {
  const first = stack?.[0];
  return first && { type: first.type, message: first.message, stack };
}
