import { shortName } from '../conversations';
import type { SeenMessage } from '../message';
import { seconds, type Check } from './diagnosis';

const FAR_BEHIND_MS = 60_000;

function causeOf({ frame }: SeenMessage): string {
  const expiry = frame._AMQ_ACTUAL_EXPIRY && 'It expired.';
  const cause =
    frame.dlqDeliveryFailureCause ?? frame['x-first-death-reason'] ?? expiry ?? 'The broker gives no cause.';
  return cause.replace(/^java\.lang\.Throwable: /, '').slice(0, 300);
}

export const deadLetters: Check = ({ deadLetters: messages, queueAt }, report) => {
  for (const message of messages) {
    const { frame, timestamp, at, origin = '', replyTo } = message;
    const cause = causeOf(message);
    report('dead-letter', message, `They are in ${shortName(message.destination)}. ${cause}`, origin);
    if (/exceeds redelivery policy/i.test(cause))
      report('redelivery-loop', message, cause.replace(/:RedeliveryPolicy.*/s, '.'), origin);
    const expiration = Number(frame.originalExpiration);
    if (expiration > 0 && at - expiration > FAR_BEHIND_MS && timestamp < expiration)
      report('expired', message, `It expired ${seconds(at - expiration)} before it became a dead letter.`, origin);
    if (/expired/i.test(cause) && replyTo !== undefined && queueAt(origin)?.consumers === 0)
      report(
        'no-consumer',
        message,
        `A request expired in ${shortName(origin)}, where the broker counts no consumer.`,
        origin,
      );
  }
};
