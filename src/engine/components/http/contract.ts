// A contract-first service: Camel hands each operation of an OpenAPI document to `direct:` and the operation's id.

import { own, textOf, type Properties } from '../../../model/node';
import { segmentsOf } from '../../../model/rest';
import { directNameOf, mediaTypesOf, type Contract, type Operation } from '../../../openapi/operation';
import { toText } from '../../../values/convert';
import { library } from '../../compiling/libraries';
import { invalid, unsupported } from '../../findings';
import { Options } from '../../reading/options';
import type { Exchange } from '../../running/exchange';
import { NOTHING, pipeline, type Processor } from '../../running/processor';
import type { Around, Consumer, EndpointContext } from '../component';
import { callRoute } from '../direct';
import { requestReader, restBinding } from './rest-binding';
import { serving, type Service } from './router';

const STATUS = 'CamelHttpResponseCode';
const MOCK_TYPES: Readonly<Record<string, string>> = { json: 'application/json', xml: 'text/xml' };
const MISSING_SHOWN = 5;

export function missingMessage(names: readonly string[]): string {
  const shown = names.slice(0, MISSING_SHOWN).map((name) => `direct:${name}`);
  const more = names.length > MISSING_SHOWN ? ` and ${String(names.length - MISSING_SHOWN)} more` : '';
  return `No route begins at ${shown.join(', ')}${more}, and Camel does not start a contract with an operation that has none. Add them, or set missingOperation to mock or ignore.`;
}

function contractOf({ runtime, note }: EndpointContext, location: string): Contract {
  const { resources = new Map<string, string>() } = runtime.host;
  if (!resources.has(location)) throw unsupported(`the contract ${location}, which is not in the project`);
  const contract = library('openApi').contractAt(location, resources);
  if (contract instanceof Error && contract.isLimit)
    throw unsupported(`this contract. ${contract.message.slice(0, -1)}`);
  if (contract instanceof Error) throw invalid(contract.message);
  if (contract.isSwagger) throw invalid(`Camel serves only OpenAPI 3 as a contract, and ${location} is Swagger 2.`);
  for (const text of contract.notes) note(text);
  return contract;
}

function answer(exchange: Exchange, status: number, body: string, type?: string): undefined {
  exchange.headers.set(STATUS, status);
  if (type !== undefined) exchange.headers.set('Content-Type', type);
  exchange.body = body;
  return undefined;
}

/** A file of the project under `camel-mock` whose name ends like the request's path. */
function mockFileFor(
  path: string,
  contentType: string,
  resources: ReadonlyMap<string, string>,
): [string, string] | undefined {
  const wanted = ['json', 'xml'].filter((ending) => contentType.includes(ending));
  for (const [location, text] of resources) {
    const [, stem = '', ending = ''] = /^(camel-mock\/.*?)(?:\.(\w+))?$/.exec(location) ?? [];
    if (stem && stem.endsWith(path) && (wanted.length === 0 || wanted.includes(ending))) return [ending, text];
  }
  return undefined;
}

function mockOf({ method, responses }: Operation, basePath: string, { runtime }: EndpointContext): Processor {
  const contents = responses.find(({ code }) => code === '200')?.contents ?? [];
  return (exchange) => {
    const header = (name: string): string => toText(exchange.headers.get(name)) ?? '';
    const asked = header('CamelHttpPath');
    const path = segmentsOf(asked.startsWith(basePath) ? asked.slice(basePath.length) : asked).join('/');
    const file = mockFileFor(path, header('Content-Type'), runtime.host.resources ?? new Map<string, string>());
    if (file) return answer(exchange, 200, file[1], own(MOCK_TYPES, file[0]));
    // Camel gives these their own body back.
    if (/^(delete|put|post|patch)$/.test(method)) return void exchange.headers.set(STATUS, 200);
    const accepted = header('Accept')
      .split(',')
      .map((type) => type.replace(/;.*/s, '').trim());
    const fallback = header('Accept') === '*/*' ? ['application/json', 'application/xml'] : [];
    const [content] = [header('Content-Type'), ...accepted, ...fallback].flatMap((type) =>
      contents.filter(({ mediaType }) => mediaType === type),
    );
    const given = content?.given ?? '';
    const text = typeof given === 'string' ? given : JSON.stringify(given);
    return text.trim() === '' ? answer(exchange, 204, '') : answer(exchange, 200, text, content?.mediaType);
  };
}

/** What the operation says, as a verb would. Camel checks neither schemas nor allowed values. */
function asVerb({ parameters, body, responses }: Operation): Properties {
  const param = parameters
    .filter(({ place }) => place === 'query' || place === 'header')
    .map(({ name, place, isRequired, defaultValue }) => ({
      name,
      type: place,
      required: String(isRequired),
      ...(place === 'query' && defaultValue !== undefined && { defaultValue }),
    }));
  const consumes = mediaTypesOf(body?.contents ?? []);
  const produces = mediaTypesOf(responses.flatMap(({ contents }) => contents));
  return {
    param: [...param, ...(body?.isRequired ? [{ name: 'body', type: 'body' }] : [])],
    ...(consumes && { consumes }),
    ...(produces && { produces }),
  };
}

/** `settings` are those of the `rest`. Of the rest of its binding, Camel asks only the REST configuration. */
export function contractConsumer(context: EndpointContext, settings: Options, configuration: Properties): Consumer {
  const { runtime, note, isConsumed } = context;
  const openApi = settings.group('openApi') ?? new Options('openApi', []);
  const location = openApi.required('specification');
  const missing = openApi.choice('missingOperation', ['fail', 'ignore', 'mock']) ?? 'fail';
  const documentPath = openApi.text('apiContextPath');
  openApi.take(['routeId', 'description', 'note', 'disabled']);
  const validates =
    settings.boolean('clientRequestValidation') === true || configuration.clientRequestValidation === 'true';
  settings.take(['bindingMode', 'skipBindingOnErrorCode', 'enableNoContentResponse', 'consumes', 'produces']);
  settings.rejectUnread();
  const contract = contractOf(context, location);
  const examples = contract.operations.flatMap(({ responses }) => responses.flatMap(({ contents }) => contents));
  if (missing === 'mock' && examples.some(({ given }) => typeof given === 'object'))
    note('A mock sends an example that is an object as JSON here. Camel may answer 500: write such examples as text.');
  const basePath = textOf(configuration, 'contextPath') ?? contract.basePath;

  const serviceOf = (operation: Operation): Service => {
    const address = `direct:${directNameOf(operation)}`;
    const verb = asVerb(operation);
    const settled = Object.entries({ ...verb, clientRequestValidation: String(validates) });
    const binding = restBinding(new Options('an operation', [...Object.entries(configuration), ...settled]), note);
    const check = requestReader(new Options('an operation', settled), false, note);
    const call: Processor = (exchange) => callRoute(runtime.callable.get(address) ?? NOTHING, exchange, address);
    const standIn = missing === 'mock' ? mockOf(operation, basePath, context) : NOTHING;
    const around: Around = (_, guard) => (isConsumed(address) ? binding(call, guard) : pipeline([check, standIn]));
    return { basePath, path: operation.path, methods: [operation.method.toUpperCase()], around };
  };
  const type = location.endsWith('json') ? 'application/json' : 'text/yaml';
  const document: Around = () => (exchange) => answer(exchange, 200, runtime.host.resources?.get(location) ?? '', type);
  const ofDocument =
    documentPath === undefined ? [] : [{ basePath, path: documentPath, methods: ['GET'], around: document }];
  const consumer = serving(context, ...contract.operations.map(serviceOf), ...ofDocument);
  return {
    ...consumer,
    start(route) {
      const lacking = contract.operations.map(directNameOf).filter((name) => !isConsumed(`direct:${name}`));
      if (missing === 'fail' && lacking.length > 0) throw new Error(missingMessage(lacking));
      return consumer.start(route);
    },
  };
}
