import type { MessageSnapshot, TracedHeader, TracedValue } from './events';

export interface HeaderChange {
  readonly name: string;
  /** Absent for a header that was added. */
  readonly before?: TracedValue;
  /** Absent for a header that was removed. */
  readonly after?: TracedValue;
}

export interface MessageChanges {
  readonly body: boolean;
  readonly headers: readonly HeaderChange[];
}

function same(a: TracedValue, b: TracedValue): boolean {
  return a.type === b.type && a.text === b.text && a.cut?.digest === b.cut?.digest;
}

export function changesIn(before: readonly TracedHeader[] = [], after: readonly TracedHeader[] = []): HeaderChange[] {
  const old = new Map(before.map((header) => [header[0].toLowerCase(), header]));
  const headers: HeaderChange[] = [];
  for (const [name, value] of after) {
    const previous = old.get(name.toLowerCase())?.[1];
    old.delete(name.toLowerCase());
    if (!previous || !same(previous, value)) headers.push({ name, before: previous, after: value });
  }
  for (const [name, value] of old.values()) headers.push({ name, before: value });
  return headers;
}

export function changesBetween(before: MessageSnapshot, after: MessageSnapshot): MessageChanges {
  return { body: !same(before.body, after.body), headers: changesIn(before.headers, after.headers) };
}
