import { shortName } from '../conversations';
import { textOf, type SeenMessage } from '../message';
import { check, replyQueue, WINDOW, type Evidence, type Report } from './diagnosis';
import { deadLetters } from './dead-letters';
import { expiredOnArrival, selectorsThatMiss } from './traffic';
import { EXPIRED, NO_CONSUMER, NO_REPLY, REPLY_TO_DROPPED, SELECTOR, UNKNOWN_ID, WRONG_QUEUE } from './problems';

// Requests that got no reply, while every reply would have been seen: on the broker, or in the requester's JVM.

/** How long a request with no time to live is waited for: Camel's default. */
const PATIENCE_MS = 20_000;

const sameBody = (a: SeenMessage, b: SeenMessage): boolean => textOf(a, 1000) === textOf(b, 1000);

function grouped(
  messages: readonly SeenMessage[],
  keyOf: (message: SeenMessage) => string | undefined,
): Map<string | undefined, SeenMessage[]> {
  const groups = new Map<string | undefined, SeenMessage[]>();
  for (const message of messages) {
    const key = keyOf(message);
    if (key !== undefined && !groups.get(key)?.push(message)) groups.set(key, [message]);
  }
  return groups;
}

/** `next` has the request's id, and went somewhere else than its reply queue. */
function explainDetour(request: SeenMessage, next: SeenMessage, report: Report): void {
  if (next.replyTo !== undefined || !sameBody(next, request)) {
    const evidence = `The request asked for ${replyQueue(request.replyTo)}, and a message with its id went to ${shortName(next.destination)}.`;
    return report(WRONG_QUEUE, next, evidence, request.destination);
  }
  const lost = request.names.filter((name) => !next.names.includes(name));
  const without = lost.length > 0 ? `, and without ${lost.join(', ')}` : '';
  report(
    REPLY_TO_DROPPED,
    next,
    `It went on to ${shortName(next.destination)} with no JMSReplyTo${without}.`,
    request.destination,
  );
}

function explainStray(request: SeenMessage, stray: SeenMessage, report: Report): void {
  const evidence = `The request has the id ${request.correlationId ?? request.messageId}, and what came to its reply queue has ${stray.correlationId ?? 'none'}.`;
  report(UNKNOWN_ID, stray, evidence, request.destination);
}

function explainSilence(request: SeenMessage, { queueAt }: Evidence, report: Report): void {
  const { name = '', consumers } = queueAt(request.destination) ?? {};
  if (consumers === 0)
    return report(NO_CONSUMER, request, `A request had no reply, and the broker counts no consumer on ${name}.`);
  const count =
    consumers === undefined
      ? 'The broker does not say whether the queue has consumers.'
      : `Consumers on the queue: ${String(consumers)}.`;
  report(NO_REPLY, request, `No reply came to ${replyQueue(request.replyTo)}. ${count}`);
}

export const unanswered = check(
  (evidence, report) => {
    const { store, messages, now, seesAll, seesAllSince = 0, hasFound } = evidence;
    if (!seesAll && !messages.some((message) => store.witnessOf(message))) return;
    const unpaired = messages.filter((message) => !store.conversationOf(message));
    const byId = grouped(unpaired, ({ correlationId }) => correlationId);
    const byDestination = grouped(unpaired, ({ destination }) => destination);
    for (const { request: first, replies, passedOn } of store.conversations.slice(-WINDOW)) {
      const witness = store.witnessOf(first);
      const sawAll = seesAll && first.at >= seesAllSince;
      if (!sawAll && !witness) continue;
      const isOverdue = now > (first.expiration > 0 ? first.expiration : first.at + PATIENCE_MS);
      const isExplained = hasFound(SELECTOR, first.destination) || hasFound(EXPIRED, first.destination);
      if (replies.length > 0 || !isOverdue || isExplained) continue;
      // A request that was passed on whole is the next queue's to answer.
      const request = passedOn && sameBody(passedOn, first) ? passedOn : first;
      const withItsId = [first.correlationId, first.messageId].flatMap((id) => byId.get(id) ?? []);
      const related = passedOn && request === first ? [passedOn] : withItsId;
      const next = related.find(({ at }) => at >= request.at);
      const stray = byDestination.get(first.replyTo)?.findLast(({ at }) => at >= request.at);
      if (next) explainDetour(request, next, report);
      else if (stray) explainStray(request, stray, report);
      else if (sawAll || witness === 'requester') explainSilence(request, evidence, report);
    }
  },
  [deadLetters, expiredOnArrival, selectorsThatMiss],
);
