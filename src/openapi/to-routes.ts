// Writes the route file for a contract: the service, and a route for each operation that answers with its example.

import type { ExportNode } from '../formats/convert/exportable';
import { toXml } from '../formats/convert/to-xml';
import { toYaml } from '../formats/convert/to-yaml';
import { MAX_FILE_BYTES } from '../formats/limits';
import { isRestVerb } from '../model/clauses';
import type { Properties, PropertyValue, RouteExpression } from '../model/node';
import { asExample, asProse, isPlain } from './as-text';
import { OpenApiError, shortened } from './documents';
import { directNameOf, mediaTypesOf, nameOf, preferred } from './operation';
import type { Body, Content, Contract, Operation, Parameter, Response } from './operation';

export interface ImportChoices {
  readonly format: 'yaml' | 'xml';
  /** Where Camel finds the document, for a service that stays bound to it. Without it, the verbs are written out. */
  readonly specification?: string;
  /** The ids and `direct` names that other routes have. */
  readonly taken?: Iterable<string>;
}

export interface Imported {
  readonly text: string;
  readonly routes: number;
  /** What is left out, or is otherwise than in the document. */
  readonly notes: readonly string[];
}

const SERVABLE_PATH = /^(\/([\p{L}\p{N}_.~@,=!;:$()'-]|\{[^{}/]+\})*)+$/u;
const DIRECT_NAME = /^[\w.-]+([ /][\w.-]+)*$/;
const MEDIA_TYPE = /^[\w*][\w.+*-]*\/[\w.+*-]+(; ?[\w-]+=[\w.-]+)*$/;
const PARAMETER_NAME = /^[\p{L}\p{N}_$@][\p{L}\p{N}_.:[\]<>@ -]*$/u;
const DATA_TYPES = ['integer', 'number', 'boolean', 'array'];

type Settings = Readonly<Record<string, PropertyValue | undefined>>;

function given(settings: Settings): Properties {
  const isGiven = (entry: [string, PropertyValue | undefined]): entry is [string, PropertyValue] =>
    entry[1] !== undefined && entry[1].length !== 0;
  return Object.fromEntries(Object.entries(settings).filter(isGiven));
}

function node(kind: string, settings: Settings, children: readonly ExportNode[] = []): ExportNode {
  return { kind, properties: given(settings), children, comments: [], offset: 0 };
}

const constant = (text: string): RouteExpression => ({ language: 'constant', text, options: {} });
const setHeader = (name: string, text: string): ExportNode => withValue(node('setHeader', { name }), constant(text));
const withValue = (step: ExportNode, expression: RouteExpression): ExportNode => ({ ...step, expression });
const writable = (contents: readonly Content[]): Content[] => contents.filter((one) => MEDIA_TYPE.test(one.mediaType));
const plainOnly = (text: string | undefined): string | undefined => (text && isPlain(text) ? text : undefined);

/** Vert.x ends the name of a path's parameter at any other character. Callers never see the name. */
const asPathName = (name: string): string => name.replace(/\W/g, '_');

function answerOf({ responses }: Operation): ExportNode[] {
  const response = responses.find(({ code }) => /^2/.test(code)) ?? responses.find(({ code }) => code === 'default');
  const content = preferred(writable(response?.contents ?? []));
  const body = asExample(content?.example)?.trim();
  const status = setHeader('CamelHttpResponseCode', /^2\d\d$/.exec(response?.code ?? '')?.[0] ?? '200');
  if (!content || !body)
    return [status, withValue(node('setBody', {}), { language: 'simple', text: '${null}', options: {} })];
  const type = content.mediaType.includes('*') ? 'application/json' : content.mediaType;
  return [status, setHeader('Content-Type', type), withValue(node('setBody', {}), constant(body))];
}

function routeOf(operation: Operation, id: string, direct: string): ExportNode {
  return node('route', { id }, [node('from', { uri: `direct:${direct}` }), ...answerOf(operation)]);
}

function examplesOf(contents: readonly Content[]): Properties[] {
  const content = preferred(writable(contents));
  const value = asExample(content?.example);
  return content && value ? [{ key: content.mediaType, value }] : [];
}

function typeSettingsOf({ type = '', itemType = '', format = '' }: Parameter): Settings {
  const isList = type === 'array';
  return {
    arrayType: isList && itemType !== 'array' && DATA_TYPES.includes(itemType) ? itemType : undefined,
    dataType: DATA_TYPES.includes(type) ? type : undefined,
    dataFormat: /^[\w-]+$/.exec(format)?.[0],
  };
}

function paramOf(parameter: Parameter): Properties {
  const { name, place, isRequired, description, defaultValue, allowed } = parameter;
  const example = plainOnly(parameter.example);
  const isAllowedKept = allowed.length > 0 && allowed.every(plainOnly);
  return given({
    name: place === 'path' ? asPathName(name) : name,
    type: place,
    description: asProse(description),
    defaultValue: plainOnly(defaultValue),
    required: String(isRequired),
    ...typeSettingsOf(parameter),
    allowableValues: isAllowedKept ? { value: allowed } : undefined,
    examples: example && example !== 'string' ? [{ key: 'example', value: example }] : undefined,
  });
}

function bodyParamOf({ isRequired, description, contents }: Body): Properties {
  const settings = { description: asProse(description), required: String(isRequired), examples: examplesOf(contents) };
  return given({ name: 'body', type: 'body', ...settings });
}

function responseMessageOf({ code, description, contents, headers }: Response): Properties {
  const named = headers.filter(({ name }) => PARAMETER_NAME.test(name));
  return given({
    code,
    message: asProse(description) ?? code,
    header: named.map((one) =>
      given({ name: one.name, description: asProse(one.description), ...typeSettingsOf(one) }),
    ),
    // The route has the example of the usual answer.
    examples: code.startsWith('2') ? undefined : examplesOf(contents),
  });
}

class RouteWriter {
  readonly notes = new Set<string>();
  readonly #taken: Set<string>;

  constructor(
    private readonly contract: Contract,
    taken: Iterable<string>,
  ) {
    this.#taken = new Set(taken);
  }

  withVerbs(): ExportNode[] {
    const operations = this.contract.operations.filter((operation) => this.#isServable(operation));
    if (operations.length === 0) throw new OpenApiError(`No operation can be served. ${[...this.notes].join(' ')}`);
    const named = this.#distinct(operations).map((operation) => ({ operation, id: this.#idFor(operation) }));
    const verbs = named.map(({ operation, id }) => this.#verb(operation, id));
    const service = node('rest', { description: asProse(this.contract.title), path: this.#basePath() }, verbs);
    return [service, ...named.map(({ operation, id }) => routeOf(operation, this.#unique(`${id}-route`), id))];
  }

  boundTo(specification: string): ExportNode[] {
    const { isSwagger, operations } = this.contract;
    const refusal = (cause: string): OpenApiError => new OpenApiError(`${cause} Write the verbs out instead.`);
    if (isSwagger) throw refusal('Camel serves only OpenAPI 3 as a contract, and this is Swagger 2.');
    if (!/^(file:)?[\w./-]+$/.test(specification))
      throw refusal(`Camel puts the name ${specification} into a URI, where it cannot stand.`);
    const names = new Set<string>();
    for (const operation of operations) {
      const name = directNameOf(operation);
      const owner = shortened(nameOf(operation));
      if (!DIRECT_NAME.test(name)) throw refusal(`No route can begin at direct:${shortened(name)}, for ${owner}.`);
      if (names.has(name)) throw refusal(`${owner} has the id of another operation, ${name}.`);
      if (this.#taken.has(name)) throw refusal(`Another route of the project already has the name ${name}.`);
      names.add(name);
    }
    const routes = operations.map((one) => routeOf(one, this.#idFor(one), directNameOf(one)));
    return [node('rest', { openApi: { specification } }), ...routes];
  }

  #note(operation: Operation, text: string): void {
    this.notes.add(`${shortened(nameOf(operation))} ${text}`);
  }

  #basePath(): string {
    const { basePath } = this.contract;
    if (/^[\w/.~-]*$/.test(basePath)) return basePath || '/';
    this.notes.add(`The base path ${shortened(basePath)} is left out: Camel cannot serve it.`);
    return '/';
  }

  #isServable(operation: Operation): boolean {
    const { method, path } = operation;
    const hasVerb = isRestVerb(method);
    const hasPath = path.length < 2000 && SERVABLE_PATH.test(path) && !/\$\{|RAW[({]/.test(path);
    if (!hasVerb) this.#note(operation, "is left out: Camel's REST DSL has no such verb.");
    else if (!hasPath) this.#note(operation, 'is left out: Camel would not take its path as it is written.');
    else if (path.includes(':')) this.#note(operation, 'has a colon, which Camel takes for the start of a parameter.');
    return hasVerb && hasPath;
  }

  /** Camel serves `/a` and `/a/` alike, whatever their parameters are called. */
  #distinct(operations: readonly Operation[]): Operation[] {
    const served = new Set<string>();
    return operations.filter((operation) => {
      const key = nameOf(operation)
        .replace(/\{.*?\}/g, '{}')
        .replace(/\/+$/, '');
      const isNew = !served.has(key);
      served.add(key);
      if (!isNew) this.#note(operation, 'is left out: an earlier operation takes the same requests.');
      return isNew;
    });
  }

  #idFor({ id = '', method, path }: Operation): string {
    const wordsOf = (text: string): string => (text.slice(0, 100).match(/\w+([.-]\w+)*/g) ?? []).join('-');
    return this.#unique(wordsOf(id) || wordsOf(`${method} ${path}`));
  }

  #unique(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.#taken.has(name); count++) name = `${wanted}-${String(count)}`;
    this.#taken.add(name);
    return name;
  }

  #isKept(operation: Operation, { name, place, defaultValue = '', allowed }: Parameter): boolean {
    const isKept = place === 'path' || (place !== 'cookie' && PARAMETER_NAME.test(name));
    if (!isKept)
      this.#note(operation, `is without its ${place} parameter ${shortened(name)}, which Camel cannot declare.`);
    else if (![defaultValue, ...allowed].every(isPlain))
      this.#note(operation, `is without values of ${shortened(name)} that Camel would not take as text.`);
    return isKept;
  }

  #verb(operation: Operation, id: string): ExportNode {
    const { method, path, summary, isDeprecated, parameters, body, responses } = operation;
    const kept = parameters.filter((parameter) => this.#isKept(operation, parameter));
    const coded = responses.filter(({ code }) => /^([1-5](\d\d|XX)|default)$/i.test(code));
    const settings = {
      id,
      description: asProse(summary),
      path: path.replace(/\{(.*?)\}/g, (_, name: string) => `{${asPathName(name)}}`),
      consumes: mediaTypesOf(writable(body?.contents ?? [])),
      produces: mediaTypesOf(writable(coded.flatMap(({ contents }) => contents))),
      deprecated: isDeprecated ? 'true' : undefined,
      param: [...kept.map(paramOf), ...(body ? [bodyParamOf(body)] : [])],
      responseMessage: coded.map(responseMessageOf),
    };
    return node(method, settings, [node('to', { uri: `direct:${id}` })]);
  }
}

/** Throws `OpenApiError`. */
export function toRoutes(contract: Contract, { format, specification, taken = [] }: ImportChoices): Imported {
  const writer = new RouteWriter(contract, taken);
  const nodes = specification === undefined ? writer.withVerbs() : writer.boundTo(specification);
  const write = format === 'xml' ? toXml : toYaml;
  const text = write({ heading: [], nodes, closing: [] }, '', (_, loss) => writer.notes.add(loss));
  if (text.length > MAX_FILE_BYTES)
    throw new OpenApiError('The routes would be larger than 10 MB, the most that Signalbox opens.');
  return { text, routes: nodes.length - 1, notes: [...contract.notes, ...writer.notes] };
}
