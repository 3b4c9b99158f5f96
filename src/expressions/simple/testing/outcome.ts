import { readFileSync } from 'node:fs';
import { CamelError } from '../../../values/camel-error';
import { javaTypeOf, toText } from '../../../values/convert';
import { JavaDouble } from '../../../values/double';
import { HeaderMap } from '../../../values/header-map';
import { ExpressionError } from '../../expression';
import { compileSimple, compileSimplePredicate } from '../index';

// A case is an `expression` or a `predicate`, with any parts of message.json that it replaces, and `exception` for
// the message of a caught IllegalStateException. A value that JSON lacks is {Long}, {Double}, {Date} or {bytes}.
// An outcome is "Type text", "null", "invalid" when the text does not compile, or "throws" and an exception's class.
// In the table, `camel` is real Camel's outcome, and `refused` marks a case that Signalbox does not compile.

// Imported as a module, the header "__proto__" would be lost.
const read = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));
export const message = read('message.json');
export const table = read('camel-results.json');

export const environment = {
  now: () => 1700000000123,
  random: () => 0.999,
  property: (key) => entries(message.applicationProperties).get(key),
  environmentVariable: () => undefined,
  variable: ({ variables }, name) => variables.get(name) ?? null,
  language: () => undefined,
};

const entries = (json) => new Map(Object.entries(json).map(([key, item]) => [key, valueOf(item)]));

function valueOf(json) {
  if (json === null || typeof json !== 'object') return json;
  if (Array.isArray(json)) return json.map(valueOf);
  if ('Long' in json) return BigInt(json.Long);
  if ('Double' in json) return new JavaDouble(Number(json.Double));
  if ('Date' in json) return new Date(Number(json.Date));
  return 'bytes' in json ? new TextEncoder().encode(json.bytes) : entries(json);
}

export function exchangeFor(changes = {}) {
  const { body, headers, properties, variables, exception } = { ...message, ...changes };
  return {
    ...{ id: 'exchange-1', messageId: 'message-1', pattern: 'InOnly', routeId: 'inner', fromRouteId: 'outer' },
    body: valueOf(body),
    headers: new HeaderMap(entries(headers)),
    properties: entries(properties),
    variables: entries(variables),
    exception: exception && new CamelError('java.lang.IllegalStateException', exception),
  };
}

/** What Signalbox makes of a case. It may also be "unsupported". Any other kind of error is thrown on. */
export function outcomeOf(row) {
  const text = row.expression ?? row.predicate;
  try {
    const value = ('predicate' in row ? compileSimplePredicate : compileSimple)(text, environment)(exchangeFor(row));
    return value === null ? 'null' : `${javaTypeOf(value).replace(/.*\./, '')} ${toText(value)}`;
  } catch (error) {
    if (error instanceof CamelError) return `throws ${error.javaType}`;
    if (error instanceof ExpressionError && error.offset >= 0 && error.offset <= text.length) return error.reason;
    throw error;
  }
}
