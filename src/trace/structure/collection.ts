import type { TracedHeader, TracedValue } from '../events';
import { requireOfType } from '../values';
import type { Part } from './part';

/** As Java prints it. */
function textOf({ type, text, parts, isList }: TracedValue): string {
  if (!parts) return type === 'null' ? 'null' : text;
  if (isList) return `[${parts.map(([, part]) => textOf(part)).join(', ')}]`;
  return `{${parts.map(([name, part]) => `${name}=${textOf(part)}`).join(', ')}}`;
}

function partOf(name: string, value: TracedValue, wholeWith: (value: TracedValue) => TracedValue): Part {
  const { type, parts, isList } = value;
  if (!parts) {
    const replacedBy = (other: TracedValue): TracedValue => {
      requireOfType(other);
      return wholeWith(other);
    };
    return { name, kind: 'value', type, text: textOf(value), parts: [], replacedBy };
  }
  const wholeOf = (others: readonly TracedHeader[]): TracedValue =>
    wholeWith({ ...value, parts: isList ? others.map(([, item], at) => [String(at), item]) : others });
  const inner = parts.map(([key, part], at) => ({
    ...partOf(key, part, (other) => wholeOf(parts.with(at, [key, other]))),
    removed: () => wholeOf(parts.toSpliced(at, 1)),
  }));
  const extendedBy = (key: string, part: TracedValue): TracedValue =>
    wholeOf(isList ? [...parts, [key, part]] : [...new Map(parts).set(key, part)]);
  return { name, kind: isList ? 'list' : 'map', type, text: '', parts: inner, extendedBy };
}

/** For a value that has parts. */
export function collectionParts(whole: TracedValue): Part {
  return partOf('', whole, (changed) => ({ ...changed, text: textOf(changed) }));
}
