import type { TracePlace } from './events';
import { hopsOf, type Cause, type ExchangeRecord, type HopRecord } from './records';
import type { TraceStore } from './store';

export type Caller = ExchangeRecord | HopRecord;

function callersFrom(record: Cause): Caller[] {
  if (record.type === 'exchange') return [record, ...(record.cause ? callersFrom(record.cause) : [])];
  const outer = callersFrom(record.within ?? record.exchange);
  return record.type === 'hop' ? [record, ...outer] : outer;
}

/** What led to a place, from the innermost block outwards, and on through each send to the first exchange. */
export function callersOf(store: TraceStore, place: TracePlace | undefined): Caller[] {
  const exchange = place && store.exchange(place.exchange);
  if (!exchange) return [];
  return callersFrom(hopsOf(exchange).findLast(({ number }) => number === place.hop) ?? exchange);
}
