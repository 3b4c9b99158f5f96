import { Moon, Play, RotateCw, Square, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { isRouteFile } from '../../api/routes';
import { IconButton } from '../kit/IconButton';
import { attempt } from '../kit/notices';
import { toggleTheme, useTheme } from '../kit/theme';
import { ConnectionButton } from '../run/ConnectionButton';
import { hasChangedSinceStart, run, runAlso, useRun } from '../run/run';
import { SendButton } from '../run/SendButton';
import logo from '../signalbox.svg';
import { useWorkspace } from '../workspace/store';
import { ActionButton } from './ActionButton';
import { fileActions as actions } from '../files/actions';
import { Tabs } from '../kit/Tabs';
import { windowActions } from './actions';
import { useViews, VIEWS } from './views';

function RunButtons(): ReactNode {
  const runState = useRun();
  const { running } = runState;
  const path = useWorkspace((state) => state.activePath);
  const changed = useWorkspace((state) => hasChangedSinceStart(runState, state));
  const startable = path !== undefined && isRouteFile(path) && !running.includes(path) ? path : undefined;
  return (
    <>
      {running.length > 0 && (
        <button className="button" title={`Stop ${running.join(', ')}`} onClick={() => attempt(() => run([]))}>
          <Square className="stop" /> {running.length > 1 ? 'Stop all' : 'Stop'}
        </button>
      )}
      {changed && !startable && (
        <button
          className="button primary"
          title="The running routes do not have your edits yet"
          onClick={() => attempt(() => run(running))}
        >
          <RotateCw /> Reload
        </button>
      )}
      {(startable ?? running.length === 0) && (
        <button
          className="button primary"
          disabled={!startable}
          title="Run this file's routes, beside any that are running"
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
      <p className="ellipsis place">
        {project}
        {path && (
          <>
            {' '}
            / <strong>{path}</strong>
          </>
        )}
      </p>
      {[actions.undo, actions.redo, actions.save, actions.download, actions.export].map((action) => (
        <ActionButton key={action.label} action={action} />
      ))}
      <span className="spacer" />
      <ActionButton action={windowActions.commands} />
      <ConnectionButton />
      <RunButtons />
      <SendButton />
      <IconButton icon={dark ? Sun : Moon} label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
    </header>
  );
}
