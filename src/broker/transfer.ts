import type { Destinations } from './destinations';
import { NO_BODY, StompError, type Frame } from './frame';
import type { Message } from './message';

/** Where the sandbox is asked to move or delete waiting messages by their ids. */
export const TRANSFERS = '/queue/Signalbox.Transfer';

const OF_DEATH = ['original-destination', 'originalExpiration', 'dlqDeliveryFailureCause'];

interface Transfer {
  readonly from: string;
  readonly ids: readonly string[];
  readonly to?: string;
  readonly isReplay?: boolean;
}

function transferIn(body: Uint8Array): Transfer {
  try {
    const { from, ids, to, isReplay } = JSON.parse(new TextDecoder().decode(body)) as Record<string, unknown>;
    if (typeof from === 'string' && Array.isArray(ids) && (to === undefined || typeof to === 'string'))
      return { from, ids: ids.map(String), to, isReplay: isReplay === true };
  } catch {
    // It is refused below.
  }
  throw new StompError('A transfer is JSON with "from", "ids" and perhaps "to"');
}

function movedTo(queue: string, message: Message, isReplay: boolean): Message {
  const headers = new Map([...message.headers].filter(([name]) => !isReplay || !OF_DEATH.includes(name)));
  return { ...message, address: `/queue/${queue}`, headers, redelivered: false };
}

/** Gives the answer. */
export function transfer(destinations: Destinations, { body }: Frame): Frame {
  const { from, ids, to, isReplay = false } = transferIn(body);
  const wanted = new Set(ids);
  const taken = destinations.queuesAt(`/queue/${from}`).flatMap((queue) => {
    const messages = queue.take(({ id }) => wanted.has(id));
    queue.dequeued += messages.length;
    return messages;
  });
  for (const message of taken) {
    if (to === undefined) destinations.release(message);
    else destinations.send(movedTo(to, message, isReplay), true);
  }
  const headers = new Map([['done', String(taken.length)]]).set('signalboxAnswer', 'true');
  return { command: 'SEND', headers, body: NO_BODY };
}
