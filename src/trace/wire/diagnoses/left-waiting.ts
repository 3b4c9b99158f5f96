import type { QueueInfo } from '../../../messaging/admin/management/management';
import { closest } from '../../../model/names';
import type { SeenMessage } from '../message';
import { check, replyQueue, STUCK_MS, type Evidence, type Report } from './diagnosis';
import { NO_CONSUMER, UNKNOWN_ID, WRONG_QUEUE } from './problems';

// A stock broker makes no copies, so what is consumed goes unseen. But a lost request or reply stays where it is.

/** Camel leaves JMSReplyTo on a reply too, but gives only a request a time to live. */
function isReply({ correlationId, replyTo, destination, expiration }: SeenMessage): boolean {
  if (correlationId === undefined) return false;
  return replyTo === undefined || replyTo === destination || (correlationId.startsWith('Camel-') && expiration === 0);
}

function explainRequest(
  request: SeenMessage,
  { name, consumers }: QueueInfo,
  { queues }: Evidence,
  report: Report,
): void {
  if (consumers !== 0) return;
  const served = queues.filter((queue) => (queue.consumers ?? 0) > 0).map((queue) => queue.name);
  const similar = closest(name, served);
  const hint = similar === undefined ? '' : ` There is one on ${similar}: is the name misspelt?`;
  report(NO_CONSUMER, request, `A request waits in ${name}, and the broker counts no consumer there.${hint}`);
}

function explainReply(
  reply: SeenMessage,
  { name, consumers, inFlight, selectors = [] }: QueueInfo,
  report: Report,
): void {
  const { correlationId = '', replyTo, destination } = reply;
  const byId = selectors.filter((selector) => selector.includes('JMSCorrelationID'));
  if (byId.some((selector) => selector.includes(correlationId))) return;
  const start = `A reply with the id ${correlationId} waits in ${name}`;
  if (byId.length > 0)
    return report(
      UNKNOWN_ID,
      reply,
      `${start}, whose consumers select other ids: ${byId.slice(0, 3).join('; ').slice(0, 300)}.`,
    );
  if (replyTo === destination && (consumers === 0 || inFlight === 0))
    return report(UNKNOWN_ID, reply, `${start}, its own reply queue, and no requester takes it.`);
  if (consumers !== 0) return;
  const cause = replyTo
    ? `Its request asked for ${replyQueue(replyTo)}.`
    : 'Its requester listens elsewhere, or waited here for another id and has gone.';
  report(WRONG_QUEUE, reply, `${start}, which nothing consumes. ${cause}`);
}

export const leftWaiting = check((evidence, report) => {
  const { messages, waiting, now, queueAt } = evidence;
  for (const message of messages) {
    const queue = queueAt(message.destination);
    // A request expires, so it counts though it has gone since.
    const hasExpired = message.expiration > 0 && message.expiration < now && waiting !== undefined;
    const isLeft = (waiting?.has(message.messageId) ?? false) || hasExpired;
    if (!queue || !isLeft || now - message.at < STUCK_MS || message.origin !== undefined) continue;
    if (isReply(message)) explainReply(message, queue, report);
    else if (message.replyTo !== undefined) explainRequest(message, queue, evidence, report);
  }
});
