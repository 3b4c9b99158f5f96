import type { Instance } from './instance';
import type { JavaValue } from './values';

/** The variables that a piece of code can see. */
export class Scope {
  readonly #values = new Map<string, JavaValue>();

  /** The fields of `self` are seen after this scope's own variables, and before those further out. */
  constructor(
    private readonly outer?: Scope,
    private readonly self?: Instance,
  ) {}

  /** The objects whose members need no qualifier here, innermost first. */
  get instances(): Instance[] {
    return [...(this.self ? [this.self] : []), ...(this.outer?.instances ?? [])];
  }

  declare(name: string, value: JavaValue): void {
    this.#values.set(name, value);
  }

  assign(name: string, value: JavaValue): void {
    if (this.#values.has(name)) this.#values.set(name, value);
    else if (!this.self?.assign(name, value)) this.outer?.assign(name, value);
  }

  get(name: string): JavaValue | undefined {
    return this.#values.get(name) ?? this.self?.field(name) ?? this.outer?.get(name);
  }
}
