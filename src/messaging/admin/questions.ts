import type { BrokerConnection } from '../broker-connection';
import { Destination } from '../destination';
import type { ReceivedMessage } from '../jms-message';

let asked = 0;

/** Collects what comes to a subscription until `isLast` says so, or nothing has come for `patience` milliseconds. */
export async function collect(
  connection: BrokerConnection,
  subscription: Omit<Parameters<BrokerConnection['subscribe']>[0], 'onMessage'>,
  patience: { first: number; next: number },
  isLast: (message: ReceivedMessage, count: number) => boolean,
  begin?: () => Promise<void>,
): Promise<ReceivedMessage[]> {
  const messages: ReceivedMessage[] = [];
  let [timer, finish, isOver] = [undefined as ReturnType<typeof setTimeout> | undefined, (): void => undefined, false];
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const wait = (time: number): void => void (clearTimeout(timer), (timer = setTimeout(finish, time)));
  const unsubscribe = await connection.subscribe({
    ...subscription,
    onMessage(message) {
      if (isOver) return;
      isOver = isLast(message, messages.push(message));
      wait(isOver ? 0 : patience.next);
    },
  });
  try {
    if (messages.length === 0) wait(patience.first);
    await begin?.();
    await finished;
  } finally {
    clearTimeout(timer);
    await unsubscribe();
  }
  return messages;
}

/** A temporary queue for one answer, and how the broker is told of it. */
export function answerQueue({ dialect }: BrokerConnection): { destination: Destination; address: string } {
  const name = `signalbox.temp.${crypto.getRandomValues(new Uint32Array(1)).join()}.${String(++asked)}`;
  return {
    destination: new Destination('temp-queue', name),
    address: dialect.hasTemporaries ? `/temp-queue/${name}` : name,
  };
}

/** Calls an operation of Artemis's management. Undefined where it does not answer, or does not allow it. */
export async function askArtemis(
  connection: BrokerConnection,
  resource: string,
  operation: string,
  ...args: unknown[]
): Promise<unknown> {
  const { destination, address } = answerQueue(connection);
  const headers = { 'reply-to': address, _AMQ_ResourceName: resource, _AMQ_OperationName: operation };
  const ask = (): Promise<void> =>
    connection.ask({ destination: 'activemq.management', headers, body: JSON.stringify(args) });
  const [answer] = await collect(connection, { destination }, { first: 5000, next: 0 }, () => true, ask).catch(
    () => [],
  );
  if (answer?.properties.get('_AMQ_OperationSucceeded') !== 'true') return undefined;
  return (JSON.parse(new TextDecoder().decode(answer.frame.body)) as unknown[])[0];
}
