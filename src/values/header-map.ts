import type { Value } from './value';

export type Header = readonly [name: string, value: Value];

/** Camel's headers: names ignore case, and keep the spelling and the order in which they were first set. */
export class HeaderMap implements Iterable<Header> {
  readonly #headers = new Map<string, Header>();
  #revision = 0;

  constructor(headers: Iterable<Header> = []) {
    for (const [name, value] of headers) this.set(name, value);
  }

  /** Grows with every change, so a reader can tell cheaply that nothing happened. */
  get revision(): number {
    return this.#revision;
  }

  get size(): number {
    return this.#headers.size;
  }

  has(name: string): boolean {
    return this.#headers.has(name.toLowerCase());
  }

  /** Null when absent, as in Java. */
  get(name: string): Value {
    return this.#headers.get(name.toLowerCase())?.[1] ?? null;
  }

  set(name: string, value: Value): void {
    const key = name.toLowerCase();
    this.#headers.set(key, [this.#headers.get(key)?.[0] ?? name, value]);
    this.#revision++;
  }

  delete(name: string): void {
    if (this.#headers.delete(name.toLowerCase())) this.#revision++;
  }

  [Symbol.iterator](): Iterator<Header> {
    return this.#headers.values();
  }
}
