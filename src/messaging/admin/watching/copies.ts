import type { BrokerConnection, Subscriber } from '../../broker-connection';
import type { Delivery } from '../../delivery';
import type { Destination } from '../../destination';
import type { ReceivedMessage } from '../../jms-message';
import { HIDDEN_BODY } from '../management/stored';
import { repeat, type Watch, type Watcher } from './watcher';

// Subscriptions that get copies, on a read-only connection of their own.

const PREFETCH = 1000;
const INTERNAL = /^(VirtualTopic\.Mirror|ActiveMQ\.Advisory|signalbox|activemq)\./;

export interface CopySource extends Pick<Subscriber, 'headers' | 'readsMaps'> {
  /** Where a copy's message really went. Undefined for one that is not shown. */
  readonly original?: (copy: ReceivedMessage) => Destination | undefined;
}

export const isInternal = (topic: string): boolean => INTERNAL.test(topic);

/** Artemis may give a map as the four bytes that it begins with. */
function mayHideBody({ dialect }: BrokerConnection, { body, frame }: ReceivedMessage): boolean {
  const isStub = dialect.name === 'artemis' && frame.body.length === 4 && frame.body.includes(0);
  return dialect.hidesBodies === true && (body === '' || isStub);
}

function subscriberFor(watcher: Watcher, destination: Destination, source: CopySource): Subscriber {
  const { connection, onMessage, onGap } = watcher;
  const isShown = ({ name }: Destination): boolean => !isInternal(name) || name === watcher.destination.name;
  const { original = (copy) => (isShown(copy.destination) ? copy.destination : undefined) } = source;
  let readsMaps = source.readsMaps ?? false;
  // One acknowledgement stands for all before it, which spares the broker a frame for each.
  let owed = 0;
  return {
    destination,
    prefetch: PREFETCH,
    headers: { ack: 'client', ...source.headers },
    isVouchedFor: true,
    get readsMaps() {
      return readsMaps;
    },
    onMessage(copy: ReceivedMessage, delivery: Delivery) {
      owed += 1 + copy.frame.body.length / 1000;
      if (owed >= PREFETCH / 10 && delivery.acknowledge()) owed = 0;
      const from = original(copy);
      const lacks = mayHideBody(connection, copy) ? HIDDEN_BODY : undefined;
      if (from && !copy.properties.has('signalboxProbe')) onMessage({ ...copy, destination: from, lacks });
    },
    onConnectionLost({ message }) {
      // ActiveMQ Classic drops a subscriber that asks for JSON when an object comes whose class it lacks.
      readsMaps = false;
      onGap(`${message} What passes ${watcher.destination.toString()} until it is back is not shown.`);
    },
  };
}

const ownConnection = ({ connection }: Watcher): Promise<BrokerConnection> => connection.fork({ readOnly: true });

export async function copiesFrom(watcher: Watcher, destination: Destination, source: CopySource = {}): Promise<Watch> {
  const connection = await ownConnection(watcher);
  try {
    await connection.subscribe(subscriberFor(watcher, destination, source));
  } catch (error) {
    await connection.close();
    throw error;
  }
  return { mode: 'live', stop: () => connection.close() };
}

/** Subscribing to what is not there would make it. So this subscribes to what `list` finds, as that comes and goes. */
export async function copiesFromEach(
  watcher: Watcher,
  list: () => Promise<Destination[]>,
  source: CopySource = {},
): Promise<Watch> {
  let connection = await ownConnection(watcher);
  const subscribed = new Set<string>();
  const update = async (): Promise<void> => {
    const wanted = new Map((await list()).map((destination) => [destination.name, destination]));
    // Only the end of its connection takes a RabbitMQ binding away.
    if ([...subscribed].some((name) => !wanted.has(name))) {
      await connection.close();
      subscribed.clear();
      connection = await ownConnection(watcher);
    }
    for (const [name, destination] of wanted) {
      if (!subscribed.has(name)) await connection.subscribe(subscriberFor(watcher, destination, source));
      subscribed.add(name);
    }
  };
  try {
    await update();
  } catch (error) {
    await connection.close();
    throw error;
  }
  const stopUpdating = repeat(watcher, update);
  return { mode: 'live', stop: () => stopUpdating().then(() => connection.close()) };
}
