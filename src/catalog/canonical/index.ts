import {
  groupOf,
  isProperties,
  listOf,
  own,
  textOf,
  without,
  type Properties,
  type RouteExpression,
  type RouteNode,
} from '../../model/node';
import { withOption } from '../../model/uri';
import { typeOfElement, typeOfNode } from '../schema';
import { OLD_KINDS } from './old-spellings';
import { expressionAsSetting, expressionIn, shapedSettings } from './settings';

// One model for all formats and all versions of Camel: what the engine runs and the exporters write. Nodes keep
// their ids and ranges. Nothing is dropped, so what Camel 4 does not have is still there to be reported.

const NO_NAMESPACES: Properties = {};

const errorHandlerRefOf = ({ properties, inherited = {} }: RouteNode): string | undefined =>
  textOf(properties, 'errorHandlerRef') ?? textOf(inherited, 'errorHandlerRef');

/** The error handler among the entries of a file that a route of it takes, if it has none of its own. */
export function sharedErrorHandlerOf(route: RouteNode, entries: readonly RouteNode[]): RouteNode | undefined {
  if ('errorHandler' in route.properties) return undefined;
  const ref = errorHandlerRefOf(route);
  const handlers = entries.filter(({ kind }) => kind === 'errorHandler');
  if (ref === undefined) return handlers.find(({ inherited }) => inherited?.onlyByName === undefined);
  return handlers.find(({ properties }) => properties.id === ref);
}

/** The definitions of a Spring or Blueprint context that its routes name, and that other formats write in place. */
class Definitions {
  constructor(private readonly nodes: readonly RouteNode[]) {}

  find(kind: string, id: string | undefined): Properties | undefined {
    return id === undefined
      ? undefined
      : this.nodes.find((node) => node.kind === kind && node.properties.id === id)?.properties;
  }

  endpoint(properties: Properties): Properties {
    const name = textOf(properties, 'ref') ?? /^ref:(.*)/.exec(textOf(properties, 'uri') ?? '')?.[1];
    if (name === undefined) return properties;
    const found = this.find('endpoint', name) ?? { uri: `ref:${name}` };
    const uri = listOf(found.property)
      .filter(isProperties)
      .reduce(
        (built, option) => withOption(built, textOf(option, 'key') ?? '', textOf(option, 'value')),
        textOf(found, 'uri') ?? '',
      );
    return { ...without(properties, 'ref'), uri };
  }

  dataFormat(properties: Properties): Properties {
    const ref = textOf(properties, 'ref') ?? textOf(groupOf(properties, 'custom') ?? {}, 'ref');
    if (ref === undefined) return properties;
    const formats = this.nodes.flatMap((node) =>
      node.kind === 'dataFormats' ? listOf(node.properties.dataFormats ?? node.properties) : [],
    );
    for (const [name, list] of formats.filter(isProperties).flatMap((group) => Object.entries(group))) {
      const found = listOf(list).find((format) => isProperties(format) && format.id === ref);
      if (found && typeOfElement(name))
        return { ...without(properties, 'ref', 'custom'), [name]: without(found as Properties, 'id') };
    }
    return { ...without(properties, 'ref'), custom: { ref } };
  }

  redelivery(properties: Properties): Properties {
    const found = this.find('redeliveryPolicyProfile', textOf(properties, 'redeliveryPolicyRef'));
    if (!found) return properties;
    const redeliveryPolicy = { ...without(found, 'id'), ...groupOf(properties, 'redeliveryPolicy') };
    return { ...without(properties, 'redeliveryPolicyRef'), redeliveryPolicy };
  }

  /** A route that takes the error handler of its Java file takes the code in that too. */
  codeOf({ properties, opaque = [], unread = [] }: RouteNode): Pick<RouteNode, 'opaque' | 'unread'> {
    const handler = 'errorHandler' in properties ? undefined : this.nodes.find(({ kind }) => kind === 'errorHandler');
    if (!handler?.opaque) return {};
    return { opaque: [...opaque, ...handler.opaque], unread: [...unread, ...(handler.unread ?? [])] };
  }

  /** A route without a handler of its own takes its context's, or that of the file. */
  errorHandler(route: RouteNode): Properties {
    const { properties } = route;
    if ('errorHandler' in properties) return properties;
    const ref = errorHandlerRefOf(route);
    const found = sharedErrorHandlerOf(route, this.nodes)?.properties;
    if (found)
      return { ...without(properties, 'errorHandlerRef'), errorHandler: this.redelivery(without(found, 'id')) };
    return ref === undefined ? properties : { ...properties, errorHandlerRef: ref };
  }
}

const INLINED = new Set(['endpoint', 'dataFormats', 'errorHandler', 'redeliveryPolicyProfile']);

function inlined(node: RouteNode, kind: string, definitions: Definitions): Properties {
  const { properties, inherited } = node;
  if (kind === 'route') return definitions.errorHandler(node);
  if (/^(from|to|toD|wireTap)$/.test(kind)) return definitions.endpoint(properties);
  if (kind === 'marshal' || kind === 'unmarshal') return definitions.dataFormat(properties);
  if (kind === 'onException') return definitions.redelivery(properties);
  return kind === 'routeTemplate' ? { ...inherited, ...properties } : properties;
}

/** Until Camel 2.16 these held in an attribute what is an expression now. */
const OLD_EXPRESSIONS: Readonly<Record<string, readonly [attribute: string, language: string]>> = {
  enrich: ['uri', 'constant'],
  pollEnrich: ['uri', 'constant'],
  routingSlip: ['headerName', 'header'],
  throttle: ['maximumRequestsPerPeriod', 'constant'],
  delay: ['delayTime', 'constant'],
};

function canonicalNode(node: RouteNode, definitions: Definitions, atTop: boolean): RouteNode[] {
  const kind = own(OLD_KINDS, node.kind) ?? node.kind;
  const type = typeOfNode(kind, atTop);
  let written = inlined(node, kind, definitions);
  let given: RouteExpression | undefined = node.expression;
  const [attribute = '', language = ''] = own(OLD_EXPRESSIONS, kind) ?? [];
  const oldText = textOf(written, attribute);
  if (oldText !== undefined) [written, given] = [without(written, attribute), { language, text: oldText, options: {} }];

  const namespaces = groupOf(node.inherited, 'namespaces') ?? NO_NAMESPACES;
  let properties = shapedSettings(kind, type, { ...(given && expressionAsSetting(given)), ...written }, namespaces);
  const expression = type?.expression ? expressionIn(properties) : undefined;
  if (expression) properties = without(properties, expression.language);
  let children = node.children.flatMap((child) => canonicalNode(child, definitions, false));
  // Camel 2 gave an interceptor its condition as a `when` among its steps.
  const [first] = children;
  if (kind.startsWith('intercept') && first?.kind === 'when' && first.expression) {
    properties = { ...properties, onWhen: expressionAsSetting(first.expression) };
    children = [...first.children, ...children.slice(1)];
  }
  const made = { ...node, ...(kind === 'route' && definitions.codeOf(node)), kind, properties, expression, children };
  // In Camel 4 these hold no steps, and act on all that follow them.
  return /^(transacted|threads|delay|throttle|sample)$/.test(kind) ? [{ ...made, children: [] }, ...children] : [made];
}

/** Camel 4 takes one `from` in a route, so an older route becomes one for each. */
function routePerFrom(route: RouteNode): RouteNode[] {
  const froms = route.children.filter(({ kind }) => kind === 'from');
  const rest = route.children.filter(({ kind }) => kind !== 'from');
  const id = textOf(route.properties, 'id');
  if (route.kind !== 'route' || froms.length === 0) return [route];
  return froms.map((from, at) => ({
    ...route,
    properties: at > 0 && id !== undefined ? { ...route.properties, id: `${id}-${String(at + 1)}` } : route.properties,
    children: [from, ...rest],
  }));
}

export function canonical(nodes: readonly RouteNode[]): RouteNode[] {
  const definitions = new Definitions(nodes);
  return nodes
    .filter(({ kind }) => !INLINED.has(kind))
    .flatMap((node) =>
      node.kind === 'beans'
        ? listOf(node.properties.beans)
            .filter(isProperties)
            .map((properties) => ({ ...node, kind: 'bean', properties }))
        : node,
    )
    .flatMap((node) => canonicalNode(node, definitions, true))
    .flatMap(routePerFrom);
}

export const isKnownKind = (kind: string): boolean => typeOfElement(own(OLD_KINDS, kind) ?? kind) !== undefined;
