import type { Destinations } from './destinations';
import { StompError } from './frame';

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
    const [, type = 'queue', name = written] = /^\/((?:remote-)?(?:temp-)?(?:queue|topic))\/(.*)/s.exec(written) ?? [];
    if (name === '') throw new StompError('The destination has no name');
    if (/(^|\.)[*>](\.|$)|,|^\/exchange\/|^(VirtualTopic|ActiveMQ\.Advisory)\./.test(name)) {
      throw new StompError(
        `The sandbox has no wildcard, composite, virtual, advisory or exchange destinations: ${written}`,
      );
    }
    if (!type.startsWith('temp-')) return `/${type}/${name}`;
    let shared = this.#shared.get(written);
    if (shared === undefined) {
      shared = `/remote-${type}/${this.connectionId}:${String(this.#shared.size + 1)}`;
      this.#shared.set(written, shared);
      this.#local.set(shared, written);
      this.destinations.createTemporary(shared);
    }
    return shared;
  }

  toLocal(shared: string): string {
    return this.#local.get(shared) ?? shared;
  }

  isForeignTemporary(shared: string): boolean {
    return shared.startsWith('/remote-temp-') && !this.#local.has(shared);
  }

  release(): void {
    for (const shared of this.#local.keys()) this.destinations.removeTemporary(shared);
  }
}
