import type { RouteEdit } from '../model/edit';
import { camelCase } from '../model/names';
import {
  isProperties,
  own,
  plainText,
  textOf,
  type NodeDraft,
  type Properties,
  type PropertyValue,
  type RouteNode,
} from '../model/node';
import { encodeValue, hasQuery, parseUri, unwrapRaw, withOption, withPath, type Endpoint } from '../model/uri';
import { syntaxOf } from './grammar';
import { isSecretOption } from './secrets';

// An endpoint is written in one of three ways:
//   uri: jms:queue:a?priority=1
//   uri: jms:queue:a, with `priority` under `parameters`
//   uri: jms, with the path's parts under `parameters` too

interface PathPart {
  readonly name: string;
  /** What stands between the part before and this one. */
  readonly separator: string;
}

function pathPartsOf(scheme: string): PathPart[] {
  const parts = [...(syntaxOf(scheme) ?? '').replace(/^\/\//, '').matchAll(/(\W*)(\w+)/g)];
  return parts.map(([, separator = '', name = '']) => ({ name, separator }));
}

function joinPath(parts: readonly PathPart[], values: ReadonlyMap<string, string>): string {
  return parts.reduce((path, { name, separator }) => {
    const value = values.get(name);
    return value ? path + (path && separator) + value : path;
  }, '');
}

const isJmsLike = (parts: readonly PathPart[]): boolean => parts[0]?.name === 'destinationType';

/** The parts of an endpoint's path under the names of their options. */
export function pathValuesOf({ scheme, path }: Endpoint): Map<string, string> {
  const parts = pathPartsOf(scheme);
  // A destination's name may hold colons, so only a known type counts as a prefix.
  const remaining = isJmsLike(parts) && !/^(temp-)?(queue|topic):/.test(path) ? parts.slice(1) : parts;
  const values = new Map<string, string>();
  let rest = path;
  for (let at = 0; rest !== '' && at < remaining.length;) {
    const name = remaining[at]?.name ?? '';
    const masked = rest.replace(/\{\{.*?\}\}|:\/\//g, (span) => '_'.repeat(span.length));
    do at++;
    while (at < remaining.length && !masked.includes(remaining[at]?.separator ?? ''));
    const separator = remaining[at]?.separator;
    const end = separator === undefined ? rest.length : masked.indexOf(separator);
    values.set(name, rest.slice(0, end));
    rest = rest.slice(end + (separator?.length ?? 0));
  }
  return values;
}

/** As they are written. A value that is no text is Camel's to spread over several options, and is kept as JSON. */
function parametersOf(properties: Properties): Map<string, PropertyValue> {
  const parameters = own(properties, 'parameters');
  const entries = isProperties(parameters) ? Object.entries(parameters) : [];
  return new Map(entries.map(([name, value]) => [name.includes('.') ? name : camelCase(name), value]));
}

/** Camel keeps a secret, and what a Kamelet is given, as it is. */
const isTakenRaw = (scheme: string, name: string): boolean => scheme === 'kamelet' || isSecretOption(name);

/** Camel pastes the parameters into the URI, where `+`, `&` and `%` have their meaning. */
function queryOf(scheme: string, parameters: ReadonlyMap<string, PropertyValue>): string {
  const parts = [...parameters].map(([name, value]) => {
    if (typeof value !== 'string') return `${name}=${encodeValue(JSON.stringify(value))}`;
    return `${name}=${isTakenRaw(scheme, name) && unwrapRaw(value) === undefined ? encodeValue(value) : value}`;
  });
  return parts.join('&');
}

/** The endpoint as one URI, with its `parameters` written into it. */
export function uriOf(properties: Properties): string {
  const uri = textOf(properties, 'uri') ?? '';
  const parameters = parametersOf(properties);
  if (parameters.size === 0) return uri;
  const { scheme } = parseUri(uri);
  const parts = uri === scheme ? pathPartsOf(scheme) : [];
  const texts = parts.map(({ name }) => [name, plainText(parameters.get(name))] as const);
  const path = joinPath(parts, new Map(texts.map(([name, text]) => [name, unwrapRaw(text) ?? text])));
  for (const { name } of parts) parameters.delete(name);
  const start = uri === scheme ? addressOf({ scheme, path, options: new Map() }) : uri;
  return parameters.size === 0 ? start : `${start}${hasQuery(uri) ? '&' : '?'}${queryOf(scheme, parameters)}`;
}

/** The endpoint of a node that has a `uri`, whichever way it is written. */
export function endpointOf({ properties }: Pick<NodeDraft, 'properties'>): Endpoint | undefined {
  return textOf(properties, 'uri') === undefined ? undefined : parseUri(uriOf(properties));
}

/** The endpoint without its options, such as `jms:queue:orders`. */
export function addressOf({ scheme, path }: Endpoint): string {
  return path ? `${scheme}:${path}` : scheme;
}

/** Sets an option or a part of the path, in the style in which the endpoint is already written. Only YAML has `parameters`. */
export function setEndpointOption(
  node: RouteNode,
  name: string,
  value: string | undefined,
  allowParameters = true,
): RouteEdit {
  const uri = textOf(node.properties, 'uri') ?? '';
  const endpoint = parseUri(uri);
  const parts = pathPartsOf(endpoint.scheme);
  const setUri = (changed: string): RouteEdit => ({ type: 'setProperty', node, path: ['uri'], value: changed });

  if ((uri !== endpoint.scheme || !allowParameters) && parts.some((part) => part.name === name)) {
    const values = pathValuesOf(endpoint).set(name, value ?? '');
    // `jms:topic` would name a queue called "topic".
    const dangling = isJmsLike(parts) && values.get('destinationType') && !values.get('destinationName');
    return setUri(withPath(uri, joinPath(parts, values) + (dangling ? ':' : '')));
  }
  const usesParameters = uri === endpoint.scheme || (Object.hasOwn(node.properties, 'parameters') && !hasQuery(uri));
  if (!usesParameters || !allowParameters) return setUri(withOption(uri, name, value));
  const isOption = value !== undefined && !parts.some((part) => part.name === name);
  return { type: 'setProperty', node, path: ['parameters', name], value: isOption ? encodeValue(value) : value };
}
