import type { NodeId } from '../model/node';
import type { ExchangeRecord } from './records';
import type { TraceStore } from './store';

export type Passage = 'passed' | 'waiting' | 'failed';
/** The nodes that are lit on the canvas. */
export type Path = ReadonlyMap<NodeId, Passage>;

function addPath(path: Map<NodeId, Passage>, exchange: ExchangeRecord, onlyRoute?: string): void {
  const wanted = (route: string | undefined): boolean => onlyRoute === undefined || route === onlyRoute;
  if (exchange.node && wanted(exchange.route)) path.set(exchange.node, 'passed');
  for (const entry of exchange.entries) {
    if (entry.type === 'hop' && wanted(entry.route))
      path.set(entry.node, entry.error ? 'failed' : entry.after ? 'passed' : 'waiting');
  }
}

/** Where the last exchange in each route went. */
export function latestPath(store: TraceStore): Path {
  const path = new Map<NodeId, Passage>();
  for (const [route, exchange] of store.latestByRoute) addPath(path, exchange, route);
  return path;
}

const correlationIdsOf = ({ entries }: ExchangeRecord): string[] =>
  entries.flatMap((entry) => (entry.type === 'request' ? entry.correlationId : []));

/** Where an exchange went, and the exchanges at the other end of its requests. */
export function pathOf(store: TraceStore, exchange: ExchangeRecord): Path {
  const byCorrelation = new Map<string, ExchangeRecord[]>();
  for (const other of store.exchanges()) {
    for (const id of correlationIdsOf(other)) {
      const sharing = byCorrelation.get(id) ?? [];
      byCorrelation.set(id, sharing);
      sharing.push(other);
    }
  }
  const path = new Map<NodeId, Passage>();
  const related = new Set([exchange]);
  for (const member of related) {
    addPath(path, member);
    for (const id of correlationIdsOf(member)) {
      // People reuse ids, so only what overlapped in time is the other end.
      for (const other of byCorrelation.get(id) ?? []) {
        if (other.at <= (member.endedAt ?? Infinity) && member.at <= (other.endedAt ?? Infinity)) related.add(other);
      }
      byCorrelation.delete(id);
    }
  }
  return path;
}
