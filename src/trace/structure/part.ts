import type { TracedValue } from '../events';

/** One node of a body that has a structure. */
export interface Part {
  /** A key, an index, an element's name, `@` and an attribute's, or `text()`. */
  readonly name: string;
  readonly kind: 'map' | 'list' | 'element' | 'value';
  /** Java's or JSON's. XML has none. */
  readonly type: string;
  readonly text: string;
  readonly parts: readonly Part[];
  /** Of an element that has namesakes beside it, from 1. */
  readonly position?: number;
  readonly hasNamespace?: boolean;
  /** The whole value, with this in the place of the part. Throws where it does not fit there. */
  readonly replacedBy?: (value: TracedValue) => TracedValue;
  readonly removed?: () => TracedValue;
  /** The whole value, with one more part in this one. */
  readonly extendedBy?: (name: string, value: TracedValue) => TracedValue;
}

export interface Structure {
  /** JSON and XML are text. A collection is Java's maps and lists, and an object has fields. */
  readonly format: 'json' | 'xml' | 'collection' | 'object';
  readonly root: Part;
}

/** The value with a piece of its text replaced. */
export function spliced({ type, text }: TracedValue, start: number, end: number, piece: string): TracedValue {
  return { type, text: text.slice(0, start) + piece + text.slice(end) };
}
