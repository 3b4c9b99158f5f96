import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { titleOf } from '../../../catalog/describe';
import type { Stop } from '../../../engine/running/debugger';
import type { NodeId } from '../../../model/node';
import { callersOf, type Caller } from '../../../trace/callers';
import { RUN_AGAIN } from '../../../trace/events';
import { attempt } from '../../kit/notices';
import { placeOf } from '../../state/debugger/store';
import { traceStore, useTraffic } from '../../state/traffic/traffic';
import { reveal } from '../../state/views';
import { nameOf } from './BreakpointList';

export function nameOfCaller(caller: Caller): string {
  if (caller.type === 'hop') return `${titleOf(caller.kind)} ${caller.label}`.trim();
  if (caller.endpoint === RUN_AGAIN) return 'Run again';
  if (caller.route === undefined) return `Your message to ${caller.endpoint}`;
  return `${caller.node ? 'From' : 'A copy, by'} ${caller.endpoint}`;
}

interface FrameProps {
  readonly name: string;
  readonly route: string | undefined;
  readonly node: NodeId | undefined;
  readonly isChosen: boolean;
  readonly isCurrent?: boolean;
  /** Another exchange begins here, on the way out. */
  readonly isAcross?: boolean;
  readonly onChoose: () => void;
}

function Frame({ name, route, node, isChosen, isCurrent, isAcross, onChoose }: FrameProps): ReactNode {
  const choose = (): void => {
    onChoose();
    if (node) attempt(() => reveal(node));
  };
  return (
    <li data-across={isAcross}>
      <button className="line" aria-pressed={isChosen} aria-current={isCurrent && 'step'} title={name} onClick={choose}>
        {isCurrent && <ArrowRight />}
        <span className="ellipsis grow">{name}</span> <small className="ellipsis">{route}</small>
      </button>
    </li>
  );
}

interface Props {
  readonly stop: Stop;
  /** With none, it is the step at which the exchange stands. */
  readonly chosen: Caller | undefined;
  readonly onChoose: (caller: Caller | undefined) => void;
}

/** The blocks, `direct` calls and sends that led to the stop, the innermost first. */
export function CallStack({ stop, chosen, onChoose }: Props): ReactNode {
  useTraffic(({ version }) => version);
  const all = callersOf(traceStore, stop.place);
  // An exchange that stands at its `from` has nothing more of its own to show.
  const callers = all.filter((caller, at) => at > 0 || caller.type === 'hop' || caller.node !== stop.node);
  const exchangeOf = (caller: Caller): unknown => (caller.type === 'hop' ? caller.exchange : caller);
  const isAcross = (caller: Caller): boolean =>
    exchangeOf(all[all.indexOf(caller) - 1] ?? caller) !== exchangeOf(caller);
  return (
    <>
      <h4>Call stack</h4>
      <ul className="frames" aria-label="Call stack">
        <Frame
          name={nameOf(placeOf(stop.node)?.node)}
          route={stop.route}
          node={stop.node}
          isChosen={!chosen}
          isCurrent
          onChoose={() => onChoose(undefined)}
        />
        {callers.map((caller) => (
          <Frame
            key={caller.key}
            name={nameOfCaller(caller)}
            route={caller.route}
            node={caller.node}
            isChosen={caller === chosen}
            isAcross={isAcross(caller)}
            onChoose={() => onChoose(caller)}
          />
        ))}
      </ul>
      {all.length === 0 && stop.holdsThread && (
        <p className="hint">This exchange is not traced, so what led here is not known.</p>
      )}
    </>
  );
}
