import type { Value } from './value';

export type Header = readonly [name: string, value: Value];

const keys = new Map<string, string>();

/** The same few names come again and again, and a new string for each would be most of a message's memory. */
function keyOf(name: string): string {
  let key = keys.get(name);
  if (key === undefined) {
    if (keys.size >= 1000) keys.clear();
    keys.set(name, (key = name.toLowerCase()));
  }
  return key;
}

/** Camel's headers: names ignore case, and keep the spelling and the order in which they were first set. */
export class HeaderMap implements Iterable<Header> {
  readonly #headers = new Map<string, Header>();
  #revision = 0;

  constructor(headers: Iterable<Header> = []) {
    // A pair is never changed, so it can be shared.
    for (const header of headers) {
      const key = keyOf(header[0]);
      if (this.#headers.has(key)) this.set(header[0], header[1]);
      else this.#headers.set(key, header);
    }
  }

  /** Grows with every change, so a reader can tell cheaply that nothing happened. */
  get revision(): number {
    return this.#revision;
  }

  get size(): number {
    return this.#headers.size;
  }

  has(name: string): boolean {
    return this.#headers.has(keyOf(name));
  }

  /** Null when absent, as in Java. */
  get(name: string): Value {
    return this.#headers.get(keyOf(name))?.[1] ?? null;
  }

  set(name: string, value: Value): void {
    const key = keyOf(name);
    this.#headers.set(key, [this.#headers.get(key)?.[0] ?? name, value]);
    this.#revision++;
  }

  delete(name: string): void {
    if (this.#headers.delete(keyOf(name))) this.#revision++;
  }

  [Symbol.iterator](): Iterator<Header> {
    return this.#headers.values();
  }
}
