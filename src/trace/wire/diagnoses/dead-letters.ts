import { shortName } from '../conversations';
import type { SeenMessage } from '../message';
import { check, seconds } from './diagnosis';
import { DEAD_LETTER, EXPIRED, NO_CONSUMER, REDELIVERY_LOOP } from './problems';

const FAR_BEHIND_MS = 60_000;

function causeOf({ frame }: SeenMessage): string {
  const expiry = frame._AMQ_ACTUAL_EXPIRY && 'It expired.';
  const cause =
    frame.dlqDeliveryFailureCause ?? frame['x-first-death-reason'] ?? expiry ?? 'The broker gives no cause.';
  return cause.replace(/^java\.lang\.Throwable: /, '').slice(0, 300);
}

export const deadLetters = check(({ deadLetters: messages, queueAt }, report) => {
  for (const message of messages) {
    const { frame, timestamp, at, origin = '', replyTo } = message;
    const cause = causeOf(message);
    report(DEAD_LETTER, message, `They are in ${shortName(message.destination)}. ${cause}`, origin);
    if (/exceeds redelivery policy/i.test(cause))
      report(REDELIVERY_LOOP, message, cause.replace(/:RedeliveryPolicy.*/s, '.'), origin);
    const expiration = Number(frame.originalExpiration);
    if (expiration > 0 && at - expiration > FAR_BEHIND_MS && timestamp < expiration)
      report(EXPIRED, message, `It expired ${seconds(at - expiration)} before it became a dead letter.`, origin);
    if (/expired/i.test(cause) && replyTo !== undefined && queueAt(origin)?.consumers === 0)
      report(
        NO_CONSUMER,
        message,
        `A request expired in ${shortName(origin)}, where the broker counts no consumer.`,
        origin,
      );
  }
});
