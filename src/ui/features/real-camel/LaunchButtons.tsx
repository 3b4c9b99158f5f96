import { Play, RotateCw, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { perform } from '../../kit/action';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { choosePlace, realCamelActions, stopLaunched } from '../../state/real-camel/actions';
import { PLACES, useRealCamel } from '../../state/real-camel/store';
import { pathToRun, useWorkspace } from '../../state/workspace/store';

export function PlaceChoice(): ReactNode {
  const place = useRealCamel((state) => state.place);
  return (
    <select
      className="run-on"
      aria-label="Run on"
      title="Signalbox runs the routes at once, with stand-ins for Java. Real Camel runs your own application."
      value={place}
      onChange={({ target }) => attempt(() => choosePlace(target.value as keyof typeof PLACES))}
    >
      {Object.entries(PLACES).map(([value, title]) => (
        <option key={value} value={value}>
          {title}
        </option>
      ))}
    </select>
  );
}

export function LaunchButtons(): ReactNode {
  const place = useRealCamel((state) => state.place);
  const status = useRealCamel(({ launch }) => launch?.status ?? 'ended');
  const path = useWorkspace(pathToRun);
  const { attach, launch, restart } = realCamelActions;
  const isStopping = status === 'stopping';
  return (
    <>
      {status !== 'ended' && (
        <>
          <button
            className="button"
            title="Stop the application"
            disabled={isStopping}
            onClick={() => attempt(stopLaunched)}
          >
            <Square className="stop" /> {isStopping ? 'Stopping…' : 'Stop'}
          </button>
          <IconButton icon={RotateCw} label={restart.label} disabled={isStopping} onClick={() => perform(restart)} />
        </>
      )}
      {place === 'jvm' && status === 'ended' && (
        <button
          className="button primary"
          disabled={!path}
          title="Launch this file's application"
          onClick={() => perform(launch)}
        >
          <Play /> Run
        </button>
      )}
      {place === 'jvm' && <IconButton icon={attach.icon} label={attach.label} onClick={() => perform(attach)} />}
    </>
  );
}
