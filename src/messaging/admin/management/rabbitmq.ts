import { AmqpChannel } from '../../amqp/channel';
import { propertiesIn } from '../../amqp/properties';
import type { BrokerConnection } from '../../broker-connection';
import { BrokerError, isSecureUrl, virtualHostOf } from '../../broker-settings';
import type { StoredMessage } from '../../jms-message';
import { ManagementApi } from './http';
import {
  onePerConnection,
  requireLeave,
  type Browsed,
  type Management,
  type QueueInfo,
  type QueueListing,
  type Transfer,
} from './management';
import { fingerprintOf, messageOf } from './rabbitmq-messages';
import { idOf, transferInTransactions, transferOneByOne } from './rabbitmq-transfer';
import { noSuchQueue } from './stored';

export const NAME_API =
  'Enable the plugin rabbitmq_management, and name it as the management address (usually http://HOST:15672).';

type Settings = Readonly<Record<string, unknown>>;

interface Queue {
  readonly name: string;
  readonly type?: string;
  readonly exclusive?: boolean;
  readonly arguments: Settings;
  /** Missing for a moment after the queue is made, as its counts are. */
  readonly effective_policy_definition?: Settings;
  readonly messages?: number;
  readonly consumers?: number;
  readonly messages_unacknowledged?: number;
  readonly message_stats?: { readonly publish?: number; readonly ack?: number };
}

export interface Exchange {
  readonly type: string;
  readonly auto_delete: boolean;
  readonly arguments: Settings;
  readonly policy?: string;
}

interface Overview {
  readonly rabbitmq_version: string;
  readonly listeners?: readonly { readonly protocol: string; readonly port: number }[];
}

const POLICY_WAIT = { tries: 40, ms: 250 };

const settingOf = (queue: Queue, name: string): unknown =>
  queue.arguments[`x-${name}`] ?? queue.effective_policy_definition?.[name];

function infoOf({
  name,
  messages,
  consumers,
  messages_unacknowledged: inFlight,
  message_stats: counts,
}: Queue): QueueInfo {
  const totals = messages === undefined ? {} : { enqueued: counts?.publish ?? 0, dequeued: counts?.ack ?? 0 };
  return { name, depth: messages, consumers, inFlight, ...totals };
}

class RabbitManagement implements Management {
  readonly #api: ManagementApi | undefined;

  constructor(private readonly connection: BrokerConnection) {
    this.#api = ManagementApi.of(connection);
  }

  get isThere(): boolean {
    return this.#api !== undefined;
  }

  async queues(): Promise<QueueListing> {
    if (!this.#api)
      return {
        queues: [],
        isHidden: true,
        advice: { text: `RabbitMQ tells nothing of its queues over STOMP. ${NAME_API}` },
      };
    const queues = (await this.#get<Queue[]>('queues')) ?? [];
    return { queues: queues.filter(({ exclusive }) => !exclusive).map(infoOf) };
  }

  async browse(queue: string, count: number, isAllowed: boolean): Promise<Browsed> {
    await this.#requireSafeToTake(queue);
    const effect = `RabbitMQ shows messages only by taking them and giving them back. Those of ${queue} are then marked as redelivered, and its consumers do not get them meanwhile.`;
    requireLeave(this.connection, isAllowed, effect);
    return this.#onChannel(async (channel) => {
      const messages: StoredMessage[] = [];
      const alike = new Map<string, number>();
      while (messages.length < count) {
        const held = await channel.get(queue);
        if (!held) break;
        const fingerprint = await fingerprintOf(held);
        const nth = (alike.get(fingerprint) ?? 0) + 1;
        alike.set(fingerprint, nth);
        messages.push({
          ...messageOf(propertiesIn(held.header), held.body, queue),
          messageId: idOf(fingerprint, nth),
          redelivered: held.isRedelivered,
        });
      }
      return { messages };
    });
  }

  requireChanges(): void {
    this.#requireApi();
  }

  makeQueue(name: string): Promise<void> {
    return this.#onChannel((channel) => channel.makeQueue(name));
  }

  async transfer(transfer: Transfer): Promise<void> {
    const { from, to, ids } = transfer;
    await this.#requireSafeToTake(from);
    const target = to === undefined ? undefined : await this.#queue(to);
    await this.#onChannel(async (channel) => {
      const mayRefuse = target && (await this.#mayRefuse(target, ids.length, channel));
      await (mayRefuse ? transferOneByOne(channel, transfer, target.name) : transferInTransactions(channel, transfer));
    });
  }

  /** Whether a message that is rejected from the queue has a queue to go to. */
  async keepsDeadLetters(name: string): Promise<boolean> {
    if (!this.#api) return false;
    const queue = await this.#queue(name);
    const exchange = settingOf(queue, 'dead-letter-exchange') as string | undefined;
    const key = (settingOf(queue, 'dead-letter-routing-key') as string | undefined) ?? name;
    if (exchange === undefined) return false;
    if (exchange === '') return key !== name && (await this.#get('queues', key)) !== undefined;
    const { type } = (await this.exchange(exchange)) ?? {};
    return (await this.bindingKeysOf(exchange)).some(
      (bound) => type === 'fanout' || bound === key || (type === 'topic' && bound === '#'),
    );
  }

  exchange(name: string): Promise<Exchange | undefined> {
    return this.#get('exchanges', name);
  }

  async hasAlternate({ arguments: own, policy }: Exchange): Promise<boolean> {
    if ('alternate-exchange' in own) return true;
    if (!policy) return false;
    // A login that may not read policies cannot rule one out.
    const read = await this.#get<{ definition: Settings }>('policies', policy).catch(() => undefined);
    return read === undefined || 'alternate-exchange' in read.definition;
  }

  /** Without those of watchers. */
  async bindingKeysOf(exchange: string): Promise<string[]> {
    const bindings = await this.#get<{ routing_key: string; destination: string }[]>(
      'exchanges',
      exchange,
      'bindings',
      'source',
    );
    const others = (bindings ?? []).filter(({ destination }) => !destination.startsWith('signalbox.temp.watch.'));
    return [...new Set(others.map(({ routing_key: key }) => key))];
  }

  async isTracing(): Promise<boolean> {
    const hosts = (await this.#requireApi().call('GET', 'GET', 'vhosts')) as { name: string; tracing: boolean }[];
    return hosts.some(({ name, tracing }) => name === this.#virtualHost && tracing);
  }

  /** The call replaces the host's other settings, so they go with it. */
  async setTracing(tracing: boolean): Promise<void> {
    const { description, tags, default_queue_type: queueType } = (await this.#get<Settings>('vhosts')) ?? {};
    const kept = {
      description,
      tags: ((tags ?? []) as string[]).join(),
      ...(queueType !== 'undefined' && { default_queue_type: queueType }),
    };
    await this.#requireApi().call('PUT', 'PUT', this.#pathOf('vhosts'), { ...kept, tracing });
  }

  async openChannel(): Promise<AmqpChannel> {
    const { url } = this.connection;
    const isSecure = isSecureUrl(url);
    const { listeners = [] } = await this.#overview();
    const listener = listeners.find(({ protocol }) => protocol === (isSecure ? 'amqp/ssl' : 'amqp'));
    const port = listener?.port ?? (isSecure ? 5671 : 5672);
    // To a host's sockets, these two schemes are plain TCP and TLS.
    return AmqpChannel.open(
      this.connection,
      new URL(`${isSecure ? 'stomp+ssl' : 'stomp'}://${url.hostname}:${String(port)}`),
    );
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  get #virtualHost(): string {
    return virtualHostOf(this.connection.url) ?? '/';
  }

  #requireApi(): ManagementApi {
    if (!this.#api) throw new BrokerError(`STOMP cannot show or move RabbitMQ's messages whole. ${NAME_API}`);
    return this.#api;
  }

  #pathOf(kind: string, ...names: string[]): string {
    return [kind, this.#virtualHost, ...names].map(encodeURIComponent).join('/');
  }

  async #get<T>(kind: string, ...names: string[]): Promise<T | undefined> {
    return (await this.#requireApi().call('GET', 'GET', this.#pathOf(kind, ...names))) as T | undefined;
  }

  async #overview(): Promise<Overview> {
    return (await this.#requireApi().call('GET', 'GET', 'overview')) as Overview;
  }

  /** With its policies, which are waited for. */
  async #queue(name: string): Promise<Queue> {
    for (let tries = 0; tries < POLICY_WAIT.tries; tries++) {
      const queue = await this.#get<Queue>('queues', name);
      if (!queue) throw noSuchQueue(name, await this.queues());
      if (queue.effective_policy_definition) return queue;
      await new Promise((resolve) => setTimeout(resolve, POLICY_WAIT.ms));
    }
    throw new BrokerError(
      `The management does not say which policies hold for ${name}. Turn on its metrics collector.`,
    );
  }

  async #requireSafeToTake(name: string): Promise<void> {
    const queue = await this.#queue(name);
    if (queue.type === 'stream') throw new BrokerError(`${name} is a stream, which gives no message up.`);
    if (queue.type !== 'quorum') return;
    const hasDefaultLimit = parseInt((await this.#overview()).rabbitmq_version) >= 4;
    const limit = Number(settingOf(queue, 'delivery-limit') ?? (hasDefaultLimit ? 20 : -1));
    if (limit >= 0)
      throw new BrokerError(
        `${name} drops a message after ${String(limit)} deliveries, and each look would count as one. So it is left alone.`,
      );
  }

  /** Throws for a queue that would drop its oldest messages to make room. */
  async #mayRefuse(queue: Queue, count: number, channel: AmqpChannel): Promise<boolean> {
    const length = settingOf(queue, 'max-length');
    const bytes = settingOf(queue, 'max-length-bytes');
    if (length === undefined && bytes === undefined) return false;
    if (String(settingOf(queue, 'overflow')).startsWith('reject-publish')) return true;
    const fits = bytes === undefined && (await channel.depthOf(queue.name)) + count <= Number(length);
    if (!fits)
      throw new BrokerError(
        `${queue.name} has a limit, and might drop its oldest messages to take these. Nothing is moved.`,
      );
    return false;
  }

  async #onChannel<T>(work: (channel: AmqpChannel) => Promise<T>): Promise<T> {
    const channel = await this.openChannel();
    try {
      return await work(channel);
    } finally {
      await channel.close();
    }
  }
}

export const rabbitManagement = onePerConnection((connection) => new RabbitManagement(connection));
