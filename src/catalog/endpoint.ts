import type { RouteEdit } from '../model/edit';
import { camelCase } from '../model/names';
import { isProperties, own, textOf, type NodeDraft, type Properties, type RouteNode } from '../model/node';
import { hasQuery, parseUri, unwrapRaw, withOption, withPath, type Endpoint } from '../model/uri';
import { syntaxOf } from './grammar';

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

function parametersOf(properties: Properties): Map<string, string> {
  const parameters = own(properties, 'parameters');
  const entries = isProperties(parameters) ? Object.entries(parameters) : [];
  return new Map(
    entries.map(([name, value]) => [
      name.includes('.') ? name : camelCase(name),
      typeof value === 'string' ? (unwrapRaw(value) ?? value) : JSON.stringify(value),
    ]),
  );
}

/** The endpoint of a node that has a `uri`, whichever way it is written. */
export function endpointOf({ properties }: Pick<NodeDraft, 'properties'>): Endpoint | undefined {
  const uri = textOf(properties, 'uri');
  if (uri === undefined) return undefined;
  const { scheme, path, options } = parseUri(uri);
  const parameters = parametersOf(properties);
  if (uri !== scheme) return { scheme, path, options: new Map([...options, ...parameters]) };
  const parts = pathPartsOf(scheme);
  const builtPath = joinPath(parts, parameters);
  for (const { name } of parts) parameters.delete(name);
  return { scheme, path: builtPath, options: parameters };
}

/** The endpoint as one URI, with its `parameters` written into it. */
export function uriOf(properties: Properties): string {
  const uri = textOf(properties, 'uri') ?? '';
  const endpoint = endpointOf({ properties });
  if (!endpoint) return uri;
  const written = parseUri(uri).options;
  return [...endpoint.options]
    .filter(([name]) => !written.has(name))
    .reduce(
      (built, [name, value]) => withOption(built, name, value),
      uri === endpoint.scheme ? addressOf(endpoint) : uri,
    );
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
  return { type: 'setProperty', node, path: ['parameters', name], value };
}
