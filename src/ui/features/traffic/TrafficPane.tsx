import { ArrowDownToLine, ChevronsDownUp, ChevronsUpDown, CircleAlert, Eraser, Play } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { own } from '../../../model/node';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { useRealCamel } from '../../state/real-camel/store';
import { runAlso, SANDBOX, send, useRun } from '../../state/run/run';
import { followJvms, useJvms } from '../../state/traffic/jvms';
import { clearTraffic, followLatest, traceStore, useTraffic } from '../../state/traffic/traffic';
import { useSettings, useWorkspace } from '../../state/workspace/store';
import { foldAll, useTrafficView } from './view';
import '../../kit/values/values.css';
import './traffic.css';

const Traffic = lazy(() => import('./Traffic'));

const useIsEmpty = (): boolean => useTraffic(() => traceStore.isEmpty);

function NoTraffic(): ReactNode {
  const path = useWorkspace(({ activePath = '' }) => activePath);
  const sample = useSettings(({ settings }) => own(settings.messages ?? {}, path));
  const { running, broker } = useRun();
  const isOnJvm = useRealCamel(({ place }) => place === 'jvm');
  if (isOnJvm) return <p className="empty">Each hop that a message takes in your application appears here.</p>;
  if (!sample || broker !== SANDBOX)
    return (
      <p className="empty">
        {running.length > 0 ? 'The routes are running. Send a message, and' : 'Press Run, then send a message, and'}{' '}
        each hop that it takes appears here.
      </p>
    );
  const tryIt = async (): Promise<void> => {
    if (!(await runAlso(path))) return;
    await send({
      uri: sample.to,
      pattern: sample.request ? 'InOut' : 'InOnly',
      body: sample.body,
      headers: Object.entries(sample.headers ?? {}),
    });
  };
  return (
    <div className="empty">
      <p>
        Each hop that a message takes appears here. Try it with <span className="code">{sample.body.slice(0, 40)}</span>{' '}
        to <span className="code">{sample.to}</span>.
      </p>
      <button className="button primary" onClick={() => attempt(tryIt)}>
        <Play /> Run and send the sample
      </button>
    </div>
  );
}

function Filters(): ReactNode {
  const { query, onlyFailures, foldsAll } = useTrafficView();
  return (
    <>
      <input
        type="search"
        className="traffic-search"
        aria-label="Search the traffic"
        placeholder="Search"
        value={query}
        onChange={({ target }) => useTrafficView.setState({ query: target.value })}
      />
      <button
        className="toggle"
        aria-pressed={onlyFailures}
        onClick={() => useTrafficView.setState({ onlyFailures: !onlyFailures })}
      >
        <CircleAlert /> Only failures
      </button>
      <IconButton
        icon={foldsAll ? ChevronsUpDown : ChevronsDownUp}
        label={foldsAll ? 'Open all conversations' : 'Fold all conversations'}
        onClick={() => foldAll(!foldsAll)}
      />
    </>
  );
}

export function TrafficTools({ hasList }: { hasList: boolean }): ReactNode {
  const { selected } = useTraffic();
  const isEmpty = useIsEmpty();
  const isFollowing = useJvms((state) => state.isFollowing);
  const isReal = useRun(({ broker }) => broker !== SANDBOX);
  return (
    <>
      {traceStore.evicted > 0 && (
        <small className="ellipsis">{traceStore.evicted.toLocaleString('en')} older exchanges are no longer kept</small>
      )}
      {selected && (
        <button className="link" onClick={followLatest}>
          <ArrowDownToLine /> Follow the latest
        </button>
      )}
      {isReal && (
        <label className="line hint" title="Shows routes that run in real Camel with the tracer of an exported project">
          <input
            type="checkbox"
            checked={isFollowing}
            onChange={({ target }) => attempt(() => followJvms(target.checked))}
          />{' '}
          Follow JVMs
        </label>
      )}
      {hasList && !isEmpty && <Filters />}
      <IconButton icon={Eraser} label="Clear traffic and counts" disabled={isEmpty} onClick={clearTraffic} />
    </>
  );
}

export function TrafficPanel(): ReactNode {
  if (useIsEmpty()) return <NoTraffic />;
  return (
    <Suspense>
      <Traffic />
    </Suspense>
  );
}
