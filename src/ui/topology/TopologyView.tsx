import { FileImage } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { bindingMatches } from '../../lint/bindings';
import { Menu } from '../kit/Menu';
import { attempt } from '../kit/notices';
import { Pane } from '../kit/Pane';
import { clipped, savePicture } from '../kit/picture';
import { useAnswer } from '../kit/useAnswer';
import { reveal } from '../shell/views';
import { traceStore, useTraffic } from '../traffic/traffic';
import { useWorkspace } from '../workspace/store';
import { arrange, STOP_SIZE, type Arranged } from './arrange';
import { readTopology } from './topology';

const TYPES = {
  queue: 'Queue',
  topic: 'Topic',
  exchange: 'AMQP exchange',
  direct: 'direct',
  seda: 'seda',
  jbi: 'JBI bus',
  outside: 'Outside',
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

export default function TopologyView(): ReactNode {
  const files = useWorkspace((state) => state.files);
  const { value: drawing, problem } = useAnswer(async () => arrange(await readTopology()), files);
  const [routingKey, setRoutingKey] = useState('');
  const [chosen, setChosen] = useState<string>();
  const svg = useRef<SVGSVGElement>(null);
  useEffect(() => void svg.current?.querySelector('[data-matches]')?.scrollIntoView({ block: 'center' }), [routingKey]);
  const download = (format: 'svg' | 'png'): void =>
    attempt(() => svg.current && savePicture(svg.current, 'topology', format));
  const tools = (
    <>
      <small>A route opens on a click, and a destination shows who uses it. Dashed lines are replies.</small>
      {drawing?.tracks.some(({ binding }) => binding) && (
        <input
          className="code routing-key"
          aria-label="Routing key"
          placeholder="Try an AMQP routing key"
          value={routingKey}
          onChange={({ target }) => setRoutingKey(target.value)}
        />
      )}
      <Menu
        icon={FileImage}
        label="Download the topology"
        items={() =>
          (['svg', 'png'] as const).map((format) => ({
            label: `As ${format.toUpperCase()}`,
            icon: FileImage,
            choose: () => download(format),
          }))
        }
      />
    </>
  );
  return (
    <Pane title="Topology" tools={tools}>
      {(problem ?? drawing?.stops.length === 0) && (
        <p className="empty">
          {problem ?? 'The routes of the project appear here, joined by their queues and topics.'}
        </p>
      )}
      {drawing && drawing.stops.length > 0 && (
        <div className="scroll sheet">
          <svg
            ref={svg}
            className="drawing"
            width={drawing.width}
            height={drawing.height}
            viewBox={`0 0 ${String(drawing.width)} ${String(drawing.height)}`}
          >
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
            {drawing.tracks.map((track, at) => (
              <Line
                key={at}
                track={track}
                routingKey={routingKey}
                isLit={track.from === chosen || track.to === chosen}
              />
            ))}
            {drawing.stops.map(({ id, type, name, file = '', node, x, y }) => {
              const kind = type === 'route' ? file : TYPES[type];
              const open = (): void => (node ? attempt(() => reveal(node)) : setChosen(id === chosen ? undefined : id));
              return (
                <g
                  key={id}
                  className={type === 'route' ? 'step' : 'place'}
                  role="button"
                  tabIndex={0}
                  aria-label={`${type === 'route' ? 'Route' : kind} ${name}`}
                  transform={`translate(${String(x - STOP_SIZE.width / 2)} ${String(y - STOP_SIZE.height / 2)})`}
                  onClick={open}
                  onKeyDown={({ key }) => key === 'Enter' && open()}
                >
                  <title>{name}</title>
                  <rect {...STOP_SIZE} rx={type === 'route' ? 9 : 22} />
                  <text className="title" x={16} y={19}>
                    {clipped(name, 21)}
                  </text>
                  <text className="label" x={16} y={34}>
                    {clipped(kind, 25)}
                  </text>
                </g>
              );
            })}
          </svg>
        </div>
      )}
    </Pane>
  );
}
