import { isJson } from '../../model/is-json';
import type { TracedValue } from '../events';
import { collectionParts } from './collection';
import { formattedJson, jsonParts } from './json';
import type { Structure } from './part';
import { formattedXml, xmlParts } from './xml';

const known = new WeakMap<TracedValue, Structure | undefined>();

function read(value: TracedValue): Structure | undefined {
  const { text, form, parts, isPlain } = value;
  if (parts) return { format: 'collection', root: collectionParts(value) };
  if (/^\s*</.test(text)) return { format: 'xml', root: xmlParts(value) };
  if (!/^\s*[{[]/.test(text) || !isJson(text.trim())) return undefined;
  if (form !== 'object') return { format: 'json', root: jsonParts(value) };
  return { format: isPlain || /(Map|List)\w*$/.test(value.type) ? 'collection' : 'object', root: jsonParts(value) };
}

function tryToRead(value: TracedValue): Structure | undefined {
  try {
    return read(value);
  } catch {
    // It only began like XML, or is too deep. It shows as text.
    return undefined;
  }
}

/** Undefined for a plain value, and for one of which only the beginning was kept. */
export function structureOf(value: TracedValue): Structure | undefined {
  if (value.cut) return undefined;
  if (!known.has(value)) known.set(value, tryToRead(value));
  return known.get(value);
}

export function formattedTextOf(value: TracedValue): string {
  const format = value.parts ? undefined : structureOf(value)?.format;
  if (format === undefined) return value.text;
  return format === 'xml' ? formattedXml(value.text) : formattedJson(value.text);
}
