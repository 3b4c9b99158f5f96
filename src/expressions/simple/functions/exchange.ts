import { CamelError } from '../../../values/camel-error';
import { binaryNameOf, converterTo, toText } from '../../../values/convert';
import { JavaException } from '../../../values/java-exception';
import type { Value } from '../../../values/value';
import type { ExchangeView, Expression } from '../../expression';
import type { Scope, Span } from '../ast';
import { ExchangeObject } from '../exchange-object';
import { readers } from '../scopes';
import { misread, unsupported } from '../spans';
import type { Call, Functions } from './call';

function converterFor(call: Call, type: Span | undefined = call.inside): (value: Value) => Value {
  const name = call.word(type).trim();
  const convert = converterTo(name);
  if (!convert) throw unsupported(`a conversion to ${name}`, type.offset);
  // A primitive cannot be null.
  const zero = /^(int|long|double|boolean)$/.test(name) ? convert(name === 'boolean' ? 'false' : '0') : null;
  return (value) => (value === null ? zero : convert(value));
}

function bodyAs(call: Call): Expression {
  const convert = converterFor(call, call.split('no quotes at all', 1, 1)[0]);
  return ({ body }) => convert(body);
}

function lookupAs(scope: Scope, call: Call): Expression {
  const [key, type] = call.split('no quotes at all', 2, 2);
  if (/^\s|\s,/.test(call.inside.text))
    throw misread('Camel takes this space as part of the name.', call.inside.offset);
  const [name, convert] = [call.text(key), converterFor(call, type)];
  return (exchange) => {
    const value = readers[scope](exchange, name(exchange) ?? '', call.environment);
    return value === null && type?.text !== 'boolean' ? null : convert(value);
  };
}

const fileHeader = (exchange: ExchangeView, name: string): string | null =>
  toText(exchange.headers.get(`CamelFile${name}`));
const withoutFolder = (path: string): string => path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
const onlyName = (exchange: ExchangeView): string | null => {
  const path = fileHeader(exchange, 'Name');
  return fileHeader(exchange, 'NameOnly') ?? (path === null ? null : withoutFolder(path));
};

/** An extension starts at the first dot of the name. */
function extensionOf(path: string | null): string | null {
  const name = withoutFolder(path ?? '');
  return name.includes('.') ? name.slice(name.indexOf('.') + 1) : null;
}

function withoutExtension(path: string | null): string | null {
  const extension = extensionOf(path);
  return path === null || extension === null ? path : path.slice(0, -extension.length - 1) || path;
}

const fileParts = new Map(
  Object.entries<Expression>({
    name: (exchange) => fileHeader(exchange, 'Name'),
    'name.noext': (exchange) => withoutExtension(fileHeader(exchange, 'Name')),
    'name.ext': (exchange) => extensionOf(fileHeader(exchange, 'Name')),
    ext: (exchange) => extensionOf(fileHeader(exchange, 'Name')),
    onlyname: onlyName,
    'onlyname.noext': (exchange) => withoutExtension(onlyName(exchange)),
    parent: (exchange) => fileHeader(exchange, 'Parent'),
    path: (exchange) => fileHeader(exchange, 'Path'),
    length: ({ headers }) => headers.get('CamelFileLength'),
    size: ({ headers }) => headers.get('CamelFileLength'),
    modified: ({ headers }) => headers.get('CamelFileLastModified'),
  }),
);

const body: Expression = (exchange) => exchange.body;
const headers: Expression = (exchange) => new Map(exchange.headers);
const headerCount: Expression = (exchange) => exchange.headers.size;
const variableCount: Expression = ({ variables }) => variables.size;

const withoutArguments: Readonly<Record<string, Expression>> = {
  body,
  'in.body': body,
  bodyOneLine: (exchange) => toText(exchange.body)?.replaceAll('\n', '') ?? null,
  headers,
  'in.headers': headers,
  'headers.size': headerCount,
  'headers.length': headerCount,
  variables: ({ variables }) => new Map(variables),
  'variables.size': variableCount,
  'variables.length': variableCount,
  id: ({ messageId }) => messageId,
  bodyType: (exchange) => (exchange.body === null ? null : `class ${binaryNameOf(exchange.body)}`),
  exchange: (exchange) => new ExchangeObject(exchange),
  exchangeId: ({ id }) => id,
  routeId: ({ routeId }) => routeId ?? null,
  fromRouteId: ({ fromRouteId }) => fromRouteId ?? null,
  exception: ({ exception }) => (exception ? new JavaException(exception) : null),
  'exception.message': ({ exception }) => exception?.message ?? null,
  // There is no Java stack here, so it has only the exception and its causes.
  'exception.stacktrace': ({ exception }) =>
    exception?.chain
      .reverse()
      .map((error) => new JavaException(error).toString())
      .join('\nCaused by: ') ?? null,
  originalBody: ({ original }) => original?.body ?? null,
  messageTimestamp: ({ headers }) => headers.get('CamelMessageTimestamp') ?? 0n,
  camelId: () => 'camel-1',
  // The engine has one thread.
  threadName: () => 'signalbox',
  null: () => null,
};

export const exchangeFunctions: Functions = {
  ...Object.fromEntries(Object.entries(withoutArguments).map(([name, read]) => [name, () => read])),
  'bodyAs()': bodyAs,
  'mandatoryBodyAs()'(call) {
    const converted = bodyAs(call);
    return (exchange) => {
      try {
        const value = converted(exchange);
        if (value !== null) return value;
      } catch (error) {
        if (!(error instanceof CamelError)) throw error;
      }
      throw new CamelError('org.apache.camel.CamelExecutionException', `There is no body of type ${call.inside.text}.`);
    };
  },
  'headerAs()': (call) => lookupAs('header', call),
  'variableAs()': (call) => lookupAs('variable', call),
  'convertTo()'(call) {
    const args = call.split('no quotes at all', 1, 2);
    const [input, convert] = [call.value(args.at(-2)), converterFor(call, args.at(-1))];
    return (exchange) => convert(input(exchange));
  },
  'file:'({ inside }) {
    const part = fileParts.get(inside.text);
    if (!part) throw unsupported(`\${file:${inside.text}}`, inside.offset);
    return part;
  },
};
