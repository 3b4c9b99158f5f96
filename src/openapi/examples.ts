import { own } from '../model/node';
import type { Documents } from './documents';
import { isArray, isObject, Place, type Json } from './json';

const MAX_MADE_UP = 100;
const MAX_MADE_UP_DEPTH = 6;
const MAX_GIVEN_DEPTH = 50;

const OF_FORMATS: Readonly<Record<string, string>> = {
  date: '2025-01-31',
  'date-time': '2025-01-31T12:00:00Z',
  time: '12:00:00Z',
  email: 'user@example.com',
  uuid: '3fa85f64-5717-4562-b3fc-2c963f66afa6',
  uri: 'https://example.com/',
  byte: 'c3RyaW5n',
};

/** In 3.1 it may be a list, with "null" in it. */
export function typeOf(schema: Place): string | undefined {
  const type = schema.at('type');
  const named = type.text ?? type.children.find(({ text }) => text !== 'null')?.text;
  if (named !== undefined) return named;
  if (schema.at('properties').exists) return 'object';
  return schema.at('items').exists ? 'array' : undefined;
}

/** An example that the document gives, whole. */
export function copyOf(documents: Documents, place: Place, depth = 0): Json {
  const { value = null } = place;
  documents.count(place, place.key.length + (place.text?.length ?? 0) + depth);
  if (depth > MAX_GIVEN_DEPTH) throw documents.error(place, 'The example is nested more than 50 deep.');
  const copy = (child: Place): Json => copyOf(documents, child, depth + 1);
  if (isArray(value)) return place.children.map(copy);
  return isObject(value) ? Object.fromEntries(place.children.map((child) => [child.key, copy(child)])) : value;
}

/** Makes one value that fits a schema. It ends where a schema holds itself, and where the value grows large. */
export class ExampleMaker {
  readonly #open = new Set<unknown>();
  #made = 0;

  /** `leftOut` marks the properties that do not travel this way. */
  constructor(
    private readonly documents: Documents,
    private readonly leftOut: 'readOnly' | 'writeOnly',
  ) {}

  of(written: Place): Json | undefined {
    if (this.#open.size > MAX_MADE_UP_DEPTH || ++this.#made > MAX_MADE_UP) return undefined;
    const schema = this.documents.followIfSound(written);
    if (!schema.exists || this.#open.has(schema.value)) return undefined;
    if (this.#open.size > 0 && schema.at(this.leftOut).isTrue) return undefined;
    const given = [
      schema.at('example'),
      schema.at('examples').at('0'),
      schema.at('const'),
      schema.at('default'),
      schema.at('enum').at('0'),
    ].find(({ exists }) => exists);
    if (given) return copyOf(this.documents, given);
    this.#open.add(schema.value);
    const value = this.#combined(schema);
    this.#open.delete(schema.value);
    return value;
  }

  #combined(schema: Place): Json | undefined {
    const chosen = [schema.at('oneOf').at('0'), schema.at('anyOf').at('0')].filter(({ exists }) => exists);
    const parts = [...schema.at('allOf').children.slice(0, MAX_MADE_UP), ...chosen].map((part) => this.of(part));
    const values = [...parts, this.#ofType(schema)].filter((value) => value !== undefined);
    const objects = values.filter(isObject);
    return objects.length > 0 ? Object.fromEntries(objects.flatMap((object) => Object.entries(object))) : values[0];
  }

  #ofType(schema: Place): Json | undefined {
    switch (typeOf(schema)) {
      case 'object':
        return Object.fromEntries(schema.at('properties').children.flatMap((property) => this.#entryOf(property)));
      case 'array':
        return [this.of(schema.at('items'))].filter((item) => item !== undefined);
      case 'integer':
      case 'number':
        return Number(schema.at('minimum').text) || 1;
      case 'boolean':
        return true;
      case 'string':
        return own(OF_FORMATS, schema.at('format').text ?? '') ?? 'string';
      default:
        return undefined;
    }
  }

  #entryOf(property: Place): [string, Json][] {
    this.documents.count(property, property.key.length);
    const value = this.of(property);
    return value === undefined ? [] : [[property.key, value]];
  }
}

export const isJsonType = (mediaType: string): boolean => /json|^\*\/\*$/i.test(mediaType);
export const isFormType = (mediaType: string): boolean => mediaType.startsWith('application/x-www-form-urlencoded');

/** As it stands in a path, a query or a header. */
export function asParameter(value: Json): string {
  if (isArray(value)) return value.map(asParameter).join(',');
  return isObject(value) ? JSON.stringify(value) : String(value ?? '');
}

/** Undefined where only a program that knows the type could write it, as with XML from a schema. */
export function asBody(mediaType: string, value: Json | undefined): string | undefined {
  if (value === undefined) return undefined;
  const isWrittenOut = typeof value === 'string' && /^\s*[[{"]/.test(value);
  if (isJsonType(mediaType) && !isWrittenOut) return JSON.stringify(value, undefined, 2);
  if (isFormType(mediaType) && isObject(value))
    return String(new URLSearchParams(Object.entries(value).map(([name, field]) => [name, asParameter(field)])));
  return typeof value === 'object' ? undefined : String(value);
}
