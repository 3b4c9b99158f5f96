import { systemClock } from '../../engine/clock';
import { watchedDestination } from '../../engine/watched';
import { moveMessages } from '../../messaging/admin/moves';
import { browse, listQueues } from '../../messaging/admin/queues';
import { watch, type Watch } from '../../messaging/admin/watch';
import { Destination } from '../../messaging/destination';
import { TRACE_TOPIC } from '../../trace/remote';
import { propertiesOf, seenMessage, type SeenMessage } from '../../trace/wire/message';
import { fromJson } from '../../values/json';
import type { Value } from '../../values/value';
import type { WorkerApi } from '../run/protocol';
import { mainConnection } from './connections';
import { batched, post, warn } from './page';

/** Nobody reads a list that moves faster, and drawing it takes from taking messages in. */
const SEEN_BATCH_MS = 100;
const onSeen = batched<SeenMessage>((messages) => post({ type: 'seen', messages }), SEEN_BATCH_MS);
let watches: Watch[] = [];
let jvms: Watch | undefined;

export const monitoring: Pick<WorkerApi, 'watch' | 'queues' | 'browse' | 'move' | 'resend' | 'followJvms'> = {
  async watch(uris) {
    const destinations = uris.map(watchedDestination);
    await Promise.all(watches.map((one) => one.stop()));
    watches = [];
    for (const destination of destinations)
      watches.push(
        await watch(
          mainConnection(),
          destination,
          (message) => onSeen(seenMessage(message, systemClock.now())),
          (text) => post({ type: 'gap', text }),
        ),
      );
    return watches.map(({ mode, advice }) => ({ mode, advice }));
  },
  queues: () => listQueues(mainConnection()),
  browse: async (name) =>
    (await browse(mainConnection(), name)).map((message) => seenMessage(message, message.timestamp)),
  move: (move) =>
    moveMessages(mainConnection(), move, (progress) =>
      post({ type: 'progress', done: progress.moved + progress.skipped }),
    ),
  async resend(messages) {
    for (const [index, seen] of messages.entries()) {
      const { destination, replyTo, bodyType, body, expiration, timestamp } = seen;
      // A temporary queue has gone with its owner.
      const answersTo = replyTo === undefined || replyTo.startsWith('temp-') ? undefined : Destination.parse(replyTo);
      const content = bodyType === 'map' ? (fromJson(JSON.parse(body as string)) as Map<string, Value>) : body;
      await mainConnection().send(
        Destination.parse(destination),
        {
          ...seen,
          body: content,
          properties: propertiesOf(seen),
          replyTo: answersTo,
          expiration: expiration > timestamp ? Date.now() + expiration - timestamp : 0,
        },
        warn,
      );
      post({ type: 'progress', done: index + 1 });
    }
  },
  async followJvms(isOn) {
    await jvms?.stop();
    jvms = isOn
      ? await watch(
          mainConnection(),
          new Destination('topic', TRACE_TOPIC),
          ({ body }) => typeof body === 'string' && post({ type: 'jvm', json: body }),
        )
      : undefined;
  },
};
