import type { NodeDraft } from './node';

// Entries are what stands at the top of a file.

/** Spring's schema wants this order, and it also meets YAML's rule that handlers stand before the first route. */
const ORDER = [
  'beans',
  'bean',
  'errorHandler',
  'dataFormats',
  'onException',
  'onCompletion',
  'intercept',
  'interceptFrom',
  'interceptSendToEndpoint',
  'restConfiguration',
  'rest',
  'routeConfiguration',
  'routeTemplate',
  'templatedRoute',
  'route',
];

/** The children of a route configuration, in the order of Camel's schema. */
export const HANDLERS = ['intercept', 'interceptFrom', 'interceptSendToEndpoint', 'onException', 'onCompletion'];

/** A new `bean` is a step, and a new definition of one is `beans`. */
export const isEntry = ({ kind }: NodeDraft): boolean => kind !== 'bean' && ORDER.includes(kind);

/** In YAML it is a list, and not a mapping. */
export const isListEntry = (kind: string): boolean => kind === 'beans' || kind === 'dataFormats';

/** Where a new entry goes among those of the given kinds. */
export function entryIndex(kinds: readonly string[], kind: string, order: readonly string[] = ORDER): number {
  const rank = order.indexOf(kind);
  const later = rank < 0 ? -1 : kinds.findIndex((other) => order.indexOf(other) > rank);
  return later < 0 ? kinds.length : later;
}
