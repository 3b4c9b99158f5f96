import { ChevronLeft, ChevronRight, FlaskConical, RotateCcw, Stamp } from 'lucide-react';
import type { ReactNode } from 'react';
import { canStandIn } from '../../../scenario/stand-in';
import type { Shown } from '../../../trace/conversation';
import { hopsOf, type HopRecord } from '../../../trace/records';
import { rerunOf } from '../../../trace/rerun';
import { offerRunAgain } from '../../state/debugger/run-again';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { useAnswer } from '../../kit/useAnswer';
import { keepAsStandIn, standInNameOf } from '../../state/stand-ins';
import { useRun } from '../../state/run/run';
import { chooseRecord, exchangeAround } from '../../state/traffic/traffic';
import { useRealCamel } from '../../state/real-camel/store';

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
export function History({ record }: { record: Shown }): ReactNode {
  const isRunning = useRun(({ running }) => running.length > 0);
  const hasJvm = useRealCamel(({ jvms }) => jvms.length > 0);
  const exchange = exchangeAround(record);
  if (!exchange) return null;
  const steps = [exchange, ...hopsOf(exchange)];
  const at = steps.findLastIndex(({ key }) => key <= record.key);
  const previous = steps[steps[at] === record ? at - 1 : at];
  const next = steps[at + 1];
  const start = record.type === 'part' ? record.first : steps[at];
  const offer = start && (exchange.jvm === undefined ? isRunning : hasJvm) && rerunOf(start);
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
      {offer && (
        <button className="link" onClick={() => offerRunAgain(offer)}>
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
