import { create } from 'zustand';
import type { NodeId } from '../../../model/node';
import type { Shown } from '../../../trace/conversation';
import type { TraceEvent } from '../../../trace/events';
import { isDeadLetter, throwerBefore, throwerIn } from '../../../trace/failures';
import { latestPath, pathOf, type Path } from '../../../trace/paths';
import { hopsOf, type ExchangeRecord } from '../../../trace/records';
import { TraceStore } from '../../../trace/store';
import { attempt } from '../../kit/notices';
import { throttled } from '../../kit/throttled';
import { onTargetEvent } from '../targets';
import { reveal, showPanel, useViews } from '../views';
import { activeFile, select } from '../workspace/store';

/** While events keep coming, the views are drawn no more often than this. */
const REFRESH_MS = 100;

/** Lives outside React, which hears of it at most once a frame. */
export const traceStore = new TraceStore();

interface Traffic {
  /** Grows whenever any record may have changed. */
  readonly version: number;
  /** The key of the last record from before the user's last message. */
  readonly sentAfter?: number;
  /** With none, the list follows the newest traffic. */
  readonly selected: Shown | undefined;
  readonly path: Path;
}

export const useTraffic = create<Traffic>(() => ({ version: 0, selected: undefined, path: new Map() }));

export const exchangeAround = (record: Shown): ExchangeRecord | undefined =>
  record.type === 'exchange' ? record : record.exchange;

function selectRecord(selected: Shown | undefined): void {
  const exchange = selected && exchangeAround(selected);
  useTraffic.setState({
    version: useTraffic.getState().version + 1,
    selected,
    path: exchange ? pathOf(exchange) : latestPath(traceStore),
  });
}

/** A hand-off to dead letters is no step of a file, and shows at the step that failed. */
function nodeOf(record: Shown | undefined): NodeId | undefined {
  if (record?.type === 'hop' && isDeadLetter(record)) return throwerBefore(record)?.node;
  return record && 'node' in record ? record.node : undefined;
}

/** Also shows its step on the canvas, where that is in the open file. */
export function chooseRecord(record: Shown | undefined): void {
  selectRecord(record);
  const node = nodeOf(record);
  if (node && activeFile()?.nodes.has(node)) select(node, 'elsewhere');
}

/** Shows it under Traffic, and its step in whichever file that is. */
export function goToRecord(record: Shown): void {
  const node = nodeOf(record);
  selectRecord(record);
  showPanel('traffic');
  if (node) attempt(() => reveal(node));
}

function failureAt(node: NodeId, exchange: ExchangeRecord): Shown | undefined {
  if (exchange.node === node && exchange.error) return throwerIn(exchange) ?? exchange;
  const hop = hopsOf(exchange).findLast((one) => one.node === node && one.failed);
  return hop && (hop.error ? hop : throwerIn(hop));
}

/** Shows the failure at a step: that of the selected exchange, or else the newest. */
export function openFailureAt(node: NodeId): void {
  const { selected } = useTraffic.getState();
  const own = selected && exchangeAround(selected);
  for (const exchange of [...(own ? [own] : []), ...traceStore.exchanges().reverse()]) {
    const failure = failureAt(node, exchange);
    if (!failure) continue;
    selectRecord(failure);
    return showPanel('traffic');
  }
}

export function followLatest(): void {
  selectRecord(undefined);
}

/** The next exchange to start is that of a message which the user sends. */
export function expectSent(): void {
  useTraffic.setState({ sentAfter: traceStore.lastKey });
  // Launching and attaching open the JVMs panel, where the reply would go unseen.
  if (useViews.getState().panel === 'jvms') useViews.setState({ panel: 'traffic' });
  followLatest();
}

export function clearTraffic(): void {
  traceStore.clear();
  followLatest();
}

const refreshSoon = throttled(() => selectRecord(useTraffic.getState().selected), REFRESH_MS);

function addEvents(events: readonly TraceEvent[]): void {
  traceStore.add(events);
  refreshSoon();
}

onTargetEvent((event) => event.type === 'trace' && addEvents(event.events));
