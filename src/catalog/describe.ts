import { isContainer, isRestVerb } from '../model/clauses';
import { groupOf, isList, isProperties, plainText, textOf, type NodeDraft, type Properties } from '../model/node';
import { specificationOf } from '../model/rest';
import { addressOf, endpointOf } from './endpoint';

/** Properties that say nothing of what a step does. */
const INCIDENTAL = new Set(['id', 'description', 'note', 'disabled']);

/** `setHeader` becomes "Set header". */
export function titleOf(kind: string): string {
  const words = kind.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function expressionLabel({ expression }: NodeDraft): string | undefined {
  if (!expression) return undefined;
  const { language, text } = expression;
  return language === 'simple' || language === 'constant' || !text ? text : `${language} ${text}`;
}

/** A class without its package. */
export const shortName = (type: string): string => type.replace(/^#class:/, '').replace(/.*[.$](?=[A-Z])/, '');

/** The first setting that says something: a name, a data format, a list of exceptions, a nested expression. */
function summaryOf(properties: Properties): string | undefined {
  const [name, value] = Object.entries(properties).find(([key]) => !INCIDENTAL.has(key)) ?? [];
  if (name === undefined || value === undefined) return undefined;
  if (isList(value))
    return value.map((item) => (isProperties(item) ? (summaryOf(item) ?? '') : shortName(plainText(item)))).join(', ');
  if (isProperties(value)) {
    const isWrapper = /^(expression|errorHandler|\w+Expression|onWhen|simple|constant|setHeader|setVariable)$/.test(
      name,
    );
    return [isWrapper ? '' : name.replace(/LoadBalancer$/, ''), summaryOf(value) ?? ''].join(' ').trim();
  }
  if (/^(true|false|)$/.test(value)) return name;
  return /(type|class)$/i.test(name) ? shortName(value) : value;
}

function beanLabel({ kind, properties }: NodeDraft): string | undefined {
  const bean = kind === 'bean' && (textOf(properties, 'ref') ?? textOf(properties, 'beanType'));
  const method = textOf(properties, 'method');
  return bean ? shortName(bean) + (method ? `.${method}` : '') : undefined;
}

/** A route configuration's error handler has no box of its own. */
function handlerLabel({ kind, properties }: NodeDraft): string {
  const handler = kind === 'routeConfiguration' ? groupOf(properties, 'errorHandler') : undefined;
  return titleOf(Object.keys(handler ?? {}).find((name) => name !== 'id') ?? '');
}

/** What the step does, in one line and without its kind: the endpoint, the message, `name = value`... */
export function labelOf(node: NodeDraft): string {
  const endpoint = endpointOf(node);
  const name = textOf(node.properties, 'name');
  const expression = expressionLabel(node);
  let label =
    expression ?? textOf(node.properties, 'message') ?? name ?? beanLabel(node) ?? summaryOf(node.properties) ?? '';
  if (endpoint) label = addressOf(endpoint);
  else if (node.opaque?.[0] && (node.kind === 'process' || node.expression?.language === 'method'))
    label = node.opaque[0];
  else if (node.kind === 'route' || isContainer(node.kind))
    label = textOf({ ...node.inherited, ...node.properties }, 'id') ?? handlerLabel(node);
  else if (node.kind === 'rest' || isRestVerb(node.kind))
    label = specificationOf(node) ?? textOf(node.properties, 'path') ?? textOf(node.properties, 'uri') ?? '';
  else if (!label) label = textOf(node.properties, 'id') ?? '';
  else if (name && expression !== undefined) label = `${name} = ${expression}`;
  return label.slice(0, 300).replace(/\s+/g, ' ').trim();
}
