import type { NodeId } from '../model/node';
import { firstOf, membersOf, type ExchangeRecord } from './records';
import type { TraceStore } from './store';

export type Passage = 'passed' | 'waiting' | 'failed';
/** The nodes that are lit on the canvas. */
export type Path = ReadonlyMap<NodeId, Passage>;

function addPath(path: Map<NodeId, Passage>, exchange: ExchangeRecord, onlyRoute?: string): void {
  const wanted = (route: string | undefined): boolean => onlyRoute === undefined || route === onlyRoute;
  if (exchange.node && wanted(exchange.route)) path.set(exchange.node, 'passed');
  for (const entry of exchange.entries) {
    // One part of a split that fails must not be hidden by those after it.
    if (entry.type !== 'hop' || !wanted(entry.route) || path.get(entry.node) === 'failed') continue;
    if (entry.error) path.set(entry.node, 'failed');
    else path.set(entry.node, entry.after ? 'passed' : 'waiting');
  }
}

/** Where the last exchange in each route went. */
export function latestPath(store: TraceStore): Path {
  const path = new Map<NodeId, Passage>();
  for (const [route, exchange] of store.latestByRoute) addPath(path, exchange, route);
  return path;
}

/** Where an exchange went, and the others of its conversation. */
export function pathOf(exchange: ExchangeRecord): Path {
  const path = new Map<NodeId, Passage>();
  for (const member of membersOf(firstOf(exchange))) addPath(path, member);
  return path;
}
