import { textOf, type SeenMessage } from '../message';
import { check, seconds, STUCK_MS } from './diagnosis';
import { leftWaiting } from './left-waiting';
import { EXPIRED, REDELIVERY_LOOP, SELECTOR, TEXT_AS_BYTES, UNKNOWN_ID } from './problems';

// What single messages show, whether or not they are requests.

const LOOP_COUNT = 5;

export const expiredOnArrival = check(({ messages, seesAll }, report) => {
  for (const message of seesAll ? messages : []) {
    const { expiration, at, timestamp } = message;
    if (expiration <= 0 || expiration > at || expiration - timestamp < 1000) continue;
    report(
      EXPIRED,
      message,
      `By this machine's clock it was sent ${seconds(at - timestamp)} before it came, and lived for ${seconds(expiration - timestamp)}.`,
    );
  }
});

/** AMQP has only bytes, and says with a content type what they are. */
function isTextInBytes(message: SeenMessage): boolean {
  const { bodyType, kind = 'BytesMessage', frame } = message;
  const isAmqp = message.types !== undefined && message.kind === undefined;
  const isLabelled = 'Content-Type' in frame || 'content-type' in frame;
  return bodyType === 'bytes' && kind === 'BytesMessage' && !isAmqp && !isLabelled && Boolean(textOf(message, 1000));
}

export const textAsBytes = check(({ messages, store }, report) => {
  const withText = new Set(
    messages.filter(({ bodyType }) => bodyType === 'text').map(({ destination }) => destination),
  );
  for (const message of messages) {
    if (store.conversationOf(message)?.replies.includes(message) || !isTextInBytes(message)) continue;
    const evidence = withText.has(message.destination)
      ? 'Others here are TextMessages, and this is a BytesMessage that holds text.'
      : 'This is a BytesMessage that holds text. A consumer that expects a TextMessage cannot read it.';
    report(TEXT_AS_BYTES, message, evidence);
  }
});

export const repeats = check(({ messages, store }, report) => {
  const counts = new Map<string, number>();
  for (const message of messages) {
    // Messages whose bodies are not shown all look alike.
    if (message.lacks !== undefined || store.conversationOf(message)?.replies.length) continue;
    const { destination, frame, correlationId, messageId } = message;
    const key = `${destination} ${frame.breadcrumbId ?? correlationId ?? messageId} ${textOf(message, 200) ?? ''}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count === LOOP_COUNT)
      report(REDELIVERY_LOOP, message, `The same message has come ${String(LOOP_COUNT)} times or more.`);
  }
});

export const selectorsThatMiss = check(
  ({ messages, store, now, queueAt, hasFound }, report) => {
    const lastOn = new Map(messages.map((message) => [message.destination, message]));
    for (const [destination, last] of lastOn) {
      const { consumers = 0, depth = 0, inFlight, selectors = [] } = queueAt(destination) ?? {};
      const isStuck = consumers > 0 && depth > 0 && inFlight === 0 && now - last.at > STUCK_MS;
      if (!isStuck || store.conversationOf(last)?.replies.includes(last) || hasFound(UNKNOWN_ID, destination)) continue;
      const wanted = selectors.length > 0 ? ` They select ${selectors.slice(0, 3).join('; ')}.` : '';
      report(
        SELECTOR,
        last,
        `Waiting: ${String(depth)}. Consumers: ${String(consumers)}. Given to them: none.${wanted}`,
      );
    }
  },
  [leftWaiting],
);
