import { fansOut } from '../../../model/clauses';
import type { NodeId } from '../../../model/node';
import type { MessageSnapshot } from '../../../trace/events';
import { currentStop, placeOf } from '../debugger/store';
import { traceStore, useTraffic } from './traffic';

/** These give their steps another message than they were given. */
const MAKES_MESSAGES = /^(split|aggregate|on(Exception|Completion)|doCatch)$/;

/**
 * The message that stands at a step or is selected there, or else the last that reached it. For a step that none has
 * reached yet, it is the one that would have.
 */
export function messageAt(id: NodeId): MessageSnapshot | undefined {
  const { statistics } = traceStore;
  const { node, parent } = placeOf(id) ?? {};
  const stop = currentStop();
  if (stop?.node === id && !stop.error) return stop.message;
  const { selected } = useTraffic.getState();
  if (selected?.type === 'hop' && selected.node === id) return selected.before;
  // A condition is also tried on the messages that do not meet it.
  if (node?.kind === 'when' && parent) return messageAt(parent.id);
  const own = statistics.lastEntered(id);
  if (own || !node || !parent) return own;

  const siblings = fansOut(parent.kind) ? [] : parent.children;
  const previous = siblings[siblings.indexOf(node) - 1];
  if (previous?.kind === 'from') return statistics.lastEntered(previous.id);
  if (previous && node.kind !== 'otherwise') return statistics.lastLeft(previous.id);
  if (!MAKES_MESSAGES.test(parent.kind)) return messageAt(parent.id);
  // It has been put in before the step that was the first.
  const next = siblings[1];
  return next && statistics.lastEntered(next.id);
}
