import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Move } from '../../messaging/admin/moves';
import { notify } from '../kit/notices';
import { prompt } from '../kit/Prompt';
import { SANDBOX, useRun } from '../run/run';
import { callWorker } from '../run/worker-client';
import { sampleQueues, useMonitor, wire } from './store';

// What changes a broker. The user confirms each.

/** Grows with each change, so that what was browsed is read again. */
export const useChanges = create(() => ({ count: 0 }));

export function changedQueues(): void {
  useChanges.setState(({ count }) => ({ count: count + 1 }));
  sampleQueues().catch(() => undefined);
}

export const brokerName = (): string =>
  ((broker) => (broker === SANDBOX ? 'the sandbox' : `the real broker at ${broker.url}`))(useRun.getState().broker);
export const canTakeOne = (): boolean =>
  ((connection) => !('server' in connection) || !connection.server.includes('Artemis'))(useRun.getState().connection);

function Progress({ total }: { total: number }): ReactNode {
  const done = useMonitor((state) => state.done);
  return done > 0 && <progress aria-label="Progress" max={total} value={done} />;
}

function confirm(details: Omit<Parameters<typeof prompt>[0], 'children'>, total: number): void {
  useMonitor.setState({ done: 0 });
  prompt({ ...details, children: <Progress total={total} /> });
}

export function confirmMove(from: string, count: number, kind: 'origin' | 'nowhere' | 'queue'): void {
  const [verb, title, what] = {
    origin: ['Replay', `Replay the dead letters in ${from}?`, 'go back to the queues where they died'],
    nowhere: ['Purge', `Purge ${from}?`, 'are deleted for good'],
    queue: ['Move', `Move the messages of ${from}`, 'go to the queue that you name'],
  }[kind] as [string, string, string];
  const onSubmit = async (queue: string): Promise<void> => {
    const to: Move['to'] = kind === 'queue' ? { queue } : kind;
    const { moved, skipped } = await callWorker('move', { from, to, count }).finally(changedQueues);
    notify({
      isPlain: true,
      text: `${verb}: ${String(moved)} of ${String(count)} done.${skipped > 0 ? ` ${String(skipped)} do not say where they came from, and stay.` : ''}`,
    });
  };
  confirm(
    {
      title,
      description: `On ${brokerName()}, the first ${count.toLocaleString('en')} ${what}.${kind === 'nowhere' ? '' : ' Each is removed only once its copy is safe.'}`,
      submitLabel: verb,
      field: kind === 'queue' ? { label: 'To the queue' } : undefined,
      onSubmit,
    },
    count,
  );
}

/** Replies and dead letters are left out: they are what the others lead to. */
export function confirmReplay(): void {
  const messages = wire.messages.filter(
    (message) =>
      !message.destination.startsWith('temp-') &&
      message.origin === undefined &&
      !wire.conversationOf(message)?.replies.includes(message),
  );
  confirm(
    {
      title: 'Replay this traffic?',
      description: `${messages.length.toLocaleString('en')} messages are sent again to ${brokerName()}, in order and without their pauses. Replies and dead letters are not. A request whose reply queue was temporary goes one way.`,
      submitLabel: 'Replay',
      onSubmit: () => callWorker('resend', messages),
    },
    messages.length,
  );
}
