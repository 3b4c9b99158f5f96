import { shortName } from '../conversations';
import type { SeenMessage } from '../message';
import type { WireStore } from '../store';
import { answered } from './answered';
import { deadLetters } from './dead-letters';
import { KINDS, WINDOW, type Check, type Diagnosis, type Evidence, type Report, type Situation } from './diagnosis';
import { leftWaiting } from './left-waiting';
import { expiredOnArrival, repeats, selectorsThatMiss, textAsBytes } from './traffic';
import { unanswered } from './unanswered';

/** A later one may stand back for what an earlier one has found. */
const CHECKS: readonly Check[] = [
  deadLetters,
  expiredOnArrival,
  textAsBytes,
  repeats,
  leftWaiting,
  selectorsThatMiss,
  answered,
  unanswered,
];

const isDeadLetter = ({ origin, destination }: SeenMessage): boolean =>
  origin !== undefined && /DLQ|dead|Expiry/i.test(destination);

const keyOf = (kind: Diagnosis['kind'], destination: string): string => `${kind} ${shortName(destination)}`;

/** What is going wrong, from what a watcher saw and what the broker says of its queues. */
export function diagnose(store: WireStore, situation: Situation): Diagnosis[] {
  const found = new Map<string, Diagnosis>();
  const report: Report = (kind, message, evidence, destination = message.destination) => {
    const [title, fix] = KINDS[kind];
    const count = (found.get(keyOf(kind, destination))?.count ?? 0) + 1;
    found.set(keyOf(kind, destination), { kind, title, fix, destination, evidence, message, count });
  };
  const newest = store.messages.slice(-WINDOW);
  const queues = new Map(situation.queues.map((queue) => [`queue://${queue.name}`, queue]));
  const evidence: Evidence = {
    ...situation,
    store,
    messages: newest.filter((message) => !isDeadLetter(message)),
    deadLetters: newest.filter(isDeadLetter),
    queueAt: (destination) => queues.get(destination),
    hasFound: (kind, destination) => found.has(keyOf(kind, destination)),
  };
  for (const check of CHECKS) check(evidence, report);
  return [...found.values()].sort((a, b) => b.message.at - a.message.at);
}
