import { canonical } from '../catalog/canonical';
import { endpointOf } from '../catalog/endpoint';
import { syntaxOf } from '../catalog/grammar';
import { kameletAt, kameletEndpointOf } from '../catalog/kamelets';
import type { Artifacts } from '../catalog/types';
import { groupOf, isProperties, listOf, own, plainText, textOf, type Properties, type RouteNode } from '../model/node';
import type { Endpoint } from '../model/uri';
import type { Coordinates } from '../project/build/pom';

export interface BeanUse {
  readonly methods: Set<string>;
  readonly interfaces: Set<'Processor' | 'AggregationStrategy'>;
}

/** What routes need from the project around them. */
export interface Needs {
  readonly artifacts: Set<string>;
  /** Those of the stock Kamelets that are not Camel's components. */
  readonly libraries: Coordinates[];
  readonly schemes: Set<string>;
  /** Those that the routes name and do not define. */
  readonly beans: Map<string, BeanUse>;
}

const OF_STEPS: Readonly<Record<string, readonly string[]>> = {
  bean: ['camel-bean'],
  rest: ['camel-rest', 'camel-platform-http'],
  circuitBreaker: ['camel-resilience4j'],
  kamelet: ['camel-kamelet'],
};
const JSON_LIBRARIES: Readonly<Record<string, string>> = { gson: 'gson', jsonb: 'jsonb', fastjson: 'fastjson' };

/** The names that reading Java has made up for a step's lambdas and objects. The Java itself uses none of them. */
function madeUpIn({ opaque, properties, expression }: RouteNode): string[] {
  if (!opaque) return [];
  const method = expression?.language === 'method' ? expression.text : undefined;
  const names = [textOf(properties, 'ref'), textOf(properties, 'aggregationStrategy'), method];
  return names.filter((name) => name !== undefined);
}

/** `resolve` fills in placeholders as far as it can. */
export function needsOf(
  files: readonly (readonly RouteNode[])[],
  catalog: Artifacts,
  resolve: (text: string) => string,
): Needs {
  const needs: Needs = { artifacts: new Set(), libraries: [], schemes: new Set(), beans: new Map() };
  const need = (artifact: string | undefined): void =>
    void (artifact && !/^camel-(core|base)\b/.test(artifact) && needs.artifacts.add(artifact));
  const madeUp = new Set<string>();
  const bean = (reference: string | undefined, method?: string, type?: 'Processor' | 'AggregationStrategy'): void => {
    const name = reference?.replace(/^#(bean:)?/, '');
    if (!name || /^(class|type):|\{\{|\./.test(name)) return;
    const use = needs.beans.get(name) ?? { methods: new Set(), interfaces: new Set() };
    needs.beans.set(name, use);
    if (type) use.interfaces.add(type);
    else use.methods.add(method?.replace(/\(.*/s, '') ?? 'handle');
  };
  const nodes = files.flatMap(canonical);
  const kamelet = (endpoint: Endpoint | undefined): void => {
    const name = endpoint && kameletAt(endpoint);
    if (!name || nodes.some(({ kind, properties }) => kind === 'routeTemplate' && properties.id === name)) return;
    for (const dependency of own(catalog.kamelets, name) ?? []) {
      const [source, first = '', artifactId = '', version = ''] = dependency.split(':');
      if (source === 'camel') need(own(catalog.components, first) ?? `camel-${first}`);
      else needs.libraries.push({ groupId: first, artifactId, version, scope: '' });
    }
  };
  const uri = (properties: Properties): void => {
    const endpoint = endpointOf({ properties: { ...properties, uri: resolve(plainText(properties.uri)) } });
    if (!endpoint || syntaxOf(endpoint.scheme) === undefined) return;
    needs.schemes.add(endpoint.scheme);
    need(own(catalog.components, endpoint.scheme));
    kamelet(endpoint);
    if (endpoint.scheme === 'bean') bean(endpoint.path, endpoint.options.get('method'));
  };
  const settings = (properties: Properties): void => {
    for (const [name, value] of Object.entries(properties)) {
      if (name === 'deadLetterUri') uri({ uri: value });
      if (isProperties(value) && 'expression' in value) need(own(catalog.languages, name));
      for (const inner of listOf(value).filter(isProperties)) settings(inner);
    }
  };
  const visit = (node: RouteNode, isTop: boolean): void => {
    const { kind, properties, expression, children } = node;
    for (const name of madeUpIn(node)) madeUp.add(name);
    if (kind === 'bean' && isTop) return;
    for (const artifact of own(OF_STEPS, kind) ?? []) need(artifact);
    if (kind === 'rest' && 'openApi' in properties) need('camel-rest-openapi');
    if (kind === 'restConfiguration' && 'apiContextPath' in properties) need('camel-openapi-java');
    uri(properties);
    settings(properties);
    if (kind === 'bean') bean(textOf(properties, 'ref'), textOf(properties, 'method'));
    if (kind === 'kamelet') kamelet(kameletEndpointOf(node));
    if (kind === 'process') bean(textOf(properties, 'ref'), undefined, 'Processor');
    bean(textOf(properties, 'aggregationStrategy'), undefined, 'AggregationStrategy');
    if (kind.endsWith('marshal'))
      for (const name of Object.keys(properties))
        need(
          own(
            catalog.dataFormats,
            name === 'json'
              ? (own(JSON_LIBRARIES, plainText(groupOf(properties, name)?.library).toLowerCase()) ?? 'jackson')
              : name,
          ),
        );
    if (expression?.language === 'method') bean(expression.text, textOf(expression.options, 'method'));
    if (expression) need(own(catalog.languages, expression.language === 'method' ? 'bean' : expression.language));
    if (expression && /^(recipientList|routingSlip|enrich|pollEnrich)$/.test(kind))
      for (const text of expression.text.split(',')) uri({ uri: text.trim() });
    // Simple calls methods through the bean language.
    const texts = JSON.stringify([properties, expression]);
    if (/\$\{[^}]*(\(|\[|body\.|exception\.(?!message\})|\.\w+\.)/.test(texts)) need('camel-bean');
    for (const [, language = ''] of texts.matchAll(/\$\{(xpath|jsonpath|jq)\(/g))
      need(own(catalog.languages, language));
    for (const child of children) visit(child, false);
  };
  for (const node of nodes) visit(node, true);
  for (const { kind, properties } of nodes) if (kind === 'bean') needs.beans.delete(plainText(properties.name));
  for (const name of madeUp) needs.beans.delete(name);
  return needs;
}
