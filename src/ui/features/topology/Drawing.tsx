import { Focus } from 'lucide-react';
import { memo, type KeyboardEvent, type ReactNode } from 'react';
import { bindingMatches } from '../../../lint/bindings';
import { nameOf } from '../../../project/paths';
import { attempt } from '../../kit/notices';
import { clipped } from '../../kit/shorten';
import { reveal } from '../../state/views';
import { traceStore, useTraffic } from '../../state/traffic/traffic';
import { inFolder } from '../../state/workspace/project';
import type { Arranged } from './arrange';
import { STOP_SIZE } from './layouts';

const TYPES = {
  queue: 'Queue',
  topic: 'Topic',
  exchange: 'AMQP exchange',
  direct: 'direct',
  seda: 'seda',
  jbi: 'JBI bus',
  outside: 'Outside',
  unknown: 'Set at deployment',
};

function Line({
  track,
  routingKey,
  isLit,
}: {
  track: Arranged['tracks'][number];
  routingKey: string;
  isLit: boolean;
}): ReactNode {
  const { node, role, path, text, x, y, binding } = track;
  const { completed, failed, inFlight } = useTraffic(() => traceStore.statistics.of(node));
  const count = role === 'reply' ? completed : completed + failed + inFlight;
  const matches =
    binding && routingKey !== '' && binding.type !== 'headers' ? bindingMatches(binding, routingKey) : undefined;
  return (
    <g className={`track ${role}`} data-lit={matches ?? isLit} data-matches={matches}>
      <path d={path} markerEnd="url(#arrow)" />
      <text className="label" x={x} y={y - 4}>
        {matches ? `✓ ${text}` : text}
      </text>
      {count > 0 && (
        <text className="tally" x={x} y={y + (text ? 11 : -4)}>
          {count.toLocaleString('en')}
        </text>
      )}
    </g>
  );
}

function pressable(label: string, press: () => void): object {
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter') press();
  };
  return { role: 'button', tabIndex: 0, 'aria-label': label, onClick: press, onKeyDown };
}

interface StopProps {
  readonly stop: Arranged['stops'][number];
  /** Undefined while nothing is searched for. */
  readonly isFound: boolean | undefined;
  readonly onChoose: (id: string) => void;
  readonly onFocus: (id: string) => void;
}

function StopShape({ stop, isFound, onChoose, onFocus }: StopProps): ReactNode {
  const { id, type, name, file = '', node, x, y } = stop;
  const isRoute = type === 'route';
  const kind = isRoute ? inFolder(file) : TYPES[type];
  const open = (): void => (node ? attempt(() => reveal(node)) : onChoose(id));
  const corner = `translate(${String(x - STOP_SIZE.width / 2)} ${String(y - STOP_SIZE.height / 2)})`;
  return (
    <g className="stop" transform={corner} data-found={isFound}>
      <g className={isRoute ? 'step' : `place ${type}`} {...pressable(`${isRoute ? 'Route' : kind} ${name}`, open)}>
        <title>{`${name}\n${kind}`}</title>
        <rect {...STOP_SIZE} rx={isRoute ? 9 : 22} />
        <text className="title" x={16} y={19}>
          {clipped(name, 21)}
        </text>
        <text className="label" x={16} y={34}>
          {clipped(isRoute ? nameOf(kind) : kind, 25)}
        </text>
      </g>
      <g className="control" {...pressable(`Only the neighbours of ${name}`, () => onFocus(id))}>
        <title>Only its neighbours</title>
        <circle cx={STOP_SIZE.width - 6} cy={2} r={12} />
        <Focus x={STOP_SIZE.width - 13.5} y={-5.5} size={15} />
      </g>
    </g>
  );
}

interface Props extends Pick<StopProps, 'onChoose' | 'onFocus'> {
  readonly drawing: Arranged;
  readonly routingKey: string;
  readonly chosen: string | undefined;
  readonly found: ReadonlySet<string> | undefined;
}

/** The inside of the topology's `<svg>`. Zooming does not draw it again. */
export const Drawing = memo(function Drawing({ drawing, routingKey, chosen, found, ...handlers }: Props): ReactNode {
  return (
    <>
      <marker
        id="arrow"
        viewBox="0 0 8 8"
        refX="8"
        refY="4"
        markerWidth="8"
        markerHeight="8"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <polygon points="0 0 8 4 0 8" />
      </marker>
      {drawing.frames.map(({ module, ...box }) => {
        const name = inFolder(module).replace(/\/$/, '') || 'This folder';
        return (
          <g key={module} className="module" role="group" aria-label={`Module ${name}`}>
            <rect {...box} rx={12} />
            <text className="title" x={box.x + 16} y={box.y + 22}>
              {clipped(name, box.width / 8)}
            </text>
          </g>
        );
      })}
      {drawing.tracks.map((track, at) => (
        <Line key={at} track={track} routingKey={routingKey} isLit={track.from === chosen || track.to === chosen} />
      ))}
      {drawing.stops.map((stop) => (
        <StopShape key={stop.id} stop={stop} isFound={found?.has(stop.id)} {...handlers} />
      ))}
    </>
  );
});
