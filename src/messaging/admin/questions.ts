import { QUIET, type BrokerConnection, type Subscriber } from '../broker-connection';
import type { BrokerSettings } from '../broker-settings';
import { Destination } from '../destination';
import type { ReceivedMessage } from '../jms-message';
import { OWN } from '../read-only';

export const ownName = (purpose: string): string =>
  `${OWN}${purpose}.${crypto.getRandomValues(new Uint32Array(2)).join('')}`;

export interface Collection {
  readonly subscription: Omit<Subscriber, 'onMessage' | 'onConnectionLost'>;
  /** In milliseconds: for the first message, and for each after it. */
  readonly patience: { readonly first: number; readonly next: number };
  readonly isLast?: (message: ReceivedMessage, count: number) => boolean;
  /** Called once the subscription stands. */
  readonly begin?: () => Promise<void>;
}

/** What comes to a subscription until its last message, or until nothing more comes. Fails if the connection does. */
export async function collect(connection: BrokerConnection, collection: Collection): Promise<ReceivedMessage[]> {
  const { subscription, patience, isLast, begin } = collection;
  const messages: ReceivedMessage[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isOver = false;
  let finish: (failure?: Error) => void = () => undefined;
  const finished = new Promise<Error | undefined>((resolve) => (finish = resolve));
  const wait = (time: number): void => {
    clearTimeout(timer);
    timer = setTimeout(finish, time);
  };
  const onMessage = (message: ReceivedMessage): void => {
    if (isOver) return;
    messages.push(message);
    isOver = isLast?.(message, messages.length) ?? false;
    wait(isOver ? 0 : patience.next);
  };
  const unsubscribe = await connection.subscribe({ ...subscription, onMessage, onConnectionLost: finish });
  try {
    if (messages.length === 0) wait(patience.first);
    await begin?.();
    const failure = await finished;
    if (failure) throw failure;
  } finally {
    isOver = true;
    clearTimeout(timer);
    await unsubscribe();
  }
  return messages;
}

/** A temporary queue for one answer of ActiveMQ Classic or the sandbox, and how the broker is told of it. */
export function answerQueue(): { destination: Destination; address: string } {
  const name = ownName('answer');
  return { destination: new Destination('temp-queue', name), address: `/temp-queue/${name}` };
}

/** A broker may close the connection of a login that asks too much. So questions have one of their own. */
export class SideConnection {
  #opened: Promise<BrokerConnection> | undefined;

  constructor(
    private readonly common: BrokerConnection,
    private readonly changes: Partial<BrokerSettings>,
  ) {}

  /** After a failure, the next use has a new connection. */
  async use<T>(work: (connection: BrokerConnection) => Promise<T>): Promise<T> {
    const opened = (this.#opened ??= this.common.fork({ ...this.changes, clientId: undefined }, QUIET));
    try {
      return await work(await opened);
    } catch (error) {
      if (this.#opened === opened) await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    const opened = this.#opened;
    this.#opened = undefined;
    await opened?.then(
      (connection) => connection.close(),
      () => undefined,
    );
  }
}
