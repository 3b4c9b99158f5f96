import type { TraceEvent } from '../../../trace/events';
import { activeFile, select } from '../workspace/store';
import { create } from 'zustand';
import { latestPath, pathOf, type Path } from '../../../trace/paths';
import type { TraceRecord } from '../../../trace/records';
import { TraceStore } from '../../../trace/store';
import { onTargetEvent } from '../targets';

/** Lives outside React, which hears of it at most once a frame. */
export const traceStore = new TraceStore();

interface Traffic {
  /** A new array whenever any record may have changed. */
  readonly rows: readonly TraceRecord[];
  readonly version: number;
  /** The key of the last record from before the user's last message. */
  readonly sentAfter?: number;
  /** With none, the list follows the newest traffic. */
  readonly selected: TraceRecord | undefined;
  readonly path: Path;
}

export const useTraffic = create<Traffic>(() => ({ rows: [], version: 0, selected: undefined, path: new Map() }));

function selectRecord(selected: TraceRecord | undefined): void {
  const exchange = selected?.type === 'exchange' ? selected : selected?.exchange;
  useTraffic.setState({
    rows: traceStore.rows(),
    version: useTraffic.getState().version + 1,
    selected,
    path: exchange ? pathOf(traceStore, exchange) : latestPath(traceStore),
  });
}

/** Also shows its step on the canvas. */
export function chooseRecord(record: TraceRecord | undefined): void {
  selectRecord(record);
  const node = record && 'node' in record ? record.node : undefined;
  if (node && activeFile()?.nodes.has(node)) select(node, 'elsewhere');
}

export function followLatest(): void {
  selectRecord(undefined);
}

/** The next exchange to start is that of a message which the user sends. */
export function expectSent(): void {
  useTraffic.setState({ sentAfter: traceStore.lastKey });
  followLatest();
}

export function clearTraffic(): void {
  traceStore.clear();
  followLatest();
}

let frame: number | undefined;

function addEvents(events: readonly TraceEvent[]): void {
  traceStore.add(events);
  frame ??= requestAnimationFrame(() => {
    frame = undefined;
    selectRecord(useTraffic.getState().selected);
  });
}

onTargetEvent((event) => event.type === 'trace' && addEvents(event.events));
