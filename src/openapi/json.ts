// A document may hold anything anywhere, so each value is asked for as what it should be.

export type Json = null | boolean | number | string | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [name: string]: Json;
}

export const isArray = (value: Json | undefined): value is readonly Json[] => Array.isArray(value);

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !isArray(value);
}

/** A value of a document, with where it stands. */
export class Place {
  constructor(
    readonly file: string,
    readonly value: Json | undefined,
    private readonly parent?: Place,
    readonly key = '',
  ) {}

  get pointer(): string[] {
    return this.parent ? [...this.parent.pointer, this.key] : [];
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** Undefined for anything but a scalar. */
  get text(): string | undefined {
    const { value } = this;
    return value === undefined || typeof value === 'object' ? undefined : String(value);
  }

  get isTrue(): boolean {
    return this.text === 'true';
  }

  /** The items of a list, or the values of a map. */
  get children(): Place[] {
    const { value } = this;
    return isObject(value) || isArray(value) ? Object.keys(value).map((key) => this.at(key)) : [];
  }

  at(key: string): Place {
    const { value } = this;
    const has = (isObject(value) || isArray(value)) && Object.hasOwn(value, key);
    return new Place(this.file, has ? (value as JsonObject)[key] : undefined, this, key);
  }
}
