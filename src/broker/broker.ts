import { systemClock, type Clock } from './clock';
import { Connection, type Shared, type Transport } from './connection';
import { Destinations } from './destinations';

const DEFAULT_CAPACITY_BYTES = 256_000_000;
const EXPIRY_SWEEP_MS = 30_000;

interface BrokerOptions {
  readonly capacityBytes?: number;
  readonly clock?: Clock;
}

/** The sandbox: an in-memory broker that speaks ActiveMQ Classic's STOMP over any transport. */
export class Broker {
  readonly #shared: Shared;
  readonly #name: string;
  #accepted = 0;
  #open = 0;
  #stopSweeping: (() => void) | undefined;

  constructor({ capacityBytes = DEFAULT_CAPACITY_BYTES, clock = systemClock }: BrokerOptions = {}) {
    this.#shared = {
      destinations: new Destinations(capacityBytes, clock),
      clientIds: new Set(),
      clock,
      closed: () => {
        if (--this.#open === 0) this.#stopSweeping?.();
      },
    };
    this.#name = `ID:sandbox-${String(clock.now())}`;
  }

  accept(transport: Transport): Connection {
    // With no client there is no timer, so a broker needs no stopping.
    if (this.#open++ === 0) {
      const { clock, destinations } = this.#shared;
      destinations.sweep();
      this.#stopSweeping = clock.every(EXPIRY_SWEEP_MS, () => destinations.sweep());
    }
    return new Connection(`${this.#name}-${String(++this.#accepted)}`, transport, this.#shared);
  }
}
