import { create } from 'zustand';
import type { NodeId } from '../../../model/node';
import { selectedRoute, useWorkspace } from '../workspace/store';

const KEY = 'signalbox.canvas';

interface View {
  readonly collapsed: ReadonlySet<NodeId>;
  /** The route that is shown alone, while its file is open. */
  readonly only: NodeId | undefined;
  readonly isHorizontal: boolean;
  readonly hasMinimap: boolean;
}

const stored = localStorage.getItem(KEY) ?? '';
export const useView = create<View>(() => ({
  collapsed: new Set(),
  only: undefined,
  isHorizontal: stored.includes('isHorizontal'),
  hasMinimap: stored.includes('hasMinimap'),
}));

export function toggleView(name: 'isHorizontal' | 'hasMinimap'): void {
  useView.setState((view) => ({ [name]: !view[name] }));
  localStorage.setItem(
    KEY,
    Object.entries(useView.getState())
      .flatMap(([key, value]) => (value === true ? key : []))
      .join(' '),
  );
}

export function toggleCollapsed(node: NodeId): void {
  const collapsed = new Set(useView.getState().collapsed);
  if (!collapsed.delete(node)) collapsed.add(node);
  useView.setState({ collapsed });
}

// What is selected must be in sight, so a route that is shown alone gives way to the selection's.
useWorkspace.subscribe((state, previous) => {
  const route = state.selection !== previous.selection && useView.getState().only && selectedRoute(state);
  if (route) useView.setState({ only: route });
});
