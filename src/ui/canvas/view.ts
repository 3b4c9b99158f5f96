import { create } from 'zustand';
import type { NodeId } from '../../model/node';

const KEY = 'signalbox.canvas';

interface View {
  readonly collapsed: ReadonlySet<NodeId>;
  readonly isHorizontal: boolean;
  readonly hasMinimap: boolean;
}

const stored = localStorage.getItem(KEY) ?? '';
export const useView = create<View>(() => ({
  collapsed: new Set(),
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
