import { create } from 'zustand';
import type { Shown } from '../../../trace/conversation';

export interface TrafficView {
  readonly query: string;
  readonly onlyFailures: boolean;
  /** Each conversation is one row, until it is opened. */
  readonly foldsAll: boolean;
  /** What the user has opened or folded, by the keys of the records. */
  readonly opened: ReadonlyMap<number, boolean>;
}

export const useTrafficView = create<TrafficView>(() => ({
  query: '',
  onlyFailures: false,
  foldsAll: false,
  opened: new Map(),
}));

export function setOpen(records: readonly Shown[], isOpen: boolean): void {
  const opened = new Map(useTrafficView.getState().opened);
  for (const { key } of records) opened.set(key, isOpen);
  useTrafficView.setState({ opened });
}

export function foldAll(foldsAll: boolean): void {
  useTrafficView.setState({ foldsAll, opened: new Map() });
}
