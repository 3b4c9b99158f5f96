// STOMP carries every property as text. Between the engine and the sandbox, one more header says what they were.
import type { Lookup } from './index';
import type { SelectorValue } from './values';

/** On SEND and MESSAGE it holds the types. On SUBSCRIBE it asks for them. */
export const TYPES_HEADER = 'signalbox.types';

export type PropertyType = 'String' | 'Integer' | 'Long' | 'Double' | 'Boolean';
export type PropertyTypes = ReadonlyMap<string, PropertyType>;

const SPELLINGS: Readonly<Record<PropertyType, RegExp>> = {
  String: /^/,
  Integer: /^-?\d{1,10}$/,
  Long: /^-?\d{1,19}$/,
  Double: /^-?(\d|Infinity$)|^NaN$/,
  Boolean: /^(true|false)$/,
};

export const isPropertyType = (name: string): name is PropertyType => Object.hasOwn(SPELLINGS, name);

/** As in `amount=Integer&region=String`. */
export const typesText = (types: PropertyTypes): string => new URLSearchParams([...types]).toString();

/** A type that its property's text does not fit is left out. */
export function typesIn(text: string, properties: ReadonlyMap<string, string>): PropertyTypes {
  const types = new Map<string, PropertyType>();
  for (const [name, type] of new URLSearchParams(text)) {
    const value = properties.get(name);
    if (value !== undefined && isPropertyType(type) && SPELLINGS[type].test(value)) types.set(name, type);
  }
  return types;
}

function typed(text: string, type: PropertyType): SelectorValue {
  if (type === 'String') return text;
  if (type === 'Boolean') return text === 'true';
  return type === 'Double' ? Number(text) : BigInt(text);
}

export function withTypes(lookup: Lookup, types: PropertyTypes | undefined): Lookup {
  if (!types) return lookup;
  const valueOf = (name: string): SelectorValue => {
    const value = lookup(name);
    const type = types.get(name);
    return type && typeof value === 'string' ? typed(value, type) : value;
  };
  return Object.assign(valueOf, { isTyped: (name: string) => types.has(name) });
}
