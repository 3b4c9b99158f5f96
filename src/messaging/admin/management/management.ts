import type { BrokerConnection } from '../../broker-connection';
import { BrokerError } from '../../broker-settings';
import type { StoredMessage } from '../../jms-message';
import { readOnlyRefusal } from '../../read-only';

export interface QueueInfo {
  readonly name: string;
  readonly depth?: number;
  readonly consumers?: number;
  /** Given to a consumer, and not yet acknowledged. */
  readonly inFlight?: number;
  /** How many have ever come in, and gone out. */
  readonly enqueued?: number;
  readonly dequeued?: number;
  /** Of those of its consumers that have one. */
  readonly selectors?: readonly string[];
}

/** What the broker would need for Signalbox to show more. */
export interface Advice {
  readonly text: string;
  readonly snippet?: string;
}

export interface QueueListing {
  readonly queues: readonly QueueInfo[];
  readonly advice?: Advice;
  /** The broker does not say which queues it has. */
  readonly isHidden?: true;
}

export interface Browsed {
  readonly messages: readonly StoredMessage[];
  readonly advice?: Advice;
}

export interface Transfer {
  readonly from: string;
  readonly ids: readonly string[];
  /** With none, they are deleted. */
  readonly to: string | undefined;
  /** `to` is where they died. */
  readonly isReplay: boolean;
  /** Hears how many more are done. */
  readonly onDone: (count: number) => void;
}

/** One broker's own way to list, show, move and delete what it stores. */
export interface Management {
  queues(): Promise<QueueListing>;
  /** The first `count` of a queue. `isAllowed` says that the user has agreed to the `SideEffect` that it throws. */
  browse(queue: string, count: number, isAllowed: boolean): Promise<Browsed>;
  /** Throws, with what to enable, where messages cannot be changed safely. */
  requireChanges(from: QueueInfo): void;
  makeQueue(name: string): Promise<void>;
  /** The broker does it, so each message stays whole. One that is no longer waiting is passed over. */
  transfer(transfer: Transfer): Promise<void>;
  close(): Promise<void>;
}

/** Its message names what would happen. The same call goes ahead once the user allows it. */
export class SideEffect extends BrokerError {}

export function requireLeave({ settings, url }: BrokerConnection, isAllowed: boolean, effect: string): void {
  if (settings.readOnly) throw new BrokerError(`${effect} ${readOnlyRefusal(url.host, 'that is not done').message}`);
  if (!isAllowed) throw new SideEffect(effect);
}

export function batchesOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Makes one of a kind for each connection, which closes with it. */
export function onePerConnection<T extends Management>(
  make: (connection: BrokerConnection) => T,
): (connection: BrokerConnection) => T {
  const made = new WeakMap<BrokerConnection, T>();
  return (connection) => {
    const known = made.get(connection);
    if (known) return known;
    const management = make(connection);
    made.set(connection, management);
    connection.beforeClosing(() => management.close());
    return management;
  };
}
