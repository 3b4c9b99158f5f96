import type { Destinations } from './destinations';
import { StompError } from './frame';
import { refuseUnsupportedDestination } from './unsupported';

const MAX_TEMPORARIES = 10_000;

/** One client's names for destinations. Its `/temp-queue/x` is `/remote-temp-queue/ID:…` to everyone else. */
export class Addresses {
  readonly #shared = new Map<string, string>();
  readonly #local = new Map<string, string>();

  constructor(
    private readonly connectionId: string,
    private readonly destinations: Destinations,
  ) {}

  /** The name under which the whole broker knows what the client wrote. */
  toShared(written: string): string {
    const address = written.trim().replace(/^\/amq(?=\/queue\/)/, '');
    if (address.startsWith('/exchange/')) return address;
    const [, type = 'queue', name = address] = /^\/((?:(?:remote-)?temp-)?(?:queue|topic))\/(.*)/s.exec(address) ?? [];
    if (name === '') throw new StompError('The destination has no name');
    refuseUnsupportedDestination(name);
    if (!type.startsWith('temp-')) return `/${type}/${name}`;
    return this.#shared.get(address) ?? this.#createTemporary(address, type);
  }

  /** Nothing is sent to a `reply-to` yet, so only a temporary one needs resolving. */
  replyToShared(written: string | undefined): string | undefined {
    const address = written?.trim();
    return address !== undefined && /^\/temp-(queue|topic)\//.test(address) ? this.toShared(address) : address;
  }

  toLocal(shared: string): string {
    return this.#local.get(shared) ?? shared;
  }

  release(): void {
    for (const shared of this.#local.keys()) this.destinations.removeTemporary(shared);
  }

  #createTemporary(local: string, type: string): string {
    if (this.#shared.size >= MAX_TEMPORARIES) {
      throw new StompError(`A connection is limited to ${String(MAX_TEMPORARIES)} temporary destinations. Reuse one`);
    }
    const shared = `/remote-${type}/${this.connectionId}:${String(this.#shared.size + 1)}`;
    this.#shared.set(local, shared);
    this.#local.set(shared, local);
    this.destinations.createTemporary(shared);
    return shared;
  }
}
