import type { BrokerConnection } from '../broker-connection';
import { BrokerError } from '../broker-settings';
import { Destination } from '../destination';
import { hasSyntaxInName, readOnlyRefusal } from '../read-only';
import type { Management, QueueListing } from './management/management';
import { noSuchQueue } from './management/stored';
import { managementOf, queueNamed } from './queues';

/** It acts on these messages, and on no others. */
export interface Change {
  readonly from: string;
  readonly messages: readonly { readonly messageId: string; readonly origin?: string }[];
  /** `origin` sends each dead letter back to where it died, and `nowhere` deletes. */
  readonly to: { readonly queue: string } | 'origin' | 'nowhere';
}

export interface Outcome {
  readonly done: number;
  /** Of the others. */
  readonly left: readonly { readonly count: number; readonly reason: string }[];
}

const GONE = 'no longer waiting there';

/** Throws where the broker cannot be asked to change that queue, with what to enable. */
export async function requireChangeable(connection: BrokerConnection, from: string): Promise<QueueListing> {
  if (connection.settings.readOnly) throw readOnlyRefusal(connection.url.host);
  const management = managementOf(connection);
  const listing = await management.queues();
  const queue = listing.queues.find(({ name }) => name === from);
  management.requireChanges(queue ?? { name: from });
  if (listing.isHidden) throw new BrokerError(listing.advice?.text);
  if (!queue) throw noSuchQueue(from, listing);
  return listing;
}

function whyNotReplayed(
  origin: string | undefined,
  from: string,
  { queues }: QueueListing,
  makesQueues: boolean,
): string | undefined {
  if (origin === undefined) return 'which do not say where they came from';
  const { type, name } = Destination.parse(origin);
  if (type !== 'queue')
    return `from a subscription to ${name}, and a replay would reach every subscriber. Move them to a queue`;
  if (name === from) return 'already where they came from';
  const isThere = queues.some((queue) => queue.name === name) || (makesQueues && !hasSyntaxInName(name));
  return isThere ? undefined : `from ${name}, which the broker no longer has`;
}

function grouped<K>(messages: Change['messages'], keyOf: (message: Change['messages'][number]) => K): Map<K, string[]> {
  const groups = new Map<K, string[]>();
  for (const message of messages) {
    const ids = groups.get(keyOf(message)) ?? [];
    ids.push(message.messageId);
    groups.set(keyOf(message), ids);
  }
  return groups;
}

async function prepareTarget(
  management: Management,
  text: string,
  from: string,
  { queues }: QueueListing,
): Promise<string> {
  const target = queueNamed(text);
  if (target === from) throw new BrokerError(`The messages are in ${from} already.`);
  if (!queues.some(({ name }) => name === target)) await management.makeQueue(target);
  return target;
}

/** Has the broker move, replay or delete messages by their ids. */
export async function changeMessages(
  connection: BrokerConnection,
  { from, messages, to }: Change,
  onProgress: (done: number) => void,
): Promise<Outcome> {
  const listing = await requireChangeable(connection, from);
  const management = managementOf(connection);
  const left: { count: number; reason: string }[] = [];
  let done = 0;
  const onDone = (count: number): void => {
    done += count;
    onProgress(done);
  };
  const transfer = async (ids: readonly string[], target: string | undefined): Promise<void> => {
    try {
      await management.transfer({ from, ids, to: target, isReplay: to === 'origin', onDone });
    } catch (error) {
      if (done === 0) throw error;
      throw new BrokerError(
        `${(error as Error).message} Done before that: ${String(done)} of ${String(messages.length)}.`,
      );
    }
  };

  if (to === 'origin') {
    // ActiveMQ Classic may delete an idle queue, and its consumers make it again.
    const makesQueues = connection.dialect.hasTemporaries;
    for (const [origin, ids] of grouped(messages, (message) => message.origin)) {
      const reason = whyNotReplayed(origin, from, listing, makesQueues);
      if (reason === undefined) await transfer(ids, Destination.parse(origin ?? '').name);
      else left.push({ count: ids.length, reason });
    }
  } else {
    const target = to === 'nowhere' ? undefined : await prepareTarget(management, to.queue, from, listing);
    await transfer(
      messages.map(({ messageId }) => messageId),
      target,
    );
  }
  const gone = messages.length - done - left.reduce((sum, { count }) => sum + count, 0);
  return { done, left: gone > 0 ? [...left, { count: gone, reason: GONE }] : left };
}

export function describeOutcome(verb: string, { done, left }: Outcome): string {
  const total = left.reduce((sum, { count }) => sum + count, done);
  const reasons = left.map(({ count, reason }) => `Left alone: ${String(count)}, ${reason}.`);
  return [`${verb}: ${String(done)} of ${String(total)} done.`, ...reasons].join(' ');
}
