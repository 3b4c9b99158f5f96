import { isValueMap, toText } from '../../values/convert';
import type { BrokerConnection } from '../broker-connection';
import { BrokerError } from '../broker-settings';
import { Destination } from '../destination';
import type { ReceivedMessage } from '../jms-message';
import { answerQueue, askArtemis, collect } from './questions';

// Looking at queues. Nothing here takes a message.

export interface QueueInfo {
  readonly name: string;
  readonly depth?: number;
  readonly consumers?: number;
  /** Given to a consumer, and not yet acknowledged. */
  readonly inFlight?: number;
  /** How many have ever come in, and gone out. */
  readonly enqueued?: number;
  readonly dequeued?: number;
}

/** What the broker would need for Signalbox to show more. */
export interface Advice {
  readonly text: string;
  readonly snippet?: string;
}

export const MAX_BROWSED = 1000;
const OURS = /^(signalbox\.temp\.|ActiveMQ\.(Statistics|Advisory)\.|activemq\.|\$sys\.|[\da-f]{8}-[\da-f-]{27}$)/;

async function classicQueues(connection: BrokerConnection): Promise<{ queues: QueueInfo[]; advice?: Advice }> {
  const { destination, address } = answerQueue(connection);
  const ask = (): Promise<void> =>
    connection.ask({
      destination: '/queue/ActiveMQ.Statistics.Destination.>',
      headers: { 'reply-to': address, expires: String(Date.now() + 2000) },
      body: '',
    });
  // Without the plugin the question stays in a queue of its own until it expires, so it is asked only once.
  const names =
    connection.dialect.name === 'sandbox'
      ? undefined
      : await collect(
          connection,
          {
            destination: new Destination('topic', 'ActiveMQ.Advisory.Queue'),
            headers: { transformation: 'jms-advisory-json' },
          },
          { first: 400, next: 100 },
          () => false,
        );
  const known =
    names?.flatMap(
      ({ frame }) =>
        /"(?:physicalName|string)"\s*:\s*\[?\s*"((?:[^"\\]|\\.)*)"/.exec(
          /"destination".*/s.exec(new TextDecoder().decode(frame.body))?.[0] ?? '',
        )?.[1] ?? [],
    ) ?? [];
  const answers =
    lacksPlugin.has(connection) || names?.length === 0
      ? []
      : await collect(connection, { destination }, { first: names ? 1500 : 300, next: 100 }, () => false, ask);
  const queues = answers.flatMap(({ body }): QueueInfo[] => {
    const [, name] =
      (isValueMap(body) && /^queue:\/\/(.*)/s.exec(toText(body.get('destinationName') ?? null) ?? '')) || [];
    const count = (key: string): number => Number(isValueMap(body) ? toText(body.get(key) ?? null) : 0);
    return name === undefined
      ? []
      : [
          {
            name,
            depth: count('size'),
            consumers: count('consumerCount'),
            inFlight: count('inflightCount'),
            enqueued: count('enqueueCount'),
            dequeued: count('dequeueCount'),
          },
        ];
  });
  if (answers.length > 0 || known.length === 0) return { queues };
  lacksPlugin.add(connection);
  return {
    queues: [...new Set(known)].map((name) => ({ name })),
    advice: {
      text: 'This broker gives only names. For depths and consumers, add its statistics plugin inside <broker>, and connect again.',
      snippet: '<plugins><statisticsBrokerPlugin/></plugins>',
    },
  };
}

const lacksPlugin = new WeakSet<BrokerConnection>();

async function artemisQueues(connection: BrokerConnection): Promise<{ queues: QueueInfo[]; advice?: Advice }> {
  const answer = await askArtemis(
    connection,
    'broker',
    'listQueues',
    JSON.stringify({ field: '', operation: '', value: '' }),
    1,
    MAX_BROWSED,
  );
  if (typeof answer !== 'string')
    return { queues: [], advice: { text: 'Artemis lists its queues only to a login with the "manage" permission.' } };
  const { data } = JSON.parse(answer) as { data: Record<string, string>[] };
  return {
    queues: data
      .filter(({ temporary }) => temporary !== 'true')
      .map((queue) => ({
        name: queue.name ?? '',
        depth: Number(queue.messageCount),
        consumers: Number(queue.consumerCount),
        inFlight: Number(queue.deliveringCount),
        enqueued: Number(queue.messagesAdded),
        dequeued: Number(queue.messagesAcked),
      })),
  };
}

export async function listQueues(connection: BrokerConnection): Promise<{ queues: QueueInfo[]; advice?: Advice }> {
  const { name } = connection.dialect;
  if (name === 'rabbitmq')
    return {
      queues: [],
      advice: { text: 'RabbitMQ tells nothing of its queues over STOMP. Its management console does.' },
    };
  const { queues, advice } = await (name === 'artemis' ? artemisQueues : classicQueues)(connection);
  return {
    queues: queues.filter((queue) => !OURS.test(queue.name)).sort((a, b) => a.name.localeCompare(b.name)),
    advice,
  };
}

async function browseArtemis(connection: BrokerConnection, destination: Destination): Promise<ReceivedMessage[]> {
  const answer = await askArtemis(connection, `queue.${destination.name}`, 'listMessagesAsJSON', '');
  const listed = (typeof answer === 'string' ? JSON.parse(answer) : []) as Record<string, string | number | boolean>[];
  return listed
    .slice(0, MAX_BROWSED)
    .map(({ messageID, durable, expiration, JMSCorrelationID, JMSReplyTo, JMSType, ...rest }) => {
      const known = {
        'message-id': messageID,
        persistent: durable,
        expires: expiration,
        'correlation-id': JMSCorrelationID,
        'reply-to': JMSReplyTo,
        type: JMSType,
        address: undefined,
      };
      const headers = Object.fromEntries(
        Object.entries({ ...rest, ...known }).flatMap(([name, value]) =>
          value === undefined ? [] : [[name, String(value)]],
        ),
      );
      return connection.dialect.decode({ headers, body: new Uint8Array() }, destination);
    });
}

/** The first messages of a queue. Artemis gives them without their bodies. */
export async function browse(connection: BrokerConnection, name: string): Promise<ReceivedMessage[]> {
  const destination = new Destination('queue', name);
  // The other two would take the header for a subscription like any other, and hand the messages over.
  if (connection.dialect.name === 'artemis') return browseArtemis(connection, destination);
  if (connection.dialect.name === 'rabbitmq')
    throw new BrokerError('RabbitMQ cannot show a queue over STOMP without taking its messages.');
  const isEnd = ({ frame }: ReceivedMessage): boolean => frame.headers.browser === 'end';
  const messages = await collect(
    connection,
    { destination, headers: { browser: 'true' } },
    { first: 10_000, next: 10_000 },
    (message, count) => isEnd(message) || count >= MAX_BROWSED,
  );
  return messages.filter((message) => !isEnd(message));
}
