import type { BrokerConnection } from './broker-connection';

/** One connection for each broker profile, opened when it is first asked for. The main broker has no name. */
export class ConnectionPool {
  readonly #connections = new Map<string | undefined, Promise<BrokerConnection>>();

  constructor(private readonly open: (profile: string | undefined) => Promise<BrokerConnection>) {}

  readonly connectionTo = (profile: string | undefined): Promise<BrokerConnection> => {
    const connection = this.#connections.get(profile) ?? this.open(profile);
    this.#connections.set(profile, connection);
    connection.catch(() => this.#connections.delete(profile));
    return connection;
  };

  async close(): Promise<void> {
    const opened = await Promise.allSettled([...this.#connections.values()]);
    this.#connections.clear();
    await Promise.all(opened.flatMap((result) => (result.status === 'fulfilled' ? result.value.close() : [])));
  }
}
