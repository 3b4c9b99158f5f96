import { create } from 'zustand';
import { latestPath, pathOf, type Path } from '../../trace/paths';
import type { TraceRecord } from '../../trace/records';
import { TraceStore } from '../../trace/store';
import { onWorkerEvent } from '../run/worker-client';

/** Lives outside React, which hears of it at most once a frame. */
export const traceStore = new TraceStore();

interface Traffic {
  /** A new array whenever any record may have changed. */
  readonly rows: readonly TraceRecord[];
  /** With none, the list follows the newest traffic. */
  readonly selected: TraceRecord | undefined;
  readonly path: Path;
}

export const useTraffic = create<Traffic>(() => ({ rows: [], selected: undefined, path: new Map() }));

export function selectRecord(selected: TraceRecord | undefined): void {
  const exchange = selected?.type === 'exchange' ? selected : selected?.exchange;
  useTraffic.setState({
    rows: traceStore.rows(),
    selected,
    path: exchange ? pathOf(traceStore, exchange) : latestPath(traceStore),
  });
}

export function followLatest(): void {
  selectRecord(undefined);
}

export function clearTraffic(): void {
  traceStore.clear();
  followLatest();
}

let frame: number | undefined;

onWorkerEvent((event) => {
  if (event.type !== 'trace') return;
  traceStore.add(event.events);
  frame ??= requestAnimationFrame(() => {
    frame = undefined;
    selectRecord(useTraffic.getState().selected);
  });
});
