import type { QueueInfo } from '../../../messaging/admin/management/management';
import { shortName } from '../conversations';
import type { SeenMessage } from '../message';
import type { WireStore } from '../store';

export interface Problem {
  readonly kind: string;
  readonly title: string;
  readonly fix: string;
}

export interface Diagnosis extends Problem {
  readonly destination: string;
  /** Of the latest case. */
  readonly evidence: string;
  readonly message: SeenMessage;
  readonly count: number;
}

export interface Situation {
  readonly now: number;
  readonly queues: readonly QueueInfo[];
  /** Whether every reply would have been seen. Without that, a missing one proves nothing. */
  readonly seesAll: boolean;
  /** Where that was not so from the start. */
  readonly seesAllSince?: number;
  /** The ids of the messages that lay in their queues at the last look, where those are looked into. */
  readonly waiting?: ReadonlySet<string>;
}

/** What a check is given. */
export interface Evidence extends Situation {
  readonly store: WireStore;
  /** The newest that are no dead letters, oldest first. */
  readonly messages: readonly SeenMessage[];
  readonly deadLetters: readonly SeenMessage[];
  readonly queueAt: (destination: string) => QueueInfo | undefined;
  /** Whether an earlier check has found that. */
  readonly hasFound: (problem: Problem, destination: string) => boolean;
}

export type Report = (problem: Problem, message: SeenMessage, evidence: string, destination?: string) => void;

export interface Check {
  readonly look: (evidence: Evidence, report: Report) => void;
  /** Those that it may stand back for, and that therefore look first. */
  readonly after: readonly Check[];
}

export const check = (look: Check['look'], after: readonly Check[] = []): Check => ({ look, after });

/** Only so many of the newest messages are looked at. */
export const WINDOW = 20_000;
/** A message that has waited so long is not merely on its way. */
export const STUCK_MS = 3000;

/** A reply queue, as a sentence names it. */
export const replyQueue = (destination = ''): string =>
  destination.startsWith('temp-') ? 'a temporary queue' : shortName(destination);

export const seconds = (time: number): string => `${(time / 1000).toFixed(1)} s`;
