import {
  Keyboard,
  LayoutPanelTop,
  Map as MapIcon,
  MoveHorizontal,
  Network,
  Play,
  RadioTower,
  Route,
  Send,
  Square,
  SunMoon,
} from 'lucide-react';
import { toggleView } from '../state/canvas/view';
import { OUTSIDE_CANVAS, stepActions } from '../state/actions/steps';
import { pictureActions } from '../features/canvas/picture-actions';
import { debugActions } from '../state/actions/debugging';
import { fileActions } from '../state/actions/files';
import { openDialog } from '../kit/dialogs';
import { toggleTheme } from '../kit/theme';
import { runAlso, runOnly, stop, useRun } from '../state/run/run';
import { useSending } from '../features/run/SendMessageButton';
import { activeFile, pathToRun } from '../state/workspace/store';
import type { Action } from '../kit/action';
import { PANELS, showPanel, useViews, type PanelName } from '../state/views';
import { hasRealCamel, realCamelActions, stopLaunched } from '../state/real-camel/actions';
import { isLaunched, useRealCamel } from '../state/real-camel/store';
import { can } from '../state/targets';
import { layoutActions } from './layout-actions';
import { searchAction } from './search-action';

const show = (view: 'routes' | 'topology' | 'broker') => () => useViews.setState({ view });

const isOnEngine = (): boolean => useRealCamel.getState().place === 'engine';

export const windowActions = {
  commands: searchAction,
  shortcuts: {
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    keys: ['?'],
    notWithin: OUTSIDE_CANVAS,
    perform: () => openDialog('shortcuts'),
  },
  run: {
    label: 'Run',
    icon: Play,
    keys: ['F6'],
    available: () => (isOnEngine() ? can('running') && pathToRun() !== undefined : realCamelActions.launch.available()),
    perform: () => (isOnEngine() ? runAlso(pathToRun() ?? '') : realCamelActions.launch.perform()),
  },
  runOnly: {
    label: 'Run this file only',
    icon: Play,
    available: () => isOnEngine() && pathToRun() !== undefined && pathToRun() === activeFile()?.path,
    perform: () => runOnly(activeFile()?.path ?? ''),
  },
  stop: {
    label: 'Stop the routes',
    icon: Square,
    keys: ['Shift+F6'],
    available: () => useRun.getState().running.length > 0 || isLaunched(),
    perform: () => Promise.all([stop(), stopLaunched()]),
  },
  send: {
    label: 'Send a message',
    icon: Send,
    keys: ['F7'],
    available: () => can('sending'),
    perform: () => useSending.setState({ isOpen: true }),
  },
  routes: { label: 'Show the routes', icon: Route, perform: show('routes') },
  topology: { label: 'Show the topology', icon: Network, perform: show('topology') },
  broker: { label: 'Show the broker', icon: RadioTower, perform: show('broker') },
  direction: { label: 'Turn the layout', icon: MoveHorizontal, perform: () => toggleView('isHorizontal') },
  minimap: { label: 'Show or hide the minimap', icon: MapIcon, perform: () => toggleView('hasMinimap') },
  theme: { label: 'Switch the theme', icon: SunMoon, perform: toggleTheme },
} satisfies Record<string, Action>;

const panelActions = Object.entries(PANELS).map(([panel, title]): Action => ({
  available: () => panel !== 'jvms' || hasRealCamel(),
  label: `Show the panel ${title}`,
  icon: LayoutPanelTop,
  perform: () => showPanel(panel as PanelName),
}));

export const ACTION_GROUPS: Readonly<Record<string, readonly Action[]>> = {
  Steps: [...Object.values(stepActions), ...pictureActions],
  Files: Object.values(fileActions),
  Debugger: [...Object.values(debugActions), ...Object.values(realCamelActions)],
  Window: [...Object.values(windowActions), ...panelActions],
  Layout: Object.values(layoutActions),
};
