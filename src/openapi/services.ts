// The operations that a route file's REST DSL declares.

import { isRestVerb } from '../model/clauses';
import { groupOf, isProperties, listOf, plainText, textOf, type NodeDraft, type Properties } from '../model/node';
import { segmentsOf } from '../model/rest';
import { asBody } from './examples';
import type { Body, Content, Operation, Parameter, Response } from './operation';

const groupsIn = (properties: Properties, name: string): Properties[] => listOf(properties[name]).filter(isProperties);
const typesIn = (list: string | undefined): string[] => list?.split(',').map((type) => type.trim()) ?? [];

function parameterOf(param: Properties, usualPlace: string): Parameter {
  const allowed = listOf(groupOf(param, 'allowableValues')?.value);
  const place = textOf(param, 'type') ?? usualPlace;
  return {
    name: plainText(param.name),
    place,
    isRequired: place === 'path' || param.required !== 'false',
    description: textOf(param, 'description'),
    type: textOf(param, 'dataType'),
    format: textOf(param, 'dataFormat'),
    itemType: textOf(param, 'arrayType'),
    collectionFormat: textOf(param, 'collectionFormat'),
    defaultValue: textOf(param, 'defaultValue'),
    allowed: allowed.map((item) => plainText(isProperties(item) ? item.value : item)),
    example: textOf(param, 'example') ?? groupsIn(param, 'examples').map(({ value }) => plainText(value))[0],
  };
}

/** An example's key is its media type. One with another key is for any. */
function contentsOf(owner: Properties, mediaTypes: readonly string[]): Content[] {
  const examples = new Map(groupsIn(owner, 'examples').map(({ key, value }) => [plainText(key), plainText(value)]));
  const typed = [...examples.keys()].filter((key) => key.includes('/'));
  const forAny = [...examples].find(([key]) => !key.includes('/'))?.[1];
  const all = new Set([...mediaTypes, ...typed]);
  if (all.size === 0 && forAny !== undefined) all.add('application/json');
  return [...all].map((mediaType) => ({ mediaType, example: examples.get(mediaType) ?? forAny }));
}

/** What to send where the file gives no example. */
export function valueFor({ example, defaultValue, allowed, type = '' }: Parameter): string {
  const ofType = /^(int|long|number|float|double)/.test(type) ? '1' : 'string';
  return example ?? defaultValue ?? allowed[0] ?? (type === 'boolean' ? 'true' : ofType);
}

function bodyOf(settings: Properties, kind: string, parameters: readonly Parameter[]): Body | undefined {
  const param = groupsIn(settings, 'param').find(({ type }) => type === 'body');
  const consumes = typesIn(textOf(settings, 'consumes'));
  const fields = parameters.filter(({ place }) => place === 'formData');
  if (!param && fields.length > 0) {
    const [mediaType = 'application/x-www-form-urlencoded'] = consumes;
    const example = asBody(mediaType, Object.fromEntries(fields.map((field) => [field.name, valueFor(field)])));
    return { isRequired: fields.some(({ isRequired }) => isRequired), contents: [{ mediaType, example }] };
  }
  const takesBody = /^(post|put|patch)$/.test(kind) && (consumes.length > 0 || settings.type !== undefined);
  if (!param && !takesBody) return undefined;
  return {
    isRequired: param ? param.required !== 'false' : settings.type !== undefined,
    description: param && textOf(param, 'description'),
    contents: contentsOf(param ?? {}, consumes),
  };
}

function responseOf(message: Properties, produces: string | undefined): Response {
  const code = textOf(message, 'code') ?? '200';
  const hasUsualContent = code.startsWith('2') && code !== '204';
  return {
    code,
    description: plainText(message.message),
    contents: contentsOf(message, typesIn(textOf(message, 'contentType') ?? (hasUsualContent ? produces : undefined))),
    headers: groupsIn(message, 'header').map((header) => parameterOf(header, 'header')),
  };
}

function operationOf(rest: NodeDraft, { kind, properties }: NodeDraft): Operation {
  const settings = { ...rest.properties, ...properties };
  const path = `/${segmentsOf(`${plainText(rest.properties.path)}/${plainText(properties.path)}`).join('/')}`;
  const inPath = [...path.matchAll(/(?<!\{)\{([^{}]+)\}/g)].map(([, name = '']) => name);
  const declared = groupsIn(properties, 'param').map((param) => parameterOf(param, 'path'));
  const undeclared = inPath.filter((name) => !declared.some((one) => one.place === 'path' && one.name === name));
  const parameters = [
    ...declared.filter(({ place }) => place !== 'body'),
    ...undeclared.map((name) => parameterOf({ name }, 'path')),
  ];
  return {
    method: kind,
    path,
    id: textOf(properties, 'id'),
    summary: textOf(properties, 'description'),
    isDeprecated: properties.deprecated === 'true',
    parameters,
    body: bodyOf(settings, kind, parameters),
    responses: groupsIn(properties, 'responseMessage').map((one) => responseOf(one, textOf(settings, 'produces'))),
  };
}

/** The nodes are in Camel's canonical spelling. */
export function operationsOf(rest: NodeDraft): Operation[] {
  const isOn = ({ properties }: NodeDraft): boolean => properties.disabled !== 'true';
  if (rest.kind !== 'rest' || !isOn(rest)) return [];
  return rest.children.filter((verb) => isRestVerb(verb.kind) && isOn(verb)).map((verb) => operationOf(rest, verb));
}
