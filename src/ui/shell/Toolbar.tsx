import { Moon, Play, RotateCw, Square, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { folderOf, nameOf } from '../../project/paths';
import { IconButton } from '../kit/IconButton';
import { attempt } from '../kit/notices';
import { toggleTheme, useTheme } from '../kit/theme';
import { ConnectionButton } from '../features/run/ConnectionButton';
import { hasChangedSinceStart, reload, runAlso, stop, useRun } from '../state/run/run';
import { LaunchButtons, PlaceChoice } from '../features/real-camel/LaunchButtons';
import { hasRealCamel } from '../state/real-camel/actions';
import { useRealCamel } from '../state/real-camel/store';
import { SendMessageButton } from '../features/run/SendMessageButton';
import logo from '../signalbox.svg';
import { isDrawn, pathToRun, useWorkspace } from '../state/workspace/store';
import { ActionButton } from '../kit/ActionButton';
import { fileActions as actions } from '../state/actions/files';
import { Tabs } from '../kit/Tabs';
import { searchAction } from './search-action';
import { layoutActions } from './layout-actions';
import { useViews, VIEWS } from '../state/views';

const MAX_NAMED = 5;
const namesOf = (paths: readonly string[]): string =>
  paths.length > MAX_NAMED ? `${String(paths.length)} files` : paths.join(', ');

function RunButtons(): ReactNode {
  const runState = useRun();
  const { running } = runState;
  const path = useWorkspace(pathToRun);
  const isOnEngine = useRealCamel(({ place }) => place === 'engine');
  const changed = useWorkspace((state) => hasChangedSinceStart(runState, state));
  const startable = path !== undefined && !running.includes(path) ? path : undefined;
  return (
    <>
      {running.length > 0 && (
        <button className="button" title={`Stop ${namesOf(running)}`} onClick={() => attempt(stop)}>
          <Square className="stop" /> {running.length > 1 ? 'Stop all' : 'Stop'}
        </button>
      )}
      {isOnEngine && changed && !startable && (
        <button
          className="button primary"
          title="The running routes do not have your edits yet"
          onClick={() => attempt(reload)}
        >
          <RotateCw /> Reload
        </button>
      )}
      {isOnEngine && (startable ?? running.length === 0) && (
        <button
          className="button primary"
          disabled={!startable}
          title="Run this file with its project, beside what is running"
          onClick={() => attempt(() => runAlso(startable ?? ''))}
        >
          <Play /> Run
        </button>
      )}
    </>
  );
}

export function Toolbar(): ReactNode {
  const project = useWorkspace((state) => state.project?.name);
  const path = useWorkspace((state) => state.activePath);
  const view = useViews((state) => state.view);
  const dark = useTheme((state) => state.theme === 'dark');
  return (
    <header className="toolbar">
      <img src={logo} alt="" width={22} height={22} />
      <h1>Signalbox</h1>
      <Tabs label="View" choices={VIEWS} value={view} onChange={(chosen) => useViews.setState({ view: chosen })} />
      <p className="place" title={path && isDrawn(path) ? undefined : path}>
        <span className="ellipsis">
          {path && isDrawn(path) ? 'Running JVM / ' : project}
          {path && !isDrawn(path) && ` / ${folderOf(path)}`}
        </span>
        {path && <strong className="ellipsis">{nameOf(path)}</strong>}
      </p>
      {[actions.undo, actions.redo, actions.save, actions.download, actions.export].map((action) => (
        <ActionButton key={action.label} action={action} />
      ))}
      <span className="spacer" />
      <ActionButton action={searchAction} />
      <div className="layout" role="group" aria-label="Layout">
        <ActionButton action={layoutActions.side} />
        <ActionButton action={layoutActions.panel} />
        <ActionButton action={layoutActions.properties} />
        <ActionButton action={layoutActions.debugging} />
      </div>
      <ConnectionButton />
      {hasRealCamel() && <PlaceChoice />}
      <RunButtons />
      <LaunchButtons />
      <SendMessageButton />
      <IconButton icon={dark ? Sun : Moon} label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
    </header>
  );
}
