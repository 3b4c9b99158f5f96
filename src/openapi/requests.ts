// A message for each operation of a file, filled with its examples.

import { canonical } from '../catalog/canonical';
import type { RouteNode } from '../model/node';
import { withKnownValues, type PlaceholderSources } from '../model/placeholders';
import { specificationOf, type RestTemplate } from '../model/rest';
import { withTexts } from '../model/texts';
import { OpenApiError } from './documents';
import { preferred, type Operation, type Parameter } from './operation';
import { contractAt } from './read';
import { operationsOf, valueFor } from './services';

export interface ExampleRequest extends RestTemplate {
  readonly summary: string | undefined;
  readonly uri: string;
  readonly headers: readonly (readonly [string, string])[];
  readonly body: string;
}

interface DescribedFile {
  readonly nodes: readonly RouteNode[];
  readonly context: { readonly placeholders: PlaceholderSources };
  readonly resources: ReadonlyMap<string, string>;
}

/** A lone surrogate would throw in `encodeURIComponent`. */
const encoded = (text: string): string =>
  String(new URLSearchParams({ v: text }))
    .slice(2)
    .replaceAll('+', '%20');

function requestFor(operation: Operation): ExampleRequest {
  const { method, parameters, body, summary } = operation;
  const pairsAt = (wanted: string): [string, string][] =>
    parameters.filter(({ place, isRequired }) => place === wanted && isRequired).map(pairOf);
  const inPath = new Map(pairsAt('path'));
  const path = operation.path.replace(/\{([^{}]+)\}/g, (_, name: string) => encoded(inPath.get(name) || name));
  const query = pairsAt('query').map((pair) => pair.map(encoded).join('='));
  const content = preferred(body?.contents ?? []);
  const type = content?.mediaType.replace(/.*\*.*/, 'application/json');
  return {
    method: method.toUpperCase(),
    path: operation.path,
    summary,
    uri: `rest:${method}:${path}${query.length > 0 ? `?${query.join('&')}` : ''}`,
    headers: [...(type ? [['Content-Type', type] as const] : []), ...pairsAt('header')],
    body: content?.example ?? '',
  };
}

const pairOf = (parameter: Parameter): [string, string] => [parameter.name, valueFor(parameter)];

/** With the values of the project in place of placeholders. */
export function servicesIn({ nodes, context }: Omit<DescribedFile, 'resources'>): RouteNode[] {
  const filled = (node: RouteNode): RouteNode => ({
    ...node,
    properties: withTexts(node.properties, (text) => withKnownValues(text, context.placeholders)),
    children: node.children.map(filled),
  });
  return canonical(nodes.filter(({ kind }) => kind === 'rest' || kind === 'restConfiguration')).map(filled);
}

/** A contract that cannot be read has none. The canvas says why. */
export function requestsIn(file: DescribedFile): ExampleRequest[] {
  const operations = servicesIn(file).flatMap((rest) => {
    const specification = specificationOf(rest);
    if (specification === undefined) return operationsOf(rest);
    const contract = contractAt(specification, file.resources);
    return contract instanceof OpenApiError ? [] : contract.operations;
  });
  return operations.map(requestFor);
}
