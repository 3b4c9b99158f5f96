import { create } from 'zustand';
import type { NodeId } from '../../model/node';
import { openFile } from '../workspace/files';
import { select, useWorkspace } from '../workspace/store';

export const VIEWS = { routes: 'Routes', topology: 'Topology', broker: 'Broker' } as const;
export const PANELS = {
  traffic: 'Traffic',
  debugger: 'Debugger',
  statistics: 'Statistics',
  scenarios: 'Scenarios',
} as const;

/** What fills the window, and what the panel under the canvas shows. */
export const useViews = create<{ view: keyof typeof VIEWS; panel: keyof typeof PANELS }>(() => ({
  view: 'routes',
  panel: 'traffic',
}));

/** Shows a node on the canvas, whichever file it is in. */
export async function reveal(node: NodeId): Promise<void> {
  const { files, activePath } = useWorkspace.getState();
  const file = [...files.values()].find(({ nodes }) => nodes.has(node));
  if (!file) return;
  if (file.path !== activePath) await openFile(file.path);
  useViews.setState({ view: 'routes' });
  select(node, 'elsewhere');
}
