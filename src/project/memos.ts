// Results that are kept for as long as all that they read stays the same.

interface Read {
  readonly get: () => unknown;
  readonly value: unknown;
}

/** A result, and a way to ask whether it would come out the same now. */
export interface Tracked<T> {
  readonly value: T;
  readonly isCurrent: () => boolean;
}

export class Memos {
  readonly #kept = new Map<string, Tracked<unknown>>();
  #revision = 0;
  /** Those of the result that is being worked out. */
  #reads: Read[] | undefined;

  /** Until this is called, nothing is looked at twice. */
  inputsChanged(): void {
    this.#revision++;
  }

  /** Reads something from outside, on which the result that is being worked out then depends. */
  input<T>(get: () => T): T {
    const value = get();
    this.#reads?.push({ get, value });
    return value;
  }

  of<T>(key: string, compute: () => T): T {
    return this.input(() => {
      const kept = this.#kept.get(key);
      if (kept?.isCurrent()) return kept.value as T;
      const fresh = this.track(compute);
      this.#kept.set(key, fresh);
      return fresh.value;
    });
  }

  /** For a result that the caller keeps. */
  track<T>(compute: () => T): Tracked<T> {
    const outer = this.#reads;
    const reads: Read[] = [];
    let checkedAt = this.#revision;
    const isCurrent = (): boolean => {
      if (checkedAt !== this.#revision && !reads.every(({ get, value }) => get() === value)) return false;
      checkedAt = this.#revision;
      return true;
    };
    this.#reads = reads;
    try {
      return { value: compute(), isCurrent };
    } finally {
      this.#reads = outer;
    }
  }
}
