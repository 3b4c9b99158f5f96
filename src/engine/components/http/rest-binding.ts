// What Camel's REST DSL does before and after a verb's route: defaults, validation, and JSON.
import { isJson } from '../../../model/is-json';
import { isProperties, listOf, plainText } from '../../../model/node';
import { toText } from '../../../values/convert';
import { isBlank } from '../../../values/java-text';
import { jsonText, parseJson } from '../../../values/json-text';
import type { Options } from '../../reading/options';
import { Exchange } from '../../running/exchange';
import { pipeline, type Processor } from '../../running/processor';
import type { Around } from '../component';
import { accepts } from './media-types';

const STATUS = 'CamelHttpResponseCode';

interface Parameter {
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
  readonly defaultValue: string | undefined;
  readonly allowed: readonly string[] | undefined;
}

interface Refusal {
  readonly status: number;
  readonly text: string | null;
}

function parameterOf(options: Options): Parameter {
  options.take(['description', 'dataType', 'dataFormat', 'arrayType', 'collectionFormat', 'examples']);
  const allowed = listOf(options.group('allowableValues')?.value('value'));
  return {
    name: options.required('name'),
    type: options.choice('type', ['body', 'formData', 'header', 'path', 'query']) ?? 'path',
    isRequired: options.boolean('required') ?? true,
    defaultValue: options.text('defaultValue'),
    allowed: allowed.length > 0 ? allowed.map((item) => plainText(isProperties(item) ? item.value : item)) : undefined,
  };
}

const isHeader = ({ type }: Parameter): boolean => type === 'query' || type === 'header';
const headerText = ({ headers }: Exchange, name: string): string | undefined => toText(headers.get(name)) ?? undefined;
const bad = (text: string): Refusal => ({ status: 400, text });

/** In Camel's own words, which callers see. */
function refusalOf(exchange: Exchange, parameters: readonly Parameter[], needsBody: boolean): Refusal | undefined {
  const { headers } = exchange;
  const body = toText(exchange.body) ?? '';
  const contentType = headerText(exchange, 'Content-Type');
  const lacks = (wanted: string): boolean =>
    parameters.some(({ name, type, isRequired }) => type === wanted && isRequired && !headers.has(name));
  const isNotAllowed = ({ name, allowed }: Parameter): boolean =>
    headers.has(name) && allowed?.some((value) => value === headers.get(name)) === false;
  if (lacks('query')) return bad('Some of the required query parameters are missing.');
  if (lacks('header')) return bad('Some of the required HTTP headers are missing.');
  if (parameters.filter(isHeader).some(isNotAllowed))
    return bad('Some of the query parameters or HTTP headers has a not-allowed value.');
  if (needsBody && isBlank(body)) return bad('The request body is missing.');
  const claimsJson = contentType !== undefined && accepts('application/json', contentType);
  return claimsJson && !isBlank(body) && !isJson(body) ? bad('Invalid JSon payload.') : undefined;
}

function refuse(exchange: Exchange, { status, text }: Refusal): void {
  exchange.headers.set(STATUS, status);
  exchange.body = text;
  exchange.halted = 'stop';
}

function refusalOfTypes(exchange: Exchange, consumes?: string, produces?: string): Refusal | undefined {
  if (!accepts(consumes, headerText(exchange, 'Content-Type'))) return { status: 415, text: null };
  return accepts(produces, headerText(exchange, 'Accept')) ? undefined : { status: 406, text: null };
}

/** What is done to a request before its route. It halts one that is refused. */
export function requestReader(options: Options, bindsJson: boolean, note: (text: string) => void): Processor {
  const consumes = options.text('consumes');
  const produces = options.text('produces');
  const parameters = options.list('param').map(parameterOf);
  const validates = options.boolean('clientRequestValidation');
  const type = options.text('type');
  const needsBody = parameters.some((parameter) => parameter.type === 'body' && parameter.isRequired);
  if (bindsJson && type !== undefined && !type.startsWith('java.util.'))
    note("The JSON becomes maps and lists here, and not the project's class. Read a field as ${body[name]}.");
  return (exchange) => {
    for (const { name, defaultValue } of parameters.filter(isHeader))
      if (defaultValue && exchange.headers.get(name) === null) exchange.headers.set(name, defaultValue);
    const refusal =
      validates && (refusalOfTypes(exchange, consumes, produces) ?? refusalOf(exchange, parameters, needsBody));
    if (refusal) return void refuse(exchange, refusal);
    const text = bindsJson ? (toText(exchange.body) ?? '') : '';
    try {
      if (!isBlank(text)) exchange.body = parseJson(text);
    } catch (error) {
      exchange.headers.set(STATUS, 400);
      if (!validates) throw error;
      refuse(exchange, bad('Invalid JSon payload.'));
    }
    return undefined;
  };
}

function responseWriter(options: Options, bindsJson: boolean): (exchange: Exchange) => void {
  const produces = options.text('produces');
  const skipsErrors = options.boolean('skipBindingOnErrorCode') ?? true;
  const hasNoContent = options.boolean('enableNoContentResponse');
  return (exchange) => {
    const { headers, body } = exchange;
    if (body === null || (skipsErrors && Number(headerText(exchange, STATUS)) >= 300)) return;
    const contentType =
      headerText(exchange, 'Content-Type') ?? produces ?? (bindsJson ? 'application/json' : undefined);
    if (contentType === undefined) return;
    headers.set('Content-Type', contentType);
    if (!bindsJson || !/json/i.test(contentType)) return;
    exchange.body = jsonText(body);
    headers.set('Content-Type', 'application/json');
    if (hasNoContent && /^(\[\]|\{\})$/.test(exchange.body)) refuse(exchange, { status: 204, text: '' });
  };
}

export function restBinding(options: Options, note: (text: string) => void): Around {
  const mode = options.choice('bindingMode', ['off', 'auto', 'json', 'xml', 'json_xml']) ?? 'off';
  if (mode !== 'off' && mode !== 'json') note(`Of bindingMode=${mode}, Signalbox runs only the JSON.`);
  const bindsJson = /json|auto/.test(mode);
  const readRequest = requestReader(options, bindsJson, note);
  const writeResponse = responseWriter(options, bindsJson);
  return (steps, guard) => async (exchange) => {
    await pipeline([guard(readRequest), steps])(exchange);
    writeResponse(exchange);
  };
}
