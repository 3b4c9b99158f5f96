import { selectorText } from '../../expressions/selector';
import type { BrokerConnection } from '../broker-connection';
import { Destination } from '../destination';
import { FAILURE_CAUSE, type Delivery } from '../delivery';
import type { ReceivedMessage } from '../jms-message';

export interface Move {
  readonly from: string;
  /** `origin` sends each dead letter back to where it died, and `nowhere` deletes. */
  readonly to: { readonly queue: string } | 'origin' | 'nowhere';
  /** So many from the head of the queue. What comes later stays. */
  readonly count: number;
  /** Only that one. */
  readonly messageId?: string;
  readonly edited?: { readonly body?: string; readonly properties: ReadonlyMap<string, string> };
}

export interface MoveProgress {
  readonly moved: number;
  /** Dead letters that do not say where they came from. They stay. */
  readonly skipped: number;
}

const QUIET_MS = 2000;
const OF_DEATH = new RegExp(`^(${FAILURE_CAUSE}|originalExpiration|_AMQ_(ORIG|ACTUAL).*|x-(first|last)-death.*)$`);

/** Each original is acknowledged only with its copy, or after it. What is not handled goes back when the connection closes. */
export async function moveMessages(
  common: BrokerConnection,
  { from, to, count, messageId, edited }: Move,
  onProgress: (progress: MoveProgress) => void,
): Promise<MoveProgress> {
  const connection = await common.fork();
  const progress = { moved: 0, skipped: 0 };
  const handle = async (message: ReceivedMessage, delivery: Delivery): Promise<void> => {
    const target = to === 'origin' ? message.origin : to === 'nowhere' ? undefined : new Destination('queue', to.queue);
    const properties = new Map(
      [...(edited?.properties ?? message.properties)].filter(([name]) => !OF_DEATH.test(name)),
    );
    if (to === 'origin' && !target) progress.skipped++;
    else {
      await (target
        ? delivery.moveTo(target, { ...message, body: edited?.body ?? message.body, properties, expiration: 0 })
        : delivery.commit([]));
      progress.moved++;
    }
    onProgress({ ...progress });
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      let [taken, work] = [0, Promise.resolve()];
      const finish = (): void => void work.then(resolve, reject);
      const onMessage = (message: ReceivedMessage, delivery: Delivery): void => {
        if (++taken > count) return;
        clearTimeout(timer);
        work = work.then(() => handle(message, delivery));
        const own = taken;
        work.then(
          () =>
            void (own === taken || own === count
              ? (timer = setTimeout(finish, own === count ? 0 : QUIET_MS))
              : undefined),
          reject,
        );
      };
      const selector = messageId === undefined ? undefined : `JMSMessageID = ${selectorText(messageId)}`;
      connection
        .subscribe({
          destination: new Destination('queue', from),
          prefetch: Math.min(count, 1000),
          selector,
          onMessage,
          onConnectionLost: reject,
        })
        .then(() => void (taken === 0 && (timer = setTimeout(finish, QUIET_MS))), reject);
    });
  } finally {
    clearTimeout(timer);
    await connection.close();
  }
  return progress;
}
