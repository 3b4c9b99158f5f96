import type { BrokerConnection } from '../../broker-connection';
import type { Destination } from '../../destination';
import type { StoredMessage } from '../../jms-message';
import type { Advice } from '../management/management';

/** `live` is a copy of every message. `polled` sees only what lies in a queue when it looks. */
export interface WatchStatus {
  readonly mode: 'live' | 'polled' | 'none';
  readonly advice?: Advice;
  /** What would change on the broker if the user allowed a better look. */
  readonly sideEffect?: string;
}

export interface Watch extends WatchStatus {
  /** The ids of the messages that lay in their queues at the last look. */
  readonly waiting?: () => Iterable<string>;
  stop(): Promise<void>;
}

export interface Watcher {
  readonly connection: BrokerConnection;
  readonly destination: Destination;
  /** The user has agreed to the `sideEffect` of an earlier try. */
  readonly isAllowed: boolean;
  readonly onMessage: (message: StoredMessage) => void;
  /** Hears when messages are missed. */
  readonly onGap: (text: string) => void;
}

export const notWatched = (advice: Advice): Watch => ({ mode: 'none', advice, stop: () => Promise.resolve() });

/** A read-only profile is not asked. */
export const offered = ({ connection }: Watcher, sideEffect: string): Pick<WatchStatus, 'sideEffect'> =>
  connection.settings.readOnly ? {} : { sideEffect };

export const hasLeave = ({ connection, isAllowed }: Watcher): boolean => isAllowed && !connection.settings.readOnly;

const LOOK_MS = 1000;

/** Does the work about once a second. A failure is told once, until the work succeeds again. */
export function repeat(
  { destination, onGap }: Watcher,
  work: () => Promise<void>,
  firstPause = LOOK_MS,
): () => Promise<void> {
  let isStopped = false;
  let isFailing = false;
  let working = Promise.resolve();
  const again = async (): Promise<void> => {
    try {
      await work();
      isFailing = false;
    } catch (error) {
      if (!isFailing && !isStopped)
        onGap(`${(error as Error).message} What passes ${destination.toString()} meanwhile may not be shown.`);
      isFailing = true;
    }
    if (!isStopped) timer = setTimeout(start, LOOK_MS);
  };
  const start = (): void => void (working = again());
  let timer = setTimeout(start, firstPause);
  return () => {
    isStopped = true;
    clearTimeout(timer);
    return working;
  };
}
