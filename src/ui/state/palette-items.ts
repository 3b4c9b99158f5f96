import { titleOf } from '../../catalog/describe';
import { grammarOf } from '../../catalog/grammar';
import type { CatalogIndex } from '../../catalog/types';
import { clausesOf, isClause, isRestVerb } from '../../model/clauses';
import { own, type NodeDraft, type Properties } from '../../model/node';
import { kameletItems } from './kamelet-items';

export interface PaletteItem {
  readonly group: string;
  readonly title: string;
  readonly description: string;
  /** Camel's own name for it, which people search by too. */
  readonly keywords: string;
  /** A whole route, or one step. */
  readonly draft: NodeDraft;
}

const NEEDED: Readonly<Record<string, Properties>> = {
  aggregate: {
    aggregationStrategy: '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy',
    completionSize: '3',
    correlationExpression: { constant: { expression: 'all' } },
  },
  loadBalance: { roundRobinLoadBalancer: {} },
  marshal: { json: {} },
  unmarshal: { json: {} },
};

/** A new node of any kind, with what it cannot do without. */
export function draftOf(kind: string, properties: Properties = own(NEEDED, kind) ?? {}): NodeDraft {
  if (isRestVerb(kind)) return { kind, properties, children: [draftOf('to', { uri: 'direct:start' })] };
  const needs = grammarOf(kind)?.expression;
  const text = needs === 'predicate' ? "${header.status} == 'new'" : '${body}';
  const clauses = clausesOf(kind).slice(0, kind === 'choice' ? 2 : 1);
  return {
    kind,
    properties,
    ...(needs && { expression: { language: 'simple', text, options: {} } }),
    children: clauses.map((clause) => draftOf(clause.kind)),
  };
}

const routeFrom = (uri: string): NodeDraft => ({ kind: 'route', properties: {}, children: [draftOf('from', { uri })] });

function item(group: string, title: string, description: string, draft: NodeDraft): PaletteItem {
  const { uri } = (draft.kind === 'route' ? draft.children[0] : draft)?.properties ?? {};
  return { group, title, description, draft, keywords: typeof uri === 'string' ? uri.replace(/:.*/, '') : draft.kind };
}

export const routeStarters: readonly PaletteItem[] = [
  item('New route', 'From a queue', 'Consumes a JMS queue, and answers requests', routeFrom('jms:queue:requests')),
  item('New route', 'From a topic', 'Subscribes to a JMS topic', routeFrom('jms:topic:events')),
  item('New route', 'From a timer', 'Makes a message every second', routeFrom('timer:tick?period=1s')),
  item('New route', 'From direct', 'Is called by other routes', routeFrom('direct:start')),
];

const everyday: readonly PaletteItem[] = [
  item('Message', 'Set body', 'Replaces the body', draftOf('setBody')),
  item('Message', 'Set header', 'Adds or changes a header', draftOf('setHeader', { name: 'status' })),
  item('Message', 'Transform', 'Makes the reply from an expression', draftOf('transform')),
  item('Message', 'Log', 'Writes a line to the log', draftOf('log', { message: '${body}' })),
  item('Routing', 'Choice', 'Takes the first branch whose condition holds', draftOf('choice')),
  item('Routing', 'Filter', 'Runs its steps only if a condition holds', draftOf('filter')),
  item(
    'Send',
    'Send to a queue',
    'One way (InOnly): does not wait',
    draftOf('to', { uri: 'jms:queue:out', pattern: 'InOnly' }),
  ),
  item(
    'Send',
    'Request from a queue',
    'Request/reply (InOut): waits for the reply',
    draftOf('to', { uri: 'jms:queue:service', pattern: 'InOut' }),
  ),
  item(
    'Send',
    'Publish to a topic',
    'Every subscriber gets a copy',
    draftOf('to', { uri: 'jms:topic:events', pattern: 'InOnly' }),
  ),
  item(
    'Send',
    'Call a route',
    'Runs the route that begins at a direct endpoint',
    draftOf('to', { uri: 'direct:start' }),
  ),
  ...routeStarters,
];

const MAX_RESULTS = 50;

function rank({ title, keywords, description }: PaletteItem, words: readonly string[]): number {
  const names = `${title} ${keywords}`.toLowerCase();
  if ([title, keywords].some((name) => name.toLowerCase() === words.join(' '))) return 3;
  if (words.every((word) => names.includes(word))) return 2;
  return Number(words.every((word) => `${names} ${description.toLowerCase()}`.includes(word)));
}

/** Best first. Camel's hundreds of components show only in a search. */
export function findItems(
  index: CatalogIndex | undefined,
  search: string,
  wanted: (item: PaletteItem) => boolean,
): PaletteItem[] {
  const steps = (index?.steps ?? [])
    .filter(({ name }) => !isClause(name) && !everyday.some(({ draft }) => draft.kind === name))
    .map(({ name, description }) => item('More Camel steps', titleOf(name), description, draftOf(name)));
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...everyday, ...steps].filter(wanted);
  const endpoints = (index?.components ?? []).flatMap(({ name, title, description, only }) => [
    ...(only === 'consumer' ? [] : [item('Components', `To ${title}`, description, draftOf('to', { uri: name }))]),
    ...(only === 'producer' ? [] : [item('Components', `From ${title}`, description, routeFrom(name))]),
  ]);
  return [...everyday, ...steps, ...endpoints, ...kameletItems(index)]
    .filter(wanted)
    .map((candidate) => ({ candidate, score: rank(candidate, words) }))
    .filter(({ score }) => score > 0)
    .map(({ candidate, score }) => ({ candidate, score: score + (score > 1 && everyday.includes(candidate) ? 2 : 0) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_RESULTS)
    .map(({ candidate }) => ({ ...candidate, group: 'Results' }));
}
