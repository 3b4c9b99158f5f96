import { systemClock } from '../engine/running/clock';
import type { TraceEvent } from '../trace/events';
import type { Question, WorkerApi, WorkerMessage } from './protocol';

// How the worker speaks to the page.

const BATCH_MS = 12;

export const post = (message: WorkerMessage): void => postMessage(message);

export function batched<T>(send: (items: T[]) => void, pause = BATCH_MS): (item: T) => void {
  const batch: T[] = [];
  return (item) => void (batch.push(item) === 1 && setTimeout(() => send(batch.splice(0)), pause));
}

export const onTrace = batched<TraceEvent>((events) => post({ type: 'trace', events }));
export const warn = (text: string): void =>
  onTrace({ type: 'log', at: systemClock.now(), level: 'WARN', logger: 'broker', text });

const waiting = new Map<
  string,
  { promise: Promise<string | undefined>; resolve: (given: string | undefined) => void }
>();

/** Resolves to undefined where the user says no. Those who ask the same at once share the answer. */
export function ask(question: Question): Promise<string | undefined> {
  const known = waiting.get(question.subject);
  if (known) return known.promise;
  let resolve: (given: string | undefined) => void = () => undefined;
  const promise = new Promise<string | undefined>((settle) => (resolve = settle));
  waiting.set(question.subject, { promise, resolve });
  post({ type: 'question', question });
  return promise;
}

export const answer: WorkerApi['answer'] = (subject, given) => {
  waiting.get(subject)?.resolve(given);
  waiting.delete(subject);
};
