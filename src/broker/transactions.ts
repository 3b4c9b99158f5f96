import type { Destinations } from './destinations';
import { StompError } from './frame';
import type { Message } from './message';

const MAX_OPEN = 10_000;
const MAX_ACKNOWLEDGEMENTS = 100_000;

interface Transaction {
  /** They count against the broker's memory from their SEND on, so that COMMIT cannot fail half way. */
  readonly sends: Message[];
  readonly acknowledgements: (() => void)[];
}

/** One connection's open transactions. */
export class Transactions {
  readonly #open = new Map<string, Transaction>();

  constructor(private readonly destinations: Destinations) {}

  begin(id: string): void {
    if (this.#open.has(id)) throw new StompError(`The transaction ${id} has already begun`);
    if (this.#open.size >= MAX_OPEN) throw new StompError('A connection is limited to 10000 open transactions');
    this.#open.set(id, { sends: [], acknowledgements: [] });
  }

  send(id: string, message: Message): void {
    const { sends } = this.#named(id);
    this.destinations.reserve(message);
    sends.push(message);
  }

  acknowledge(id: string, settle: () => void): void {
    if (this.#named(id).acknowledgements.push(settle) > MAX_ACKNOWLEDGEMENTS)
      throw new StompError('A transaction is limited to 100,000 acknowledgements', true);
  }

  commit(id: string): void {
    const { sends, acknowledgements } = this.#named(id);
    this.#open.delete(id);
    for (const message of sends) this.destinations.send(message, true);
    for (const settle of acknowledgements) settle();
  }

  /** As on ActiveMQ, what it acknowledged stays with its consumer, and is not redelivered. */
  abort(id: string): void {
    for (const message of this.#named(id).sends) this.destinations.release(message);
    this.#open.delete(id);
  }

  abortAll(): void {
    for (const id of this.#open.keys()) this.abort(id);
  }

  #named(id: string): Transaction {
    const transaction = this.#open.get(id);
    if (!transaction) throw new StompError(`There is no transaction ${id}`);
    return transaction;
  }
}
