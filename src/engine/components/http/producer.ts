import listed from '../../../catalog/generated/http-options.json';
import { masked } from '../../../catalog/secrets';
import { bytesOf } from '../../../expressions/simple/functions/encodings';
import { CamelError } from '../../../values/camel-error';
import { toText } from '../../../values/convert';
import type { Value } from '../../../values/value';
import { invalid } from '../../findings';
import type { HttpResponse } from '../../running/host';
import type { Component } from '../component';
import { httpHeadersOf, takeHeaders } from './headers';

const JVM_ONLY =
  /^(httpClient|client|connectionsPerRoute|maxTotalConnections|connectionClose|connectTimeout|connectionRequestTimeout|disableStreamCache|cookie|sslContext|x509|proxy|auth|headerFilterStrategy|exceptionHandler|lazyStartProducer)/;

/** The catalog leaves out the time-outs, which Camel takes all the same. */
const CAMELS_OWN = new Set(
  [
    ...listed,
    'exchangePattern',
    'exceptionHandler',
    'responseTimeout',
    'soTimeout',
    'socketTimeout',
    'connectTimeout',
    'connectionRequestTimeout',
  ].map((name) => name.toLowerCase()),
);

/** Only the others are the request's query. */
const isOption = (name: string): boolean =>
  CAMELS_OWN.has(name.replaceAll('-', '').toLowerCase()) || /^http(Client|Connection)\./.test(name);

function fieldsOfFailure(url: string, { status, statusText, headers, body }: HttpResponse): Record<string, Value> {
  return {
    uri: masked('', url),
    statusCode: status,
    statusText: statusText ?? null,
    responseBody: toText(body),
    responseHeaders: new Map(headers),
    redirectLocation: headers.find(([name]) => name.toLowerCase() === 'location')?.[1] ?? null,
  };
}

export const http: Component = {
  producer({ scheme, path, options, runtime }) {
    const base = `${scheme.replace('4', '')}://${path}`;
    if (!URL.canParse(base)) throw invalid(`${base} is not a URL.`);
    const [fixedMethod, isBridge, throws = true] = [
      options.text('httpMethod'),
      options.boolean('bridgeEndpoint'),
      options.boolean('throwExceptionOnFailure'),
    ];
    const [okRange = '200-299', timeout = 180_000] = [
      options.text('okStatusCodeRange'),
      options.duration('responseTimeout') ?? options.duration('soTimeout'),
    ];
    options.ignore(...options.names.filter((name) => isOption(name) && JVM_ONLY.test(name)));
    const fixedQuery = new URLSearchParams(
      options.names.filter((name) => !isOption(name)).map((name) => [name, options.text(name) ?? '']),
    ).toString();
    const isOk = (status: number): boolean =>
      okRange
        .split(',')
        .some((range) =>
          ((bounds) => status >= Math.min(...bounds) && status <= Math.max(...bounds))(range.split('-').map(Number)),
        );

    return async (exchange) => {
      const { headers, body } = exchange;
      const header = (name: string): string | null => toText(headers.get(`CamelHttp${name}`));
      const [morePath, query] = [header('Path') ?? '', header('RawQuery') ?? header('Query') ?? fixedQuery];
      const start = (isBridge ? null : header('Uri')) ?? base;
      const url = `${morePath ? `${start.replace(/\/$/, '')}/${morePath.replace(/^\//, '')}` : start}${query && `?${query}`}`;
      if (!/^https?:\/\//.test(url))
        throw new CamelError(
          'java.lang.IllegalArgumentException',
          `The header CamelHttpUri makes the URL ${url}. Remove it, or set bridgeEndpoint=true.`,
        );
      const method = (fixedMethod ?? header('Method') ?? (query || body === null ? 'GET' : 'POST')).toUpperCase();
      const request = {
        method,
        url,
        headers: httpHeadersOf(headers),
        body: /^(POST|PUT|PATCH)$/.test(method) ? bytesOf(body) : new Uint8Array(),
      };
      const response = await runtime.wait<Awaited<ReturnType<NonNullable<typeof runtime.host.http>['request']>>>(
        (resolve, reject) => {
          const fail = ({ message }: Error): void =>
            reject(
              new CamelError(
                /ENOTFOUND|EAI_AGAIN/.test(message)
                  ? 'java.net.UnknownHostException'
                  : /timeout/i.test(message)
                    ? 'java.net.SocketTimeoutException'
                    : 'org.apache.hc.client5.http.HttpHostConnectException',
                masked('', `${url.replace(/\?.*/s, '')}: ${message}`),
              ),
            );
          (
            runtime.host.http?.request(request, timeout) ??
            Promise.reject(new Error('There is no way to send HTTP from here.'))
          ).then(resolve, fail);
          return () => undefined;
        },
      );
      headers.set('CamelHttpResponseCode', response.status);
      headers.set('CamelHttpResponseText', response.statusText ?? null);
      if (throws && !isOk(response.status))
        throw new CamelError(
          'org.apache.camel.http.base.HttpOperationFailedException',
          `HTTP operation failed invoking ${masked('', url)} with statusCode: ${String(response.status)}`,
          undefined,
          fieldsOfFailure(url, response),
        );
      takeHeaders(headers, response.headers);
      exchange.body = response.status === 204 ? null : response.body;
    };
  },
};
