import { Bug, CodeXml, Columns2, Maximize2, PanelBottom, PanelLeft, PanelRight, Workflow } from 'lucide-react';
import { recheckActions, type Action } from '../kit/action';
import {
  isShown,
  setDebuggingLayout,
  showEditor,
  toggleFold,
  toggleMaximised,
  useLayout,
  type Editor,
  type Part,
} from '../state/layout';
import { showPanel, useViews } from '../state/views';
import { activeFile } from '../state/workspace/store';

const isOnRoutes = (): boolean => useViews.getState().view === 'routes';
const hasRoutes = (): boolean => isOnRoutes() && activeFile()?.holdsRoutes === true;
const isDebugging = (): boolean => useLayout.getState().debuggingFolds !== undefined;

const folding = (part: Part): Pick<Action, 'available' | 'isOn' | 'perform'> => ({
  available: part === 'properties' ? hasRoutes : isOnRoutes,
  isOn: () => isShown(part),
  perform: () => toggleFold(part),
});

const showing = (editor: Editor): Pick<Action, 'available' | 'perform'> => ({
  available: hasRoutes,
  perform: () => showEditor(editor),
});

const NEXT_EDITOR = { canvas: 'both', both: 'source', source: 'canvas' } as const;

function toggleDebugging(): void {
  setDebuggingLayout(!isDebugging());
  if (isDebugging()) showPanel('debugger');
}

export const layoutActions = {
  side: { label: 'Show or fold the side bar', icon: PanelLeft, keys: ['Ctrl+B'], ...folding('side') },
  panel: { label: 'Show or fold the panel', icon: PanelBottom, keys: ['Ctrl+J'], ...folding('panel') },
  properties: { label: 'Show or fold the properties', icon: PanelRight, keys: ['Ctrl+I'], ...folding('properties') },
  maximise: {
    label: 'Maximise the panel',
    icon: Maximize2,
    keys: ['Ctrl+Shift+M'],
    available: isOnRoutes,
    isOn: () => useLayout.getState().isMaximised,
    perform: toggleMaximised,
  },
  debugging: {
    label: 'Layout for debugging',
    icon: Bug,
    keys: ['Ctrl+Shift+D'],
    available: isOnRoutes,
    isOn: isDebugging,
    perform: toggleDebugging,
  },
  canvas: { label: 'Show the canvas alone', icon: Workflow, ...showing('canvas') },
  both: { label: 'Show canvas and source', icon: Columns2, ...showing('both') },
  source: { label: 'Show the source alone', icon: CodeXml, ...showing('source') },
  nextEditor: {
    label: 'Switch canvas, both, source',
    icon: Columns2,
    keys: ['Ctrl+U'],
    available: hasRoutes,
    perform: () => showEditor(NEXT_EDITOR[useLayout.getState().editor]),
  },
} satisfies Record<string, Action>;

useLayout.subscribe(recheckActions);
useViews.subscribe(recheckActions);
