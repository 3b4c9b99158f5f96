import { CamelError } from '../../values/camel-error';
import { isValueList, isValueMap, toText } from '../../values/convert';
import { fromJson, toBase64, toJson } from '../../values/json';
import type { Value } from '../../values/value';

export function parseJson(text: string): Value {
  try {
    return fromJson(JSON.parse(text));
  } catch (error) {
    throw new CamelError(
      'com.fasterxml.jackson.core.JsonParseException',
      `The body is not JSON: ${(error as Error).message}`,
    );
  }
}

/** As Jackson writes it. With an `indent` it is pretty. */
export function jsonText(value: Value, indent?: string): string {
  const space = indent === undefined ? '' : ' ';
  if (isValueList(value))
    return `[${space}${value.map((item) => jsonText(item, indent)).join(`,${space}`)}${value.length > 0 ? space : ''}]`;
  if (!isValueMap(value))
    return typeof toJson(value) === 'number' && !(value instanceof Date)
      ? (toText(value) ?? '')
      : JSON.stringify(value instanceof Uint8Array ? toBase64(value) : toJson(value));
  const [inner, line] = indent === undefined ? [] : [`${indent}  `, `\n${indent}`];
  const members = [...value].map(
    ([key, item]) => `${line ? `${line}  ` : ''}${JSON.stringify(key)}${space}:${space}${jsonText(item, inner)}`,
  );
  return `{${members.join(',')}${members.length > 0 ? (line ?? '') : space}}`;
}
