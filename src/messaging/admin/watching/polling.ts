import { hasWildcard, matchesWords } from '../../../expressions/wildcards';
import type { Advice, QueueInfo } from '../management/management';
import { browse, listQueues } from '../queues';
import { hasLeave, repeat, type Watch, type Watcher } from './watcher';

export const INCOMPLETE =
  'Incomplete: Signalbox looks into the queues once a second, and misses what is consumed in between.';

const LOOKED_AT = 1000;

/** The same for as long as a queue has the same messages. Undefined where the broker gives no counts. */
const stateOf = ({ depth, enqueued, inFlight }: QueueInfo): string | undefined =>
  depth === undefined ? undefined : [depth, enqueued, inFlight].join();

/** Looks only into queues that the broker lists, so it makes none. */
export async function poll(watcher: Watcher, advice: Advice): Promise<Watch> {
  const { connection, destination, onMessage } = watcher;
  const pattern = destination.name;
  let known = new Map<string, { state: string | undefined; ids: ReadonlySet<string> }>();
  let isStopped = false;

  const idsIn = async (queue: QueueInfo): Promise<ReadonlySet<string>> => {
    const before = known.get(queue.name);
    if (before?.state !== undefined && before.state === stateOf(queue)) return before.ids;
    const { messages } = await browse(connection, queue.name, LOOKED_AT, watcher.isAllowed);
    for (const message of messages) if (!before?.ids.has(message.messageId) && !isStopped) onMessage(message);
    return new Set(messages.map(({ messageId }) => messageId));
  };
  const look = async (): Promise<void> => {
    const { queues, isHidden } = await listQueues(connection);
    const mayGuess = isHidden && hasLeave(watcher) && !hasWildcard(pattern);
    const wanted = mayGuess
      ? [{ name: pattern }]
      : queues.filter(({ name, depth }) => depth !== 0 && matchesWords(pattern, name, '>'));
    const next: typeof known = new Map();
    const failures: unknown[] = [];
    for (const queue of wanted) {
      try {
        next.set(queue.name, { state: stateOf(queue), ids: await idsIn(queue) });
      } catch (error) {
        // A login may have the right to some queues only.
        failures.push(error);
        next.set(queue.name, { state: undefined, ids: known.get(queue.name)?.ids ?? new Set() });
      }
    }
    known = next;
    if (failures.length > 0) throw failures[0];
  };

  const { queues, isHidden } = await listQueues(connection);
  const isMissing = !isHidden && !hasWildcard(pattern) && !queues.some(({ name }) => name === pattern);
  const stopLooking = repeat(watcher, look, 0);
  return {
    mode: 'polled',
    advice: isMissing ? { ...advice, text: `The broker has no queue "${pattern}" yet. ${advice.text}` } : advice,
    waiting: () => [...known.values()].flatMap(({ ids }) => [...ids]),
    stop() {
      isStopped = true;
      return stopLooking();
    },
  };
}
