import type { HopRecord } from './records';

const MAX_RECENT = 16;

/** The hops that have not ended, by their numbers. Most end at once, and a Map would cost more than all else of them. */
export class OpenHops {
  readonly #recent: HopRecord[] = [];
  readonly #older = new Map<number, HopRecord>();

  add(hop: HopRecord): void {
    if (this.#recent.length === MAX_RECENT) for (const old of this.#recent.splice(0)) this.#older.set(old.number, old);
    this.#recent.push(hop);
  }

  get(number: number | undefined): HopRecord | undefined {
    if (number === undefined) return undefined;
    return this.#recent[this.#placeOf(number)] ?? this.#older.get(number);
  }

  take(number: number): HopRecord | undefined {
    const at = this.#placeOf(number);
    if (at === this.#recent.length - 1) return this.#recent.pop();
    if (at < this.#recent.length) return this.#recent.splice(at, 1)[0];
    const hop = this.#older.get(number);
    this.#older.delete(number);
    return hop;
  }

  /** Past the end where it is none of the recent ones. */
  #placeOf(number: number): number {
    for (let at = this.#recent.length - 1; at >= 0; at--) if (this.#recent[at]?.number === number) return at;
    return this.#recent.length;
  }
}
