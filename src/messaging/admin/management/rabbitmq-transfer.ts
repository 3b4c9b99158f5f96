import type { AmqpChannel, Held } from '../../amqp/channel';
import { BrokerError } from '../../broker-settings';
import type { Transfer } from './management';
import { fingerprintOf, hasOtherRecipients } from './rabbitmq-messages';

const BATCH = 200;

/** The id of a message is its fingerprint, and then which of those alike it is. */
export const idOf = (fingerprint: string, nth: number): string => `${fingerprint}-${String(nth)}`;

/** Takes messages from the head until it has those that were shown. The others go back when the channel closes. */
async function* wanted(channel: AmqpChannel, { from, ids }: Transfer): AsyncGenerator<Held> {
  const missing = new Map<string, number>();
  for (const fingerprint of ids.map((id) => id.replace(/-\d+$/, '')))
    missing.set(fingerprint, (missing.get(fingerprint) ?? 0) + 1);
  for (let left = await channel.depthOf(from); left > 0 && missing.size > 0; left--) {
    const held = await channel.get(from);
    if (!held) return;
    const fingerprint = await fingerprintOf(held);
    const count = missing.get(fingerprint);
    // Showing a message marked it. One without the mark came later, however alike it is.
    if (count === undefined || !held.isRedelivered) continue;
    if (count > 1) missing.set(fingerprint, count - 1);
    else missing.delete(fingerprint);
    yield held;
  }
}

function requireOneRecipient(held: Held): void {
  if (hasOtherRecipients(held))
    throw new BrokerError(
      'A message has a CC header, so a move would also send it to other queues. It and those after it stay.',
    );
}

/** If Signalbox dies, each batch has happened or has not. */
export async function transferInTransactions(channel: AmqpChannel, transfer: Transfer): Promise<void> {
  const { to, onDone } = transfer;
  await channel.useTransactions();
  let uncommitted = 0;
  const commit = async (): Promise<void> => {
    await channel.commit();
    onDone(uncommitted);
    uncommitted = 0;
  };
  for await (const held of wanted(channel, transfer)) {
    if (to !== undefined) {
      requireOneRecipient(held);
      channel.publish(to, held);
    }
    channel.acknowledge(held);
    if (++uncommitted === BATCH) await commit();
  }
  await commit();
}

/** For a queue that may refuse: a commit would then keep the acknowledgement, and lose the message. */
export async function transferOneByOne(channel: AmqpChannel, transfer: Transfer, to: string): Promise<void> {
  await channel.useConfirms();
  for await (const held of wanted(channel, transfer)) {
    requireOneRecipient(held);
    if (!(await channel.publishConfirmed(to, held)))
      throw new BrokerError(`The queue ${to} is full. The rest stay in ${transfer.from}.`);
    channel.acknowledge(held);
    transfer.onDone(1);
  }
}
