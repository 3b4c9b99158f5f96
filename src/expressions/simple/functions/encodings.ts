import { CamelError } from '../../../values/camel-error';
import { toText } from '../../../values/convert';
import { fromBase64, toBase64 } from '../../../values/json';
import { jsonText } from '../../../values/json-text';
import type { Value } from '../../../values/value';
import type { Functions } from './call';

export const bytesOf = (value: Value): Uint8Array =>
  value instanceof Uint8Array ? value : new TextEncoder().encode(toText(value) ?? '');

export function decodeBase64(text: string): Uint8Array {
  try {
    return fromBase64(text);
  } catch {
    throw new CamelError('java.lang.IllegalArgumentException', 'The text is not base64.');
  }
}

const asJson = (value: Value): Value => (value === null || typeof value === 'string' ? value : jsonText(value));

export const encodingFunctions: Functions = {
  'base64Encode()': (call) => call.ofValue((value) => (value === null ? null : toBase64(bytesOf(value)))),
  'base64Decode()': (call) => call.ofText(decodeBase64),
  'toJson()': (call) => call.ofValue(asJson),
  toJsonBody:
    () =>
    ({ body }) =>
      asJson(body),
};
