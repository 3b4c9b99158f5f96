import { shortName } from '../conversations';
import type { SeenMessage } from '../message';
import type { WireStore } from '../store';
import * as checks from './checks';
import {
  WINDOW,
  type Check,
  type Diagnosis,
  type Evidence,
  type Problem,
  type Report,
  type Situation,
} from './diagnosis';

const inTurn = (check: Check): Check[] => [...check.after.flatMap(inTurn), check];
const CHECKS = new Set(Object.values(checks).flatMap(inTurn));

const isDeadLetter = ({ origin, destination }: SeenMessage): boolean =>
  origin !== undefined && /DLQ|dead|Expiry/i.test(destination);

const keyOf = ({ kind }: Problem, destination: string): string => `${kind} ${shortName(destination)}`;

/** What is going wrong, from what a watcher saw and what the broker says of its queues. */
export function diagnose(store: WireStore, situation: Situation): Diagnosis[] {
  const found = new Map<string, Diagnosis>();
  const report: Report = (problem, message, evidence, destination = message.destination) => {
    const count = (found.get(keyOf(problem, destination))?.count ?? 0) + 1;
    found.set(keyOf(problem, destination), { ...problem, destination, evidence, message, count });
  };
  const newest = store.messages.slice(-WINDOW);
  const queues = new Map(situation.queues.map((queue) => [`queue://${queue.name}`, queue]));
  const evidence: Evidence = {
    ...situation,
    store,
    messages: newest.filter((message) => !isDeadLetter(message)),
    deadLetters: newest.filter(isDeadLetter),
    queueAt: (destination) => queues.get(destination),
    hasFound: (problem, destination) => found.has(keyOf(problem, destination)),
  };
  for (const { look } of CHECKS) look(evidence, report);
  return [...found.values()].sort((a, b) => b.message.at - a.message.at);
}
