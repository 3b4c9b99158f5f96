import type { ReactNode } from 'react';
import { create } from 'zustand';
import { describeOutcome, type Change } from '../../../messaging/admin/changes';
import { changesOf } from '../../../trace/wire/copy';
import type { SeenMessage } from '../../../trace/wire/message';
import { notify } from '../../kit/notices';
import { prompt } from '../../kit/prompt';
import { SANDBOX, useRun } from '../../state/run/run';
import { callWorker } from '../../../worker/client';
import { sampleQueues, useMonitor } from './store';
import { wire } from '../../state/traffic/wire';

// What changes a broker. The user confirms each.

/** Grows with each change, so that what was browsed is read again. */
export const useChanges = create(() => ({ count: 0 }));

export function changedQueues(): void {
  useChanges.setState(({ count }) => ({ count: count + 1 }));
  void sampleQueues();
}

export function brokerName(): string {
  const { broker } = useRun.getState();
  return broker === SANDBOX ? 'the sandbox' : `the real broker at ${broker.url.replace(/\?.*/s, '')}`;
}

export const countOf = ({ length }: readonly unknown[]): string =>
  length === 1 ? '1 message' : `${length.toLocaleString('en')} messages`;

export function CopyChanges({ changes }: { changes: readonly string[] }): ReactNode {
  return (
    <ul className="copy-changes hint" aria-label="What a copy changes">
      {changes.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}

function Progress({ total }: { total: number }): ReactNode {
  const done = useMonitor((state) => state.done);
  return done > 0 && <progress aria-label="Progress" max={total} value={done} />;
}

function confirm(details: Parameters<typeof prompt>[0], total: number): void {
  useMonitor.setState({ done: 0 });
  const children = (
    <>
      {details.children}
      <Progress total={total} />
    </>
  );
  prompt({ ...details, children });
}

const CHANGES = {
  origin: { verb: 'Replay', fate: 'moves each back to the queue where it died' },
  nowhere: { verb: 'Purge', fate: 'deletes them for good' },
  queue: { verb: 'Move', fate: 'moves them whole to the queue that you name, and makes it if it is new' },
};

export function confirmChange(from: string, chosen: readonly SeenMessage[], kind: keyof typeof CHANGES): void {
  const { verb, fate } = CHANGES[kind];
  const messages = chosen.map(({ messageId, origin }) => ({ messageId, origin }));
  const onSubmit = async (queue: string): Promise<void> => {
    const to: Change['to'] = kind === 'queue' ? { queue } : kind;
    const outcome = await callWorker('changeMessages', { from, messages, to }).finally(changedQueues);
    notify({ text: describeOutcome(verb, outcome), ...(outcome.left.length === 0 && { isPlain: true }) });
  };
  confirm(
    {
      title: `${verb} ${countOf(messages)} of ${from}?`,
      description: `This has ${brokerName()} act on just these: it ${fate}. Others stay, and so do those that come later.`,
      submitLabel: verb,
      field: kind === 'queue' ? { label: 'To the queue' } : undefined,
      onSubmit,
    },
    messages.length,
  );
}

const MAX_LISTED_CHANGES = 8;

/** Replies and dead letters are left out: they are what the others lead to. */
export function confirmReplay(): void {
  const isReply = (message: SeenMessage): boolean =>
    message.destination.startsWith('temp-') || (wire.conversationOf(message)?.replies.includes(message) ?? false);
  const sent = wire.messages.filter((message) => message.origin === undefined && !isReply(message));
  const messages = sent.filter(({ lacks }) => lacks === undefined);
  const partial = sent.filter(({ lacks }) => lacks !== undefined);
  const changes = [...new Set(messages.flatMap(changesOf))];
  const listed =
    changes.length > MAX_LISTED_CHANGES ? [...changes.slice(0, MAX_LISTED_CHANGES), 'And more of that kind.'] : changes;
  const leftOut = partial.length > 0 ? ` Left out, because the body was not seen whole: ${countOf(partial)}.` : '';
  confirm(
    {
      title: 'Replay this traffic?',
      description: `This sends copies of ${countOf(messages)} to ${brokerName()}, in order and without their pauses. Replies and dead letters are not sent.${leftOut} A copy differs:`,
      submitLabel: 'Replay',
      onSubmit: () => callWorker('replay', messages),
      children: <CopyChanges changes={listed} />,
    },
    messages.length,
  );
}
