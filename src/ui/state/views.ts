import { create } from 'zustand';
import type { NodeId } from '../../model/node';
import type { BeanSource } from '../../project/bean-source';
import { attempt } from '../kit/notices';
import { restorePanel, showSource, unfold } from './layout';
import { openFile } from './workspace/files';
import { inFolder } from './workspace/project';
import { activeFile, fileWith, select, useWorkspace, type Spot } from './workspace/store';

export const VIEWS = { routes: 'Routes', topology: 'Topology', broker: 'Broker' } as const;
export const PANELS = {
  traffic: 'Traffic',
  debugger: 'Debugger',
  statistics: 'Statistics',
  scenarios: 'Scenarios',
  problems: 'Problems',
  jvms: 'JVMs',
} as const;

export type PanelName = keyof typeof PANELS;

/** What fills the window, and what the panel under the canvas shows. */
export const useViews = create<{ view: keyof typeof VIEWS; panel: PanelName }>(() => ({
  view: 'routes',
  panel: 'traffic',
}));

/** Brings a tab of the bottom panel into sight. */
export function showPanel(panel: PanelName): void {
  useViews.setState({ view: 'routes', panel });
  unfold('panel');
}

/** Shows a node on the canvas, whichever file it is in. */
export async function reveal(node: NodeId): Promise<void> {
  const file = fileWith(node);
  if (!file) return;
  if (file.path !== useWorkspace.getState().activePath) await openFile(file.path);
  useViews.setState({ view: 'routes' });
  select(node, 'elsewhere');
}

/** Shows a place in the text of any file. */
export async function revealSource(path: string, spot: Spot): Promise<void> {
  await openFile(path);
  useViews.setState({ view: 'routes' });
  if (activeFile()?.holdsRoutes) showSource();
  else restorePanel();
  useWorkspace.setState({ spot: { ...spot }, selection: undefined });
}

export function openBean({ path, offset }: BeanSource): void {
  attempt(() => revealSource(inFolder(path), { offset }));
}
