// The OpenAPI 3.0 document of the services in a route file.

import { isProperties, listOf, own, plainText, textOf, type NodeDraft } from '../model/node';
import { segmentsOf } from '../model/rest';
import { isJsonType } from './examples';
import type { Body, Content, Operation, Parameter, Response } from './operation';
import { operationsOf } from './services';

/** What is undefined is not written. */
type Part = Readonly<Record<string, unknown>>;

export interface Described {
  readonly document: Part;
  /** What the routes say and the document does not. */
  readonly notes: readonly string[];
}

const TYPES: Readonly<Record<string, Part>> = {
  integer: { type: 'integer' },
  int: { type: 'integer', format: 'int32' },
  long: { type: 'integer', format: 'int64' },
  number: { type: 'number' },
  float: { type: 'number', format: 'float' },
  double: { type: 'number', format: 'double' },
  boolean: { type: 'boolean' },
};
const STYLES: Readonly<Record<string, Part>> = {
  csv: { explode: false },
  ssv: { style: 'spaceDelimited', explode: false },
  pipes: { style: 'pipeDelimited', explode: false },
};

const unlessEmpty = <T extends object>(value: T): T | undefined => (Object.keys(value).length > 0 ? value : undefined);

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

const scalarSchemaOf = (type = ''): Part => own(TYPES, type.toLowerCase()) ?? { type: 'string' };
const asScalar = (text: string, type?: string): unknown =>
  scalarSchemaOf(type).type === 'string' ? text : parsed(text);

function typed(text: string | undefined, { type, itemType }: Parameter): unknown {
  if (text === undefined) return undefined;
  return type === 'array' ? text.split(',').map((item) => asScalar(item, itemType)) : asScalar(text, type);
}

function schemaOf(parameter: Parameter): Part {
  const { type, itemType, format, allowed, defaultValue } = parameter;
  const scalarType = type === 'array' ? itemType : type;
  const scalar = {
    ...scalarSchemaOf(scalarType),
    ...(format && { format }),
    enum: unlessEmpty(allowed.map((value) => asScalar(value, scalarType))),
  };
  return { ...(type === 'array' ? { type, items: scalar } : scalar), default: typed(defaultValue, parameter) };
}

function headerOf(header: Parameter): Part {
  return { description: header.description, schema: schemaOf(header), example: typed(header.example, header) };
}

function parameterOf(parameter: Parameter): Part {
  const { name, place, isRequired, type, collectionFormat = '' } = parameter;
  const style = type === 'array' && place === 'query' ? own(STYLES, collectionFormat) : undefined;
  return { name, in: place, required: isRequired, ...style, ...headerOf(parameter) };
}

/** Camel 4.17 cannot serve a contract with a media type that has no schema, so each gets at least an empty one. */
function contentOf(contents: readonly Content[], schema: Part = {}): Part | undefined {
  const entries = contents.map(({ mediaType, example }): [string, Part] => {
    const value = example !== undefined && isJsonType(mediaType) ? parsed(example) : example;
    return [mediaType, { schema, example: value }];
  });
  return unlessEmpty(Object.fromEntries(entries));
}

function requestBodyOf({ description, isRequired, contents }: Body, parameters: readonly Parameter[]): Part {
  const fields = parameters.filter(({ place }) => place === 'formData');
  const form = {
    type: 'object',
    properties: Object.fromEntries(fields.map((field) => [field.name, schemaOf(field)])),
    required: unlessEmpty(fields.filter((field) => field.isRequired).map(({ name }) => name)),
  };
  const content = contentOf(contents, fields.length > 0 ? form : {}) ?? { '*/*': { schema: {} } };
  return { description, required: isRequired, content };
}

function responseOf({ description, headers, contents }: Response): Part {
  return {
    description,
    headers: unlessEmpty(Object.fromEntries(headers.map((header) => [header.name, headerOf(header)]))),
    content: contentOf(contents),
  };
}

function operationOf({ id, summary, isDeprecated, parameters, body, responses }: Operation, tag: string): Part {
  const byCode = Object.fromEntries(responses.map((response) => [response.code, responseOf(response)]));
  return {
    tags: tag ? [tag] : undefined,
    summary,
    operationId: id,
    deprecated: isDeprecated || undefined,
    parameters: unlessEmpty(parameters.filter(({ place }) => place !== 'formData').map(parameterOf)),
    requestBody: body && requestBodyOf(body, parameters),
    responses: unlessEmpty(byCode) ?? { default: { description: 'The reply' } },
  };
}

const isDocumented = ({ properties }: NodeDraft): boolean => properties.apiDocs !== 'false';
const tagOf = ({ properties }: NodeDraft): string => textOf(properties, 'tag') ?? plainText(properties.path);

function notesOn(rests: readonly NodeDraft[]): string[] {
  const all = rests.flatMap((rest) => [rest, ...rest.children]).map(({ properties }) => properties);
  const models = all.flatMap(({ responseMessage }) => listOf(responseMessage).filter(isProperties));
  const named = [...all.flatMap(({ type, outType }) => [type, outType]), ...models.map((one) => one.responseModel)];
  const classes = [...new Set(named.map(plainText).filter(Boolean))];
  const hasSecurity = all.some((one) => Object.keys(one).some((name) => name.startsWith('security')));
  return [
    ...(classes.length > 0 ? [`It has no schemas for Java classes: ${classes.join(', ')}.`] : []),
    ...(hasSecurity ? ['It leaves out the security of the service.'] : []),
  ];
}

/** `nodes` are as `servicesIn` gives them. The REST configuration may name a title in place of `name`. */
export function describeServices(nodes: readonly NodeDraft[], name: string): Described {
  const { properties: configuration = {} } = nodes.find(({ kind }) => kind === 'restConfiguration') ?? {};
  const about = new Map(
    listOf(configuration.apiProperty)
      .filter(isProperties)
      .map(({ key, value }) => [key, value]),
  );
  const rests = nodes
    .filter((node) => node.kind === 'rest' && isDocumented(node))
    .map((rest) => ({ ...rest, children: rest.children.filter(isDocumented) }));
  const tagged = rests.flatMap((rest) => operationsOf(rest).map((operation) => ({ operation, tag: tagOf(rest) })));
  const paths = new Map<string, Part>();
  for (const { operation, tag } of tagged)
    paths.set(operation.path, { ...paths.get(operation.path), [operation.method]: operationOf(operation, tag) });
  const tags = new Map(rests.filter(tagOf).map((rest) => [tagOf(rest), textOf(rest.properties, 'description')]));
  const document = {
    openapi: '3.0.3',
    info: {
      title: about.get('api.title') ?? name,
      description: about.get('api.description'),
      version: about.get('api.version') ?? '1.0',
    },
    servers: [{ url: `/${segmentsOf(plainText(configuration.contextPath)).join('/')}` }],
    tags: unlessEmpty([...tags].map(([tag, description]) => ({ name: tag, description }))),
    paths: Object.fromEntries(paths),
  };
  return { document, notes: notesOn(rests) };
}
