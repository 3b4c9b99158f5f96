import { Eye, Square, TextCursorInput, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasWildcard } from '../../../expressions/wildcards';
import { hasSyntaxInName } from '../../../messaging/read-only';
import { attempt } from '../../kit/notices';
import { prompt } from '../../kit/prompt';
import { AdviceNote } from './AdviceNote';
import { brokerName } from './changes';
import { useMonitor, watch } from './store';

const QUEUE = 'jms:queue:';
const ALL_QUEUES = `${QUEUE}>`;
const ALL_TOPICS = 'jms:topic:>';
const TITLES = new Map([
  [ALL_QUEUES, 'all queues'],
  [ALL_TOPICS, 'all topics'],
]);

const titleOf = (uri: string): string => TITLES.get(uri) ?? uri.replace(/^jms:(queue:)?/, '');
const watchedUris = (): string[] => useMonitor.getState().watching.map(({ uri }) => uri);

/** What the user has allowed for a destination lasts while it is watched. A refusal leaves the earlier ones on. */
async function watchOnly(uris: readonly string[], ...newlyAllowed: string[]): Promise<void> {
  const before = watchedUris();
  const allowed = useMonitor.getState().watching.flatMap(({ uri, isAllowed }) => (isAllowed ? uri : []));
  try {
    await watch([...new Set(uris)], [...allowed, ...newlyAllowed]);
  } catch (error) {
    await watch(before, allowed);
    throw error;
  }
}

/** It leaves the queues for the list in which the messages will appear. */
async function startWatching(uris: readonly string[]): Promise<void> {
  await watchOnly(uris);
  useMonitor.setState(({ tab }) => ({ tab: tab === 'queues' ? 'messages' : tab }));
}

const stopWatching = (uri: string): Promise<void> => watchOnly(watchedUris().filter((other) => other !== uri));

function askWhatToWatch(): void {
  prompt({
    title: 'Watch by name',
    description:
      'Endpoints of queues, topics or exchanges, with spaces between them. * stands for a word, > for the rest.',
    submitLabel: 'Watch',
    field: { label: 'Destinations to watch', placeholder: 'jms:topic:prices.> spring-rabbitmq:orders?routingKey=#' },
    onSubmit: (text) => startWatching([...watchedUris(), ...text.split(/\s+/)]),
  });
}

export function WatchQueueButton({ name }: { name: string }): ReactNode {
  const uri = QUEUE + name;
  const isBusy = useMonitor((state) => state.isChangingWatch);
  const isWatched = useMonitor(({ watching }) => watching.some((one) => one.uri === uri));
  const isAmongAll = useMonitor(({ watching }) => watching.some((one) => one.uri === ALL_QUEUES));
  if (isAmongAll) return <small>Watched</small>;
  // To a broker, such a name means other queues than this one.
  if (hasWildcard(name) || hasSyntaxInName(name)) return null;
  return (
    <button
      className="link"
      aria-label={`${isWatched ? 'Stop watching' : 'Watch'} ${name}`}
      disabled={isBusy}
      onClick={(event) => {
        event.stopPropagation();
        attempt(() => (isWatched ? stopWatching(uri) : startWatching([...watchedUris(), uri])));
      }}
    >
      {isWatched ? <Square /> : <Eye />} {isWatched ? 'Stop' : 'Watch'}
    </button>
  );
}

function WatchEverythingButton({ isPrimary }: { isPrimary: boolean }): ReactNode {
  const isBusy = useMonitor((state) => state.isChangingWatch);
  return (
    <button
      className={isPrimary ? 'button primary' : 'button'}
      title="Every queue and topic. Watching takes no message from its consumers."
      disabled={isBusy}
      onClick={() => attempt(() => startWatching([ALL_QUEUES, ALL_TOPICS]))}
    >
      <Eye /> Watch everything
    </button>
  );
}

function Watched(): ReactNode {
  const watching = useMonitor((state) => state.watching);
  const isBusy = useMonitor((state) => state.isChangingWatch);
  const isLive = watching.every(({ mode }) => mode === 'live');
  return (
    <>
      <span className={isLive ? 'chip answered' : 'chip waiting'}>{isLive ? 'Live' : 'Incomplete'}</span>
      <ul className="line watched" aria-label="Watched">
        {watching.map(({ uri }) => (
          <li key={uri} title={uri}>
            <span className="ellipsis">{titleOf(uri)}</span>
            <button
              aria-label={`Leave out ${titleOf(uri)}`}
              disabled={isBusy}
              onClick={() => attempt(() => stopWatching(uri))}
            >
              <X />
            </button>
          </li>
        ))}
      </ul>
      <button className="button" disabled={isBusy} onClick={() => attempt(() => watch([]))}>
        <Square /> Stop watching
      </button>
    </>
  );
}

export function WatchControls(): ReactNode {
  const watching = useMonitor((state) => state.watching);
  const seesAll = [ALL_QUEUES, ALL_TOPICS].every((uri) => watching.some((one) => one.uri === uri));
  return (
    <>
      {watching.length > 0 && <Watched />}
      {!seesAll && <WatchEverythingButton isPrimary={watching.length === 0} />}
      <button className="button" onClick={askWhatToWatch}>
        <TextCursorInput /> Watch by name…
      </button>
    </>
  );
}

export function RepliesNote(): ReactNode {
  const watching = useMonitor((state) => state.watching);
  if (watching.length === 0 || watching.some(({ uri }) => uri === ALL_QUEUES)) return null;
  return <AdviceNote advice={{ text: 'Replies come by queues of their own. Watch everything to see them.' }} />;
}

/** What keeps each destination from being seen whole, and what the user may allow for a better look. */
export function WatchNotes(): ReactNode {
  const watching = useMonitor((state) => state.watching);
  const allow = (uri: string, sideEffect: string): void =>
    prompt({
      title: `Change ${brokerName()} to watch ${titleOf(uri)}?`,
      description: sideEffect,
      submitLabel: 'Allow',
      onSubmit: () => watchOnly(watchedUris(), uri),
    });
  // Several queues of one broker have the same obstacle.
  const noted = watching.filter(
    ({ advice, sideEffect }, at) => sideEffect ?? watching.findIndex((one) => one.advice?.text === advice?.text) === at,
  );
  return noted.map(({ uri, advice, sideEffect }) => (
    <AdviceNote key={uri} advice={advice}>
      {sideEffect && (
        <button className="link" onClick={() => allow(uri, sideEffect)}>
          See every message of {titleOf(uri)}…
        </button>
      )}
    </AdviceNote>
  ));
}
