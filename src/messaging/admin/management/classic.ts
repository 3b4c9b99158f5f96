import type { BrokerConnection } from '../../broker-connection';
import { BrokerError } from '../../broker-settings';
import type { ReceivedMessage, StoredMessage } from '../../jms-message';
import { answerQueue, SideConnection } from '../questions';
import { ClassicBeans } from './classic-jolokia';
import { advisedConsumers, advisedNames, browseExisting, hasStatistics, statistics } from './classic-stomp';
import { ManagementApi } from './http';
import { Jolokia } from './jolokia';
import {
  onePerConnection,
  requireLeave,
  type Browsed,
  type Management,
  type QueueInfo,
  type QueueListing,
  type Transfer,
} from './management';
import { HIDDEN_BODY, noSuchQueue } from './stored';

export const MIRROR = 'VirtualTopic.Mirror.';

const NAME_JOLOKIA = "name the broker's Jolokia as its management address (usually http://HOST:8161)";
const STATISTICS_PATIENCE_MS = 1500;
/** For so long, a queue that was listed is taken to be there. */
const LISTING_LASTS_MS = 2000;

function hidden(reason: string): QueueListing {
  return { queues: [], isHidden: true, advice: { text: `${reason} To see them, ${NAME_JOLOKIA}.` } };
}

/** STOMP gives texts and bytes whole, and all other bodies as an empty text. */
function asBrowsed(message: ReceivedMessage): StoredMessage {
  if (message.body !== '') return message;
  return { ...message, lacks: HIDDEN_BODY };
}

/** The management gives types, and STOMP all of the bytes. */
function completed(described: StoredMessage, frame: ReceivedMessage): StoredMessage {
  const isWhole = described.kind === 'BytesMessage' && frame.body instanceof Uint8Array;
  return isWhole ? { ...described, body: frame.body, lacks: undefined } : described;
}

class ClassicManagement implements Management {
  readonly #beans: ClassicBeans | undefined;
  readonly #advisories: SideConnection;
  readonly #questions: SideConnection;
  #hasStatistics: boolean | undefined;
  #listed = { at: 0, names: new Set<string>() };
  /** It lasts, so that a login with no right to advisories does not fill the broker's log. */
  #refusal: string | undefined;

  constructor(private readonly connection: BrokerConnection) {
    const api = ManagementApi.of(connection);
    this.#beans = api && new ClassicBeans(new Jolokia(api));
    this.#advisories = new SideConnection(connection, { readOnly: true });
    this.#questions = new SideConnection(connection, { readOnly: true });
  }

  async queues(): Promise<QueueListing> {
    const listing = this.#beans ? { queues: await this.#beans.queues() } : await this.#queuesOverStomp();
    this.#listed = { at: Date.now(), names: new Set(listing.queues.map(({ name }) => name)) };
    return listing;
  }

  /** Undefined where the broker does not say. */
  async topics(): Promise<string[] | undefined> {
    if (this.#beans) return this.#beans.topics();
    return this.#advised((connection) => advisedNames(connection, 'Topic'));
  }

  /** Sends to a temporary queue of its own, for which such a broker makes a topic. */
  hasMirrors(): Promise<boolean> {
    const trial = new SideConnection(this.connection, { readOnly: true });
    const look = async (connection: BrokerConnection): Promise<boolean> => {
      const { destination, address } = answerQueue();
      await connection.subscribe({ destination, readsMaps: false, onMessage: () => undefined });
      await connection.ask({ destination: address, headers: { signalboxProbe: 'true' }, body: '' });
      return (await this.topics())?.some((name) => name.startsWith(MIRROR)) ?? false;
    };
    return trial
      .use(look)
      .catch(() => false)
      .finally(() => trial.close());
  }

  async browse(queue: string, count: number, isAllowed: boolean): Promise<Browsed> {
    if (this.#beans) return this.#browseWithTypes(this.#beans, queue, count);
    await this.#requireQueue(queue, isAllowed);
    const frames = await this.#questions.use((connection) => browseExisting(connection, queue, count));
    const text = `STOMP shows no types, and no body but text and bytes. For more, ${NAME_JOLOKIA}.`;
    return { messages: frames.map(asBrowsed), advice: { text } };
  }

  requireChanges({ name, inFlight = 0 }: QueueInfo): void {
    if (!this.#beans)
      throw new BrokerError(`Only the broker can move or delete a message whole. To let it, ${NAME_JOLOKIA}.`);
    if (inFlight > 0)
      throw new BrokerError(
        `The consumers of ${name} hold ${String(inFlight)} of its messages. ActiveMQ would take those too while they are being handled. Stop the consumers first.`,
      );
  }

  /** A move makes it. */
  makeQueue(): Promise<void> {
    return Promise.resolve();
  }

  async transfer(transfer: Transfer): Promise<void> {
    await this.#beans?.transfer(transfer);
  }

  async close(): Promise<void> {
    await Promise.all([this.#advisories.close(), this.#questions.close()]);
  }

  async #advised<T>(ask: (connection: BrokerConnection) => Promise<T>): Promise<T | undefined> {
    if (this.#refusal !== undefined) return undefined;
    try {
      return await this.#advisories.use(ask);
    } catch (error) {
      const { message } = error as Error;
      if (!/not authorized/i.test(message)) throw error;
      this.#refusal = message;
      return undefined;
    }
  }

  async #queuesOverStomp(): Promise<QueueListing> {
    const [names, consumersOf] = await Promise.all([
      this.#advised((connection) => advisedNames(connection, 'Queue')),
      this.#advised(advisedConsumers).catch(() => undefined),
    ]);
    this.#hasStatistics ??= await this.#questions.use(hasStatistics).catch(() => false);
    const isCounted = this.#hasStatistics && names?.length !== 0;
    const counted = isCounted
      ? await this.#questions.use((connection) => statistics(connection, STATISTICS_PATIENCE_MS))
      : [];
    if (counted.length > 0) return { queues: counted.map((queue) => ({ ...consumersOf?.(queue.name), ...queue })) };
    if (!names) return hidden('This login may not read the advisories, which name the queues.');
    if (names.length === 0) return hidden('The broker names no queue. It has none, or sends no advisories.');
    return {
      queues: names.map((name) => ({ name, ...consumersOf?.(name) })),
      advice: {
        text: `Over STOMP this broker gives no depths. For them, and to move or delete messages, ${NAME_JOLOKIA}.`,
      },
    };
  }

  async #requireQueue(queue: string, isAllowed: boolean): Promise<void> {
    if (Date.now() - this.#listed.at < LISTING_LASTS_MS && this.#listed.names.has(queue)) return;
    const listing = await this.queues();
    if (listing.isHidden) {
      const effect = `The broker does not say whether it has a queue "${queue}". If it has none, looking makes an empty one.`;
      requireLeave(this.connection, isAllowed, effect);
    } else if (!this.#listed.names.has(queue)) throw noSuchQueue(queue, listing);
  }

  async #browseWithTypes(beans: ClassicBeans, queue: string, count: number): Promise<Browsed> {
    const first = (await beans.firstMessages(queue)).slice(0, count);
    const depth = (await beans.queues()).find(({ name }) => name === queue)?.depth ?? 0;
    const isCut = first.some(({ kind, lacks }) => kind === 'BytesMessage' && lacks !== undefined);
    if (first.length >= Math.min(count, depth) && !isCut) return { messages: first };
    let frames: ReceivedMessage[];
    try {
      frames = await this.#questions.use((connection) => browseExisting(connection, queue, count));
    } catch (error) {
      return {
        messages: first,
        advice: { text: `Jolokia shows only these, and the rest comes over STOMP. ${(error as Error).message}` },
      };
    }
    const described = new Map(first.map((message) => [message.messageId, message]));
    const others = frames.map(({ messageId }) => messageId).filter((id) => !described.has(id));
    for (const message of await beans.messages(queue, others)) described.set(message.messageId, message);
    const messages = frames.map((frame) => completed(described.get(frame.messageId) ?? asBrowsed(frame), frame));
    return { messages };
  }
}

export const classicManagement = onePerConnection((connection) => new ClassicManagement(connection));
