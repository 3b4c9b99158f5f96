import type { Value } from './value';

/** An exchange's properties or variables. */
export class ValueMap extends Map<string, Value> {
  /** Grows with every change, so a reader can tell cheaply that nothing happened. */
  revision = 0;

  /** As in Camel, null removes. */
  override set(name: string, value: Value): this {
    this.revision++;
    if (value === null) super.delete(name);
    else super.set(name, value);
    return this;
  }

  override delete(name: string): boolean {
    this.revision++;
    return super.delete(name);
  }

  override clear(): void {
    this.revision++;
    super.clear();
  }

  setAll(entries: Iterable<readonly [string, Value]>): this {
    for (const [name, value] of entries) this.set(name, value);
    return this;
  }
}
