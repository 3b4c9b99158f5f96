import { ChevronLeft, ChevronRight, FlaskConical, RotateCcw, Stamp } from 'lucide-react';
import type { ReactNode } from 'react';
import { canStandIn } from '../../../scenario/stand-in';
import type { HopRecord, TraceRecord } from '../../../trace/records';
import { offerRunAgain } from '../../state/debugger/run-again';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { useAnswer } from '../../kit/useAnswer';
import { keepAsStandIn, standInNameOf } from '../../state/stand-ins';
import { useRun } from '../../state/run/run';
import { chooseRecord } from '../../state/traffic/traffic';
import { can } from '../../state/targets';

function KeepAsStandIn({ hop }: { hop: HopRecord }): ReactNode {
  const { value: name } = useAnswer(() => standInNameOf(hop.node), hop);
  if (name === undefined) return null;
  return (
    <button
      className="link"
      title={`On Signalbox, ${name} will do what it did here`}
      onClick={() => attempt(() => keepAsStandIn(name, hop))}
    >
      <Stamp /> Keep as its stand-in
    </button>
  );
}

/** Goes back and forth through the steps of an exchange, and does more with it. */
export function History({ record }: { record: TraceRecord }): ReactNode {
  const isRunning = useRun(({ running }) => running.length > 0);
  const exchange = record.type === 'exchange' ? record : record.exchange;
  if (!exchange) return null;
  const steps = [exchange, ...exchange.entries.filter(({ type }) => type === 'hop')];
  const at = steps.findLastIndex(({ key }) => key <= record.key);
  const [current, previous, next] = [steps[at], steps[steps[at] === record ? at - 1 : at], steps[at + 1]];
  const start =
    current?.type === 'hop'
      ? { node: current.node, before: current.before }
      : exchange.node && { node: exchange.node, before: exchange.message };
  return (
    <div className="line history">
      <IconButton
        icon={ChevronLeft}
        label="Step back"
        disabled={!previous}
        onClick={() => previous && chooseRecord(previous)}
      />
      <IconButton
        icon={ChevronRight}
        label="Step forward"
        disabled={!next}
        onClick={() => next && chooseRecord(next)}
      />
      <small className="grow ellipsis">{at > 0 ? `Step ${String(at)} of ${String(steps.length - 1)}` : 'Start'}</small>
      {start && isRunning && !exchange.jvm && can('rerunning') && (
        <button className="link" onClick={() => offerRunAgain({ ...start, pattern: exchange.pattern })}>
          <RotateCcw /> Run again from here
        </button>
      )}
      {record.type === 'hop' && exchange.jvm && canStandIn(record) && <KeepAsStandIn key={record.key} hop={record} />}
      {exchange.result && (isRunning || exchange.jvm) && (
        <IconButton
          icon={FlaskConical}
          label="Save as a scenario"
          onClick={() => attempt(async () => (await import('../../state/scenarios')).saveScenario(exchange))}
        />
      )}
    </div>
  );
}
