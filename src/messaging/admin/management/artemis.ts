import type { BrokerConnection } from '../../broker-connection';
import { BrokerError } from '../../broker-settings';
import type { ReceivedMessage, StoredMessage } from '../../jms-message';
import { NoManageRight, overJolokia, overStomp, type ArtemisCalls } from './artemis-calls';
import { describedMessage, listedMessage, type Described, type Listed } from './artemis-messages';
import { ManagementApi, parseJson } from './http';
import { Jolokia } from './jolokia';
import {
  batchesOf,
  onePerConnection,
  type Browsed,
  type Management,
  type QueueInfo,
  type QueueListing,
  type Transfer,
} from './management';
import { noSuchQueue } from './stored';

const TEXT = 'java.lang.String';
const EVERYTHING = JSON.stringify({ field: '', operation: '', value: '' });
const MAX_ROWS = 100_000;
const PAGE = 200;
const OVER_STOMP =
  'Over STOMP, Artemis shows no bodies, no types and only its first page of 200. For more, name its console as the management address (usually http://HOST:8161).';

type Row = Readonly<Record<string, string | undefined>>;

export interface Address {
  readonly name: string;
  /** It has no queue that consumers share, which a subscriber would be served from. */
  readonly isOnlyTopic: boolean;
}

function queueOf(row: Row, consumers: readonly Row[]): QueueInfo {
  const selectors = consumers.flatMap(({ queue, filter }) => (queue === row.name && filter ? filter : []));
  return {
    name: row.name ?? '',
    depth: Number(row.messageCount),
    consumers: Number(row.consumerCount),
    inFlight: Number(row.deliveringCount),
    enqueued: Number(row.messagesAdded),
    dequeued: Number(row.messagesAcked),
    ...(selectors.length > 0 && { selectors }),
  };
}

class ArtemisManagement implements Management {
  readonly #calls: ArtemisCalls;
  readonly #hasJolokia: boolean;

  constructor(connection: BrokerConnection) {
    const api = ManagementApi.of(connection);
    this.#calls = api ? overJolokia(new Jolokia(api)) : overStomp(connection);
    this.#hasJolokia = api !== undefined;
  }

  async queues(): Promise<QueueListing> {
    try {
      const [queues, consumers] = await Promise.all([this.#rows('listQueues'), this.#rows('listConsumers')]);
      return { queues: queues.filter(({ temporary }) => temporary !== 'true').map((row) => queueOf(row, consumers)) };
    } catch (error) {
      if (!(error instanceof NoManageRight)) throw error;
      return { queues: [], isHidden: true, advice: { text: error.message } };
    }
  }

  async addresses(): Promise<Address[]> {
    const rows = await this.#rows('listAddresses');
    return rows.map(({ name = '', routingTypes = '' }) => ({
      name,
      isOnlyTopic: routingTypes.includes('MULTICAST') && !routingTypes.includes('ANYCAST'),
    }));
  }

  async diverts(): Promise<string[]> {
    if (!this.#hasJolokia) return (await this.#call(undefined, 'getDivertNames()')) as string[];
    return (await this.#call(undefined, 'listDivertNames()')) as string[];
  }

  async browse(queue: string, count: number): Promise<Browsed> {
    try {
      if (this.#hasJolokia) return { messages: await this.#pages(queue, count) };
      return { messages: (await this.#listed(queue)).slice(0, count), advice: { text: OVER_STOMP } };
    } catch (error) {
      const listing = await this.queues();
      throw listing.isHidden || listing.queues.some(({ name }) => name === queue) ? error : noSuchQueue(queue, listing);
    }
  }

  /** It leaves alone what consumers hold. */
  requireChanges(): void {
    return undefined;
  }

  async makeQueue(name: string): Promise<void> {
    const configuration = {
      name,
      address: name,
      'routing-type': 'ANYCAST',
      durable: true,
      'auto-create-address': true,
      'auto-delete': false,
    };
    await this.#call(undefined, `createQueue(${TEXT})`, JSON.stringify(configuration));
  }

  async transfer({ from, ids, to, isReplay, onDone }: Transfer): Promise<void> {
    const isMove = to !== undefined && !isReplay;
    let signature = `moveMessage(long,${TEXT})`;
    if (!isMove) signature = isReplay ? 'retryMessage(long)' : 'removeMessage(long)';
    for (const batch of batchesOf(ids, PAGE)) {
      const results = await this.#calls.each(
        from,
        signature,
        batch.map((id) => (isMove ? [Number(id), to] : [Number(id)])),
      );
      onDone(results.filter((result) => result === true).length);
    }
  }

  /** Whether the broker has a place for the queue's dead letters. Without one, it would drop them. */
  async keepsDeadLetters(queue: string): Promise<boolean> {
    const queues = await this.#rows('listQueues');
    const address = queues.find(({ name }) => name === queue)?.address;
    if (address === undefined) return false;
    const settings = JSON.parse(
      (await this.#call(undefined, `getAddressSettingsAsJSON(${TEXT})`, address)) as string,
    ) as Record<string, unknown>;
    const place = settings.deadLetterAddress ?? settings.DLA;
    return settings.autoCreateDeadLetterResources === true || queues.some((row) => row.address === place);
  }

  /** For a message that has been given back. The id of its frame ends with the broker's own. */
  async giveUp(queue: string, { messageId, timestamp }: ReceivedMessage): Promise<void> {
    const isSame = (listed: StoredMessage): boolean =>
      listed.timestamp === timestamp && messageId.endsWith(listed.messageId);
    const [stored] = (await this.#listed(queue)).filter(isSame).sort((a, b) => b.messageId.length - a.messageId.length);
    const isDone =
      stored && (await this.#call(queue, 'sendMessageToDeadLetterAddress(long)', Number(stored.messageId)));
    if (!isDone) throw new BrokerError('Another consumer was given it before it could be made a dead letter.');
  }

  close(): Promise<void> {
    return this.#calls.close();
  }

  async #call(queue: string | undefined, signature: string, ...args: unknown[]): Promise<unknown> {
    const [result] = await this.#calls.each(queue, signature, [args]);
    return result;
  }

  async #rows(operation: string): Promise<Row[]> {
    const json = await this.#call(undefined, `${operation}(${TEXT},int,int)`, EVERYTHING, 1, MAX_ROWS);
    return (JSON.parse(json as string) as { data: Row[] }).data;
  }

  async #listed(queue: string): Promise<StoredMessage[]> {
    const json = await this.#call(queue, `listMessagesAsJSON(${TEXT})`, '');
    return (parseJson(json as string) as Listed[]).map((listed) => listedMessage(listed, queue));
  }

  /** The pages shift while consumers take, so a message may be on two. */
  async #pages(queue: string, count: number): Promise<StoredMessage[]> {
    const messages = new Map<string, StoredMessage>();
    for (let page = 1; messages.size < count; page++) {
      const described = (await this.#call(queue, 'browse(int,int)', page, PAGE)) as Described[];
      for (const one of described) messages.set(String(one.messageID), describedMessage(one, queue));
      if (described.length < PAGE) break;
    }
    return [...messages.values()].slice(0, count);
  }
}

export const artemisManagement = onePerConnection((connection) => new ArtemisManagement(connection));
