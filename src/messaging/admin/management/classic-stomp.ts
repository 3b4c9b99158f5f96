import { matchesWords } from '../../../expressions/wildcards';
import { isValueMap, toText } from '../../../values/convert';
import type { BrokerConnection } from '../../broker-connection';
import { Destination } from '../../destination';
import type { ReceivedMessage } from '../../jms-message';
import { STATISTICS, STATISTICS_TRIAL } from '../../read-only';
import { answerQueue, collect } from '../questions';
import type { QueueInfo } from './management';

// What ActiveMQ Classic tells over STOMP. The sandbox does the same, but has no advisories.

const ADVISORY_PATIENCE = { first: 500, next: 120 };
/** Where consumers come and go all the time, their advisories never pause. */
const LONGEST_ADVICE_MS = 1500;
const BROWSE_PATIENCE = { first: 30_000, next: 30_000 };

export const plainSelector = (selector: string): string => selector.replace(/^convert_string_expressions:/, '');

/** What is repeated comes before any word of something that has gone. */
const isNews = (body: Uint8Array): boolean =>
  /"RemoveInfo"|"operationType"\s*:\s*1/.test(new TextDecoder().decode(body));

/** Subscribing makes the broker repeat those of all that exists. */
async function advisories(connection: BrokerConnection, subject: string): Promise<string[]> {
  const subscription = { destination: new Destination('topic', `ActiveMQ.Advisory.${subject}`) };
  const end = Date.now() + LONGEST_ADVICE_MS;
  const isLast = ({ frame }: ReceivedMessage): boolean => Date.now() > end && isNews(frame.body);
  const messages = await collect(connection, { subscription, patience: ADVISORY_PATIENCE, isLast });
  return messages.map(({ frame }) => new TextDecoder().decode(frame.body));
}

/** The shape of the JSON differs between releases. */
function textAfter(json: string, key: RegExp): string | undefined {
  const quoted = new RegExp(`${key.source}\\s*:\\s*\\[?\\s*("(?:[^"\\\\]|\\\\.)*"|\\d+)`, 's').exec(json)?.[1];
  return quoted && String(JSON.parse(quoted));
}

const destinationIn = (json: string): string => textAfter(json, /"destination".*?"(?:physicalName|string)"/) ?? '';

export async function advisedNames(connection: BrokerConnection, type: 'Queue' | 'Topic'): Promise<string[]> {
  const names = (await advisories(connection, type)).map(destinationIn);
  return [...new Set(names)].filter((name) => name !== '');
}

/** Gives the consumers of a queue by its name. */
export async function advisedConsumers(
  connection: BrokerConnection,
): Promise<(queue: string) => Omit<QueueInfo, 'name'>> {
  const messages = await advisories(connection, 'Consumer.Queue.>');
  const idIn = (json: string): string =>
    [/"connectionId"/, /"sessionId"/, /"value"/].map((key) => textAfter(json, key)).join();
  const gone = new Set(messages.filter((json) => json.includes('"RemoveInfo"')).map(idIn));
  const all = messages
    .filter((json) => json.includes('"ConsumerInfo"') && !/"browser"\s*:\s*true/.test(json))
    .map((json) => ({
      names: destinationIn(json).split(/,(?:queue:\/\/)?/),
      selector: textAfter(json, /"selector"/),
      isGone: gone.has(idIn(json)),
    }));
  return (queue) => {
    const own = all.filter(({ names }) => names.some((name) => matchesWords(name.replace('queue://', ''), queue, '>')));
    const selectors = [...new Set(own.flatMap(({ selector }) => (selector ? plainSelector(selector) : [])))];
    // One that has just gone is often made anew for each message.
    const consumers = Math.max(own.filter(({ isGone }) => !isGone).length, Math.min(own.length, 1));
    return { consumers, ...(selectors.length > 0 && { selectors }) };
  };
}

/** Without the plugin, a question would make a queue of its own name. One to a temporary queue only fails. */
export async function hasStatistics(connection: BrokerConnection): Promise<boolean> {
  const { destination, address } = answerQueue();
  const unsubscribe = await connection.subscribe({ destination, readsMaps: false, onMessage: () => undefined });
  const asked = connection.ask({ destination: STATISTICS_TRIAL, headers: { 'reply-to': address }, body: '' });
  const isAnswered = await asked.then(
    () => true,
    () => false,
  );
  await unsubscribe();
  return isAnswered;
}

function countsIn({ body }: ReceivedMessage): QueueInfo[] {
  if (!isValueMap(body)) return [];
  const text = (key: string): string => toText(body.get(key) ?? null) ?? '';
  const name = /^queue:\/\/(.*)/s.exec(text('destinationName'))?.[1];
  if (name === undefined) return [];
  return [
    {
      name,
      depth: Number(text('size')),
      consumers: Number(text('consumerCount')),
      inFlight: Number(text('inflightCount')),
      enqueued: Number(text('enqueueCount')),
      dequeued: Number(text('dequeueCount')),
    },
  ];
}

/** Only for a broker that `hasStatistics`. */
export async function statistics(connection: BrokerConnection, first: number): Promise<QueueInfo[]> {
  const { destination, address } = answerQueue();
  const question = { destination: STATISTICS, headers: { 'reply-to': address }, body: '', isVouchedFor: true };
  const begin = (): Promise<void> => connection.ask(question);
  const answers = await collect(connection, { subscription: { destination }, patience: { first, next: 100 }, begin });
  return answers.flatMap(countsIn);
}

/** It would make a queue that is not there. */
export async function browseExisting(
  connection: BrokerConnection,
  queue: string,
  count: number,
): Promise<ReceivedMessage[]> {
  const isEnd = ({ frame }: ReceivedMessage): boolean => frame.headers.browser === 'end';
  const messages = await collect(connection, {
    subscription: {
      destination: new Destination('queue', queue),
      headers: { browser: 'true' },
      readsMaps: false,
      isVouchedFor: true,
    },
    patience: BROWSE_PATIENCE,
    isLast: (message, taken) => isEnd(message) || taken >= count,
  });
  return messages.filter((message) => !isEnd(message));
}
