import { bytesOf } from '../../../expressions/simple/functions/encodings';
import { parametersIn, segmentsOf } from '../../../model/rest';
import { toText } from '../../../values/convert';
import type { Value } from '../../../values/value';
import { Exchange } from '../../running/exchange';
import type { HttpRequest, HttpResponse } from '../../running/host';
import type { Runtime } from '../../running/runtime';
import type { Around, ConsumedRoute, Consumer, EndpointContext } from '../component';
import { httpHeadersOf, takeHeaders } from './headers';
import { accepts } from './media-types';

export interface Service {
  /** What a caller over HTTP puts before the path. */
  readonly basePath?: string;
  readonly path: string;
  /** With none, all. */
  readonly methods: readonly string[];
  readonly matchesPrefix?: boolean;
  readonly consumes?: string;
  readonly produces?: string;
  readonly around?: Around;
}

const fullPathOf = ({ basePath = '', path }: Service): string => `${basePath}/${path}`;
const plain = (status: number, text: string): HttpResponse => ({
  status,
  headers: [['content-type', 'text/plain; charset=utf-8']],
  body: bytesOf(text),
});

/** A name that is given more than once becomes a list. */
function gathered(pairs: Iterable<readonly [string, string]>): Map<string, Value> {
  const values = new Map<string, string[]>();
  for (const [name, value] of pairs) values.set(name, [...(values.get(name) ?? []), value]);
  return new Map([...values].map(([name, all]) => [name, all.length > 1 ? all : (all[0] ?? '')]));
}

const headerIn = ({ headers }: HttpRequest, wanted: string): string | undefined =>
  headers.find(([name]) => name.toLowerCase() === wanted)?.[1];

/** A request that names no type is taken to have bytes. */
const contentTypeOf = (request: HttpRequest): string => headerIn(request, 'content-type') ?? 'application/octet-stream';

function exchangeFor(request: HttpRequest, parameters: readonly [string, string][]): Exchange {
  const { method, headers, body } = request;
  const url = new URL(request.url);
  const isForm = headerIn(request, 'content-type')?.startsWith('application/x-www-form-urlencoded');
  const fields = [...new URLSearchParams(isForm ? toText(body) : '')];
  const content = fields.length > 0 ? gathered(fields) : body;
  const exchange = new Exchange('InOut', body.length > 0 ? content : null);
  takeHeaders(exchange.headers, [...gathered([...headers, ...url.searchParams, ...fields]), ...parameters]);
  const query = url.search.slice(1) || null;
  const known = {
    Method: method,
    Uri: url.pathname + url.search,
    Url: url.origin + url.pathname,
    Path: url.pathname,
    Query: query,
    RawQuery: query,
  };
  for (const [name, value] of Object.entries(known)) exchange.headers.set(`CamelHttp${name}`, value);
  return exchange;
}

function responseOf({ failure, headers, body }: Exchange): HttpResponse {
  const given = toText(headers.get('CamelHttpResponseCode'));
  const byDefault = failure ? 500 : 200;
  const status = Number(given ?? (body === null && !failure ? 204 : byDefault));
  const checked = status >= 200 && status < 600 ? status : 500;
  // Like Camel, it tells a caller nothing of a failure.
  return failure ? plain(checked, '') : { status: checked, headers: httpHeadersOf(headers), body: bytesOf(body) };
}

/** Each narrows down the services that have the path, and names the refusal where none is left. */
const CONDITIONS: readonly (readonly [HttpResponse, (service: Service, request: HttpRequest) => boolean])[] = [
  [plain(405, 'Method Not Allowed'), ({ methods }, { method }) => methods.length === 0 || methods.includes(method)],
  [plain(415, ''), ({ consumes }, request) => accepts(consumes, contentTypeOf(request))],
  [plain(406, ''), ({ produces }, request) => accepts(produces, headerIn(request, 'accept'))],
];

/** All HTTP consumers of an engine, behind one server. */
class Router {
  readonly services = new Map<Service, ConsumedRoute>();
  #url: Promise<string> | undefined;

  constructor(private readonly runtime: Runtime) {}

  async add(service: Service, route: ConsumedRoute): Promise<void> {
    const { runtime } = this;
    this.services.set(service, route);
    this.#url ??= runtime.host.http?.serve((request) => this.#answer(request));
    const url = await this.#url;
    runtime.log(
      undefined,
      url ? 'INFO' : 'WARN',
      'http',
      url
        ? `Serving ${service.methods.join(',') || 'any method at'} ${url}/${segmentsOf(fullPathOf(service)).join('/')}`
        : `There is no HTTP server here, so ${service.path} gets only the messages that you send it.`,
    );
  }

  async #answer(request: HttpRequest): Promise<HttpResponse> {
    const { pathname } = new URL(request.url);
    let fitting = [...this.services].flatMap(([service, route]) => {
      const parameters = parametersIn(fullPathOf(service), pathname, service.matchesPrefix);
      return parameters ? { service, route, parameters } : [];
    });
    for (const [refusal, fits] of fitting.length > 0 ? CONDITIONS : []) {
      fitting = fitting.filter(({ service }) => fits(service, request));
      if (fitting.length === 0) return refusal;
    }
    const [found] = fitting.sort((a, b) => a.parameters.length - b.parameters.length);
    if (!found) return { ...plain(404, `No route serves ${pathname}.`), isUnserved: true };
    const exchange = exchangeFor(request, found.parameters);
    await found.route.run(exchange, found.service.around);
    return responseOf(exchange);
  }
}

export function serving({ runtime }: EndpointContext, ...services: readonly Service[]): Consumer {
  const router = runtime.shared(Router);
  return {
    operations: services.flatMap(({ methods: [method], path, around }) =>
      method && around ? { method, path, around } : [],
    ),
    async start(route) {
      await Promise.all(services.map((service) => router.add(service, route)));
    },
    stop(isReplaced) {
      if (!isReplaced) for (const service of services) router.services.delete(service);
      return undefined;
    },
  };
}
