import { isValueList, isValueMap, toText } from '../../values/convert';
import { isBlank } from '../../values/java-text';
import { JavaObject, XmlNodes, type Value } from '../../values/value';

class MapEntry extends JavaObject {
  readonly javaType = 'java.util.LinkedHashMap$Entry';

  constructor(private readonly entry: readonly [string, Value]) {
    super();
  }

  toString(): string {
    return `${this.entry[0]}=${toText(this.entry[1]) ?? 'null'}`;
  }
}

/** What Camel iterates over in a value: text is split at its commas, and a lone value is one item. */
export function itemsOf(value: Value): readonly Value[] {
  if (value === null) return [];
  if (isValueList(value)) return value;
  if (value instanceof XmlNodes) return value.nodes;
  if (isValueMap(value)) return [...value].map((entry) => new MapEntry(entry));
  if (value instanceof Uint8Array) return [...new Int8Array(value)];
  if (typeof value !== 'string') return [value];
  if (isBlank(value) || value === ',') return [];
  const text = value.replace(/^,|,$/g, '');
  // A comma in brackets separates nothing.
  return text.split(text.includes('(') && text.includes(')') ? /,(?![^(,]+(?:,[^(,)]+)*\))/ : ',');
}

/** How many items a list, a map or bytes hold. Undefined for any other value. */
export function sizeOf(value: Value): number | undefined {
  if (value instanceof Uint8Array || isValueList(value)) return value.length;
  return isValueMap(value) ? value.size : undefined;
}
