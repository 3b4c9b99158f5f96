import { ArrowDownToLine, Eraser, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { own } from '../../../model/node';
import type { ExchangeRecord, TraceRecord } from '../../../trace/records';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { Split } from '../../kit/Split';
import { VirtualList } from '../../kit/VirtualList';
import { runAlso, SANDBOX, send, useRun } from '../../state/run/run';
import { useSettings, useWorkspace } from '../../state/workspace/store';
import { useRealCamel } from '../../state/real-camel/store';
import { Detail } from './Detail';
import { History } from './History';
import { followJvms, useJvms } from '../../state/traffic/jvms';
import { Row } from './Row';
import { chooseRecord, clearTraffic, followLatest, traceStore, useTraffic } from '../../state/traffic/traffic';
import './traffic.css';

/** With nothing selected: the last message that the user sent, or else the last exchange. */
function latestOf(rows: readonly TraceRecord[], sentAfter = Infinity): TraceRecord | undefined {
  const fresh = rows.filter((row): row is ExchangeRecord => row.type === 'exchange' && row.key > sentAfter);
  // A timer may have got in between.
  const sent = fresh.find(({ route }) => route === undefined) ?? fresh[0];
  if (sent) return (sent.route === undefined && sent.entries[0]?.type === 'request' && sent.entries[0]) || sent;
  return rows.findLast(({ type }) => type === 'exchange');
}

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

export function TrafficTools(): ReactNode {
  const { rows, selected } = useTraffic();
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
      <IconButton icon={Eraser} label="Clear traffic and counts" disabled={rows.length === 0} onClick={clearTraffic} />
    </>
  );
}

export function TrafficPanel(): ReactNode {
  const { rows, selected, sentAfter } = useTraffic();
  const shown = selected ?? latestOf(rows, sentAfter);
  if (rows.length === 0) return <NoTraffic />;
  return (
    <Split>
      <VirtualList
        label="Hops"
        items={rows}
        selected={shown}
        follows={!selected}
        onSelect={chooseRecord}
        classOf={({ type }) => type}
      >
        {(record) => <Row record={record} />}
      </VirtualList>
      {shown && (
        <>
          <History record={shown} />
          <Detail key={shown.key} record={shown} />
        </>
      )}
    </Split>
  );
}
