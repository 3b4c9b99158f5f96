/** Seeded chance. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed >>> 0;
  }

  /** From 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.#state = (this.#state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  times<T>(least: number, most: number, make: (at: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, at) => make(at));
  }

  /** Each option, one time in `count`, with one of its values. */
  options(count: number, choices: Record<string, readonly string[]>): Record<string, string> {
    const chosen = Object.entries(choices).filter(() => this.oneIn(count));
    return Object.fromEntries(chosen.map(([name, values]) => [name, this.pick(values)]));
  }
}
