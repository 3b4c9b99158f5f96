import type { MessageSnapshot, TracedError, TracedHeader, TracedValue } from '../../trace/events';
import type { ChangedEntries, JvmError, MessageChanges, ShortValue } from './protocol';

const valueOf = (short: ShortValue): TracedValue =>
  typeof short === 'string' ? { type: 'String', text: short } : short;

function entriesAfter(
  changes: ChangedEntries | undefined,
  before: readonly TracedHeader[] | undefined,
): readonly TracedHeader[] | undefined {
  if (!changes) return before;
  return changes.map((entry, at) => (entry === 0 ? (before?.[at] as TracedHeader) : [entry[0], valueOf(entry[1])]));
}

/** It shares with `before` all that has not changed, which keeps the store small. */
export function snapshotAfter(changes: MessageChanges, before: MessageSnapshot): MessageSnapshot {
  const { body, headers, properties, variables } = changes;
  if (body === undefined && !headers && !properties && !variables) return before;
  return {
    body: body === undefined ? before.body : valueOf(body),
    headers: entriesAfter(headers, before.headers) ?? [],
    properties: entriesAfter(properties, before.properties),
    variables: entriesAfter(variables, before.variables),
  };
}

export function errorOf(stack: JvmError | undefined): TracedError | undefined {
  const first = stack?.[0];
  return first && { type: first.type, message: first.message, stack };
}
