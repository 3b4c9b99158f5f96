import { systemClock } from '../engine/running/clock';
import { watchedDestination } from '../engine/watched';
import { changeMessages, requireChangeable } from '../messaging/admin/changes';
import { answersAt, usualManagementOf } from '../messaging/admin/management/http';
import { SideEffect } from '../messaging/admin/management/management';
import { browse, listQueues } from '../messaging/admin/queues';
import { watch } from '../messaging/admin/watch';
import type { Watch } from '../messaging/admin/watching/watcher';
import { Destination } from '../messaging/destination';
import type { StoredMessage } from '../messaging/jms-message';
import { TRACE_TOPIC } from '../trace/remote';
import { copyOf } from '../trace/wire/copy';
import { seenMessage, type SeenMessage } from '../trace/wire/message';
import type { Resending, WorkerApi } from './protocol';
import { mainConnection } from './connections';
import { batched, post, warn } from './page';

/** Nobody reads a list that moves faster, and drawing it takes from taking messages in. */
const SEEN_BATCH_MS = 100;
const onSeen = batched<SeenMessage>((messages) => post({ type: 'seen', messages }), SEEN_BATCH_MS);
const onMessage = (message: StoredMessage): void => onSeen(seenMessage(message, systemClock.now()));
const onGap = (text: string): void => post({ type: 'gap', text });
const onJvmGap = (text: string): void => post({ type: 'jvmGap', text });
const onProgress = (done: number): void => post({ type: 'progress', done });

let watches: (Watch & { readonly uri: string; readonly isAllowed: boolean })[] = [];
let jvms: Watch | undefined;

async function stopWatching(): Promise<void> {
  const stopping = watches.map((one) => one.stop());
  watches = [];
  await Promise.all(stopping);
}

/** The copy goes first, so a failure in between leaves two and never none. */
async function resend({ message, to, properties, removesFrom: from }: Resending): Promise<void> {
  const connection = mainConnection();
  const copy = copyOf(message, new Map(properties));
  if (from !== undefined) await requireChangeable(connection, from);
  await connection.send(Destination.parse(to), copy, warn);
  if (from === undefined) return;
  const { done } = await changeMessages(connection, { from, messages: [message], to: 'nowhere' }, onProgress);
  if (done === 0) throw new Error(`The copy was sent, but the original was no longer waiting in ${from}.`);
}

type Monitoring = 'watch' | 'queues' | 'browse' | 'changeMessages' | 'resend' | 'replay' | 'followJvms';

export const monitoring: Pick<WorkerApi, Monitoring | 'usualManagement' | 'managementAnswersAt'> = {
  async watch(uris, allowed) {
    const wanted = uris.map((uri) => ({ uri, destination: watchedDestination(uri), isAllowed: allowed.includes(uri) }));
    // Watching one more must leave no gap in the others. One that ends may end what they share, so then all begin anew.
    const onlyAdds = watches.every(
      ({ uri, isAllowed }, at) => wanted[at]?.uri === uri && wanted[at].isAllowed === isAllowed,
    );
    if (!onlyAdds) await stopWatching();
    try {
      for (const { uri, destination, isAllowed } of wanted.slice(watches.length)) {
        const begun = await watch(mainConnection(), destination, onMessage, { onGap, isAllowed });
        watches.push(Object.assign(begun, { uri, isAllowed }));
      }
    } catch (error) {
      await stopWatching();
      throw error;
    }
    return watches.map(({ mode, advice, sideEffect }) => ({ mode, advice, sideEffect }));
  },
  async queues() {
    const listing = await listQueues(mainConnection());
    const polled = watches.flatMap(({ waiting }) => waiting ?? []);
    return polled.length > 0 ? { ...listing, waiting: new Set(polled.flatMap((waiting) => [...waiting()])) } : listing;
  },
  async browse(queue, count, isAllowed) {
    try {
      const { messages, advice } = await browse(mainConnection(), queue, count, isAllowed);
      return { messages: messages.map((message) => seenMessage(message, message.timestamp)), advice };
    } catch (error) {
      if (error instanceof SideEffect) return { messages: [], sideEffect: error.message };
      throw error;
    }
  },
  changeMessages: (change) => changeMessages(mainConnection(), change, onProgress),
  resend,
  async replay(messages) {
    for (const [index, seen] of messages.entries()) {
      await mainConnection().send(Destination.parse(seen.destination), copyOf(seen), warn);
      onProgress(index + 1);
    }
  },
  usualManagement: () => usualManagementOf(mainConnection()),
  managementAnswersAt: (address) => answersAt(mainConnection(), address),
  async followJvms(isOn) {
    await jvms?.stop();
    const onEvents = ({ body }: StoredMessage): void => {
      if (typeof body === 'string') post({ type: 'jvm', json: body });
    };
    jvms = isOn
      ? await watch(mainConnection(), new Destination('topic', TRACE_TOPIC), onEvents, { onGap: onJvmGap })
      : undefined;
  },
};
