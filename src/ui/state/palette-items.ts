import { titleOf } from '../../catalog/describe';
import type { CatalogIndex } from '../../catalog/types';
import { isClause } from '../../model/clauses';
import type { NodeDraft } from '../../model/node';
import { draftOf } from './new-nodes';
import { ENTRY_GROUPS } from './palette-entries';
import { otherNamesOf } from './palette-words';
import { kameletItems } from './kamelet-items';

export interface PaletteItem {
  readonly group: string;
  readonly title: string;
  readonly description: string;
  /** Camel's own name for it, which people search by too. */
  readonly keywords: string;
  /** One step, or an entry of the file such as a whole route. */
  readonly draft: NodeDraft;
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
  item('Send', 'Call over HTTP', 'Sends a request to a URL', draftOf('to', { uri: 'http://localhost:8080/api' })),
  ...routeStarters,
];

const entries: readonly PaletteItem[] = Object.entries(ENTRY_GROUPS).flatMap(([group, members]) =>
  members.map(({ title, description, draft }) => item(group, title, description, draft)),
);

const MAX_RESULTS = 50;

/** Zero for an item that does not match. */
function rank(candidate: PaletteItem, words: readonly string[]): number {
  const { title, keywords, description } = candidate;
  const names = [title.toLowerCase(), keywords.toLowerCase()];
  const otherNames = otherNamesOf(title);
  const phrase = words.join(' ');
  const hasAll = (texts: readonly string[]): boolean => words.every((word) => texts.join(' ').includes(word));
  const isEveryday = everyday.includes(candidate);
  const bestFirst = [
    isEveryday && names.includes(phrase),
    names[0] === phrase,
    otherNames[0] === phrase,
    otherNames.includes(phrase),
    isEveryday && hasAll(names),
    names.includes(phrase),
    otherNames.some((name) => name.startsWith(phrase)),
    hasAll(names),
    hasAll([...names, ...otherNames, description.toLowerCase()]),
  ];
  return bestFirst.includes(true) ? bestFirst.length - bestFirst.indexOf(true) : 0;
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
  if (words.length === 0) return [...everyday, ...entries, ...steps].filter(wanted);
  const endpoints = (index?.components ?? []).flatMap(({ name, title, description, only }) => [
    ...(only === 'consumer' ? [] : [item('Components', `To ${title}`, description, draftOf('to', { uri: name }))]),
    ...(only === 'producer' ? [] : [item('Components', `From ${title}`, description, routeFrom(name))]),
  ]);
  return [...everyday, ...entries, ...steps, ...endpoints, ...kameletItems(index)]
    .filter(wanted)
    .map((candidate) => ({ candidate, score: rank(candidate, words) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_RESULTS)
    .map(({ candidate }) => ({ ...candidate, group: 'Results' }));
}
