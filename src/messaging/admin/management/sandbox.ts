import type { BrokerConnection } from '../../broker-connection';
import { answerQueue, collect } from '../questions';
import { browseExisting, statistics } from './classic-stomp';
import { batchesOf, onePerConnection, type Management, type Transfer } from './management';

const TRANSFERS = '/queue/Signalbox.Transfer';
const BATCH = 5000;

async function transfer(connection: BrokerConnection, { from, ids, to, isReplay, onDone }: Transfer): Promise<void> {
  for (const batch of batchesOf(ids, BATCH)) {
    const { destination, address } = answerQueue();
    const body = JSON.stringify({ from, ids: batch, to, isReplay });
    const [answer] = await collect(connection, {
      subscription: { destination },
      patience: { first: 30_000, next: 0 },
      isLast: () => true,
      begin: () => connection.ask({ destination: TRANSFERS, headers: { 'reply-to': address }, body }),
    });
    onDone(Number(answer?.properties.get('done') ?? 0));
  }
}

/** Its messages came over STOMP, so STOMP shows them whole. Looking makes no queue there. */
export const sandboxManagement = onePerConnection((connection): Management => ({
  queues: async () => ({ queues: await statistics(connection, 300) }),
  browse: async (queue, count) => ({ messages: await browseExisting(connection, queue, count) }),
  requireChanges: () => undefined,
  makeQueue: () => Promise.resolve(),
  transfer: (asked) => transfer(connection, asked),
  close: () => Promise.resolve(),
}));
