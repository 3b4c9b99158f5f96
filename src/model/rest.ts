// Requests to REST operations. A message to `rest:get:/orders/7?full=true` is one, on every target.

import { groupOf, textOf, type NodeDraft } from './node';

export interface RestRequest {
  /** In upper case. */
  readonly method: string;
  /** As it travels, without the context path. */
  readonly path: string;
  readonly query: string;
}

/** What serves requests: a method, and a path with `{names}` in it. */
export interface RestTemplate {
  readonly method: string;
  readonly path: string;
}

export const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean);

const decoded = (text: string): string =>
  new URLSearchParams(`v=${text.replace(/[+&]/g, encodeURIComponent)}`).get('v') ?? '';

/** Where a contract-first `rest` has its OpenAPI document. */
export function specificationOf({ kind, properties }: NodeDraft): string | undefined {
  const openApi = kind === 'rest' ? groupOf(properties, 'openApi') : undefined;
  if (!openApi || openApi.disabled === 'true' || properties.disabled === 'true') return undefined;
  return textOf(openApi, 'specification') ?? '';
}

export function restRequestOf(uri: string): RestRequest | undefined {
  const [, method, path = '', query = ''] = /^rest:(?:\/\/)?(\w+):([^?]*)(?:\?(.*))?$/s.exec(uri.trim()) ?? [];
  if (method === undefined) return undefined;
  // An endpoint's URI has a colon between the path of the service and that of the verb.
  return { method: method.toUpperCase(), path: `/${segmentsOf(path.replace(/:(?=[/{])/, '/')).join('/')}`, query };
}

function parametersInSegment(wanted: string, given: string): [string, string][] | undefined {
  if (!wanted.includes('{')) return wanted === given || wanted === decoded(given) ? [] : undefined;
  const [lead = '', ...parts] = wanted.split(/\{(.*?)\}/);
  if (!given.startsWith(lead)) return undefined;
  const found: [string, string][] = [];
  let rest = given.slice(lead.length);
  // From the end, since an earlier name takes as much as it can.
  while (parts.length > 0) {
    const [name = '', after = ''] = parts.splice(-2);
    if (!rest.endsWith(after)) return undefined;
    const end = rest.length - after.length;
    const before = parts.at(-1);
    const start = before === undefined ? 0 : rest.lastIndexOf(before, end - before.length - 1) + before.length;
    if (start >= end) return undefined;
    found.unshift([name, decoded(rest.slice(start, end))]);
    rest = rest.slice(0, start);
  }
  return found;
}

/** The values of the template's `{names}`. Undefined where the path does not fit. */
export function parametersIn(template: string, path: string, matchesPrefix = false): [string, string][] | undefined {
  const wanted = segmentsOf(template);
  const given = segmentsOf(path);
  if (matchesPrefix ? given.length < wanted.length : given.length !== wanted.length) return undefined;
  const found = wanted.map((segment, at) => parametersInSegment(segment, given[at] ?? ''));
  return found.every((pairs) => pairs !== undefined) ? found.flat() : undefined;
}

/** The one that takes the request, with the headers that an HTTP consumer would have set. */
export function takerOf<T extends RestTemplate>(
  templates: readonly T[],
  request: RestRequest,
): { taker: T; headers: [string, string][] } | undefined {
  const fitting = templates.flatMap((taker) => {
    const parameters = taker.method === request.method ? parametersIn(taker.path, request.path) : undefined;
    return parameters ? { taker, parameters } : [];
  });
  const [best] = fitting.sort((a, b) => a.parameters.length - b.parameters.length);
  return best && { taker: best.taker, headers: [...httpHeadersFor(request), ...best.parameters] };
}

export function httpHeadersFor({ method, path, query }: RestRequest): [string, string][] {
  const ofQuery: [string, string][] = [
    ['CamelHttpQuery', query],
    ['CamelHttpRawQuery', query],
  ];
  return [
    ['CamelHttpMethod', method],
    ['CamelHttpPath', path],
    ['CamelHttpUri', query ? `${path}?${query}` : path],
    ...(query ? ofQuery : []),
    ...new URLSearchParams(query),
  ];
}

export const noOperationFor = ({ method, path }: RestRequest): string =>
  `No running REST operation takes ${method} ${path}.`;
