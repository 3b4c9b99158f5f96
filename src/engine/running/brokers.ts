import type { BrokerConnection } from '../../messaging/broker-connection';
import { BrokerError, type BrokerSettings } from '../../messaging/broker-settings';
import { FEATURES, type Feature } from '../../messaging/dialects/dialect';
import { own } from '../../model/node';
import type { EngineHost } from './host';

export interface BrokerNeeds {
  readonly scheme: string;
  /** The endpoint, for messages. */
  readonly address: string;
  readonly features?: readonly Feature[];
  /** With any of these, it gets a connection of its own. */
  readonly settings?: Partial<BrokerSettings>;
  /** It holds messages unacknowledged. */
  readonly consumes?: boolean;
}

export interface OpenBroker {
  readonly connection: BrokerConnection;
  /** The connection of the same profile that all endpoints have in common. */
  readonly common: BrokerConnection;
}

/** Gives each endpoint a connection to its component's broker, and sees that the broker can do what it asks. */
export class Brokers {
  readonly #forks = new Map<string, Promise<BrokerConnection>>();
  readonly #said = new Set<string>();

  constructor(
    private readonly host: EngineHost,
    private readonly warn: (text: string) => void,
  ) {}

  /** The function opens the connection when first called. */
  use(needs: BrokerNeeds): () => OpenBroker | Promise<OpenBroker> {
    const profile = own(this.host.settings?.components ?? {}, needs.scheme);

    let broker: OpenBroker | Promise<OpenBroker> | undefined;
    return () =>
      (broker ??= this.#open(needs, profile).then(
        (opened) => (broker = opened),
        (error: unknown) => {
          broker = undefined;
          throw error;
        },
      ));
  }

  /** Throws where the broker refuses the feature, and warns once where it differs. */
  require({ dialect }: BrokerConnection, feature: Feature, address: string): void {
    const [outcome, reason = ''] = dialect.shortfalls[feature] ?? [];
    if (!outcome) return;
    const text = `${FEATURES[feature].replaceAll('`', '')} on ${dialect.title}: ${reason}`;
    if (outcome === 'refused') throw new BrokerError(`${address} cannot run on this broker. ${text}`);
    if (!this.#said.has(text)) this.warn(text);
    this.#said.add(text);
  }

  async close(): Promise<void> {
    const forks = await Promise.allSettled([...this.#forks.values()]);
    await Promise.all(forks.flatMap((fork) => (fork.status === 'fulfilled' ? fork.value.close() : [])));
  }

  async #open(
    { address, features = [], settings = {}, consumes }: BrokerNeeds,
    profile: string | undefined,
  ): Promise<OpenBroker> {
    const common = await this.host.connectionTo?.(profile);
    if (!common) throw new BrokerError('Not connected to a broker.');
    for (const feature of features) this.require(common, feature, address);
    const changes = Object.entries(settings).filter(([, value]) => value !== undefined);
    const isAlone = consumes === true && (common.dialect.holdsUntilClose ?? settings.clientId !== undefined);
    if (changes.length === 0 && !isAlone) return { connection: common, common };
    const key = JSON.stringify([profile, changes, isAlone && this.#forks.size]);
    const fork = this.#forks.get(key) ?? common.fork(Object.fromEntries(changes));
    this.#forks.set(key, fork);
    fork.catch(() => this.#forks.delete(key));
    return { connection: await fork, common };
  }
}
