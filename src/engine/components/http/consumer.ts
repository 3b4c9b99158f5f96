import { bytesOf } from '../../../expressions/simple/functions/encodings';
import { groupOf, textOf } from '../../../model/node';
import { isValueList, isValueMap, toText } from '../../../values/convert';
import { Exchange } from '../../running/exchange';
import { unsupported } from '../../findings';
import type { HttpRequest, HttpResponse } from '../../running/host';
import { jsonText, parseJson } from '../../bodies/json';
import { pipeline, type Processor } from '../../running/processor';
import type { Runtime } from '../../running/runtime';
import type { Component, ConsumedRoute, Consumer, EndpointContext } from '../component';
import { httpHeadersOf, takeHeaders } from './headers';

interface Service {
  readonly path: string;
  /** With none, all. */
  readonly methods: readonly string[];
  readonly matchesPrefix?: boolean;
  readonly bindsJson?: boolean;
  readonly produces?: string;
}

const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean);
const plain = (status: number, text: string): HttpResponse => ({
  status,
  headers: [['content-type', 'text/plain; charset=utf-8']],
  body: bytesOf(text),
});

/** The values of the path's `{names}`. Undefined where the path does not fit. */
function parametersIn({ path, matchesPrefix }: Service, given: readonly string[]): [string, string][] | undefined {
  const wanted = segmentsOf(path);
  if (matchesPrefix ? given.length < wanted.length : given.length !== wanted.length) return undefined;
  if (wanted.some((part, at) => !part.startsWith('{') && part !== given[at])) return undefined;
  return wanted.flatMap((part, at): [string, string][] =>
    part.startsWith('{')
      ? [[part.slice(1, -1), new URLSearchParams(`v=${given[at] ?? ''}`.replaceAll('+', '%2B')).get('v') ?? '']]
      : [],
  );
}

const bindingJson = (steps: Processor): Processor =>
  pipeline([
    (exchange) => void (exchange.body = exchange.body === null ? null : parseJson(toText(exchange.body))),
    async (exchange) => {
      await steps(exchange);
      if (
        exchange.body === null ||
        (Number(toText(exchange.headers.get('CamelHttpResponseCode'))) >= 300 &&
          !isValueMap(exchange.body) &&
          !isValueList(exchange.body))
      )
        return;
      exchange.body = jsonText(exchange.body);
      exchange.headers.set('Content-Type', 'application/json');
    },
  ]);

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
        ? `Serving ${service.methods.join(',') || 'any method at'} ${url}/${segmentsOf(service.path).join('/')}`
        : `There is no HTTP server here, so ${service.path} gets only the messages that you send it.`,
    );
  }

  async #answer({ method, url: target, headers, body }: HttpRequest): Promise<HttpResponse> {
    const url = new URL(target);
    const given = segmentsOf(url.pathname);
    const fitting = [...this.services].flatMap(([service, route]) =>
      ((parameters) => (parameters ? [{ service, route, parameters }] : []))(parametersIn(service, given)),
    );
    const [found] = fitting
      .filter(({ service }) => service.methods.length === 0 || service.methods.includes(method))
      .sort((a, b) => a.parameters.length - b.parameters.length);
    if (!found) {
      const refusal =
        fitting.length > 0 ? plain(405, 'Method Not Allowed') : plain(404, `No route serves ${url.pathname}.`);
      return { ...refusal, isUnserved: fitting.length === 0 };
    }

    const exchange = new Exchange('InOut', body.length > 0 ? body : null);
    takeHeaders(exchange.headers, [...headers, ...url.searchParams, ...found.parameters]);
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
    await found.route.run(exchange, found.service.bindsJson ? bindingJson : undefined);

    // Like Camel, it tells a caller nothing of a failure.
    if (exchange.failure) return plain(500, '');
    if (found.service.produces && !exchange.headers.has('Content-Type'))
      exchange.headers.set('Content-Type', found.service.produces);
    const status = Number(
      toText(exchange.headers.get('CamelHttpResponseCode')) ?? (exchange.body === null ? 204 : 200),
    );
    return {
      status: status >= 200 && status < 600 ? status : 500,
      headers: httpHeadersOf(exchange.headers),
      body: bytesOf(exchange.body),
    };
  }
}

function serving({ runtime }: EndpointContext, service: Service): Consumer {
  const router = runtime.shared(Router);
  return {
    start: (route) => router.add(service, route),
    stop: (isReplaced) => void (isReplaced || router.services.delete(service)),
  };
}

export const platformHttp: Component = {
  isEntrance: true,
  consumer(context) {
    const { path, options } = context;
    options.ignore('consumes', 'useStreaming');
    return serving(context, {
      path,
      methods: options.text('httpMethodRestrict')?.toUpperCase().split(',') ?? [],
      matchesPrefix: options.boolean('matchOnUriPrefix'),
      produces: options.text('produces'),
    });
  },
};

export const rest: Component = {
  isEntrance: true,
  producer() {
    throw unsupported('a call through the rest component');
  },
  consumer(context) {
    const { options, program } = context;
    const [method = '', ...paths] = context.path.split(':');
    const { properties = {} } = program.all('restConfiguration')[0] ?? {};
    const mode = options.text('bindingMode') ?? textOf(properties, 'bindingMode') ?? 'off';
    if (!/^(off|json)$/.test(mode)) context.note(`Of bindingMode=${mode}, Signalbox runs only the JSON.`);
    if (properties.port ?? groupOf(properties, 'componentProperty'))
      context.note('It is served by Signalbox, at the address in the log, whatever the REST configuration says.');
    options.ignore('consumes', 'consumerComponentName', 'description', 'inType', 'outType');
    return serving(context, {
      path: [textOf(properties, 'contextPath') ?? '', ...paths].join('/'),
      methods: [method.toUpperCase()],
      bindsJson: /json|auto/.test(mode),
      produces: options.text('produces'),
    });
  },
};
