import { own } from '../../model/node';
import { isValueList, isValueMap, toText } from '../../values/convert';
import { isBlank } from '../../values/java-text';
import { JsonNode } from '../../values/json-node';
import { jsonNodeOf } from '../../values/json-text';
import { JavaObject, XmlNodes, type Value } from '../../values/value';

class MapEntry extends JavaObject {
  readonly javaType = 'java.util.LinkedHashMap$Entry';

  constructor(private readonly entry: readonly [string, Value]) {
    super();
  }

  override field(name: string): Value | undefined {
    const [key, value] = this.entry;
    return own({ key, value }, name);
  }

  toString(): string {
    return `${this.entry[0]}=${toText(this.entry[1]) ?? 'null'}`;
  }
}

function childrenOf({ value }: JsonNode): readonly Value[] {
  if (isValueMap(value)) return [...value.values()].map(jsonNodeOf);
  return isValueList(value) ? value.map(jsonNodeOf) : [];
}

/** What Camel iterates over in a value: text is split at its commas, and a lone value is one item. */
export function itemsOf(value: Value): readonly Value[] {
  if (value === null) return [];
  if (isValueList(value)) return value;
  if (value instanceof XmlNodes) return value.nodes.map(({ alone }) => alone);
  if (value instanceof JsonNode) return childrenOf(value);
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
