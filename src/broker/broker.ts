import { Connection, type Shared, type Transport } from './connection';
import { Destinations } from './destinations';

const DEFAULT_CAPACITY_BYTES = 256_000_000;

/** The sandbox: an in-memory broker that speaks ActiveMQ Classic's STOMP over any transport. */
export class Broker {
  readonly #shared: Shared;
  readonly #name: string;
  #connections = 0;

  constructor(capacityBytes = DEFAULT_CAPACITY_BYTES, now: () => number = Date.now) {
    this.#shared = { destinations: new Destinations(capacityBytes, now), clientIds: new Set(), now };
    this.#name = `ID:sandbox-${String(now())}`;
  }

  accept(transport: Transport): Connection {
    return new Connection(`${this.#name}-${String(++this.#connections)}`, transport, this.#shared);
  }
}
