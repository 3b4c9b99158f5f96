import { isContainer } from '../model/clauses';
import { isList, textOf, type NodeDraft } from '../model/node';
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

function firstProperty({ properties }: NodeDraft): string | undefined {
  const [name, value] = Object.entries(properties).find(([key]) => !INCIDENTAL.has(key)) ?? [];
  if (isList(value)) return value.filter((item) => typeof item === 'string').join(', ');
  return typeof value === 'string' && value !== '' && value !== 'true' && value !== 'false' ? value : name;
}

/** What the step does, in one line and without its kind: the endpoint, the message, `name = value`... */
export function labelOf(node: NodeDraft): string {
  const endpoint = endpointOf(node);
  const name = textOf(node.properties, 'name');
  const expression = expressionLabel(node);
  let label = expression ?? textOf(node.properties, 'message') ?? name ?? firstProperty(node) ?? '';
  if (endpoint) label = addressOf(endpoint);
  else if (node.kind === 'route' || isContainer(node.kind)) label = textOf(node.properties, 'id') ?? '';
  else if (!label) label = textOf(node.properties, 'id') ?? '';
  else if (name && expression !== undefined) label = `${name} = ${expression}`;
  return label.slice(0, 300).replace(/\s+/g, ' ').trim();
}
