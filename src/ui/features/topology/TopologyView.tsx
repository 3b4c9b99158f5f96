import { FileImage, Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { IconButton } from '../../kit/IconButton';
import { Menu, type MenuItem } from '../../kit/Menu';
import { attempt } from '../../kit/notices';
import { Pane } from '../../kit/Pane';
import { savePicture } from '../../kit/picture';
import { useAnswer } from '../../kit/useAnswer';
import { matcherFor } from '../../kit/words';
import { useRealCamel } from '../../state/real-camel/store';
import { readRunningTopology } from '../../state/run/described';
import { useWorkspace } from '../../state/workspace/store';
import { arrange, type Arranged } from './arrange';
import { Drawing } from './Drawing';
import { around } from './parts';
import { useZoom } from './useZoom';

const ZOOM_STEP = 1.3;
const READABLE_ZOOM = 0.7;

function useDrawing(focus: string | undefined): { drawing: Arranged | undefined; problem: string | undefined } {
  const files = useWorkspace((state) => state.files);
  const placements = useRealCamel(useShallow(({ jvms }) => jvms.map(({ placement }) => placement)));
  const sources = useMemo(() => [files, placements], [files, placements]);
  const { value: topology, problem } = useAnswer(readRunningTopology, sources);
  const shown = useMemo(() => {
    const isThere = topology?.stops.some(({ id }) => id === focus);
    return topology && focus !== undefined && isThere ? around(topology, focus) : topology;
  }, [topology, focus]);
  const arranged = useAnswer(async () => shown && arrange(shown), shown);
  return { drawing: arranged.value, problem: problem ?? arranged.problem };
}

function foundIn(drawing: Arranged | undefined, search: string): Set<string> | undefined {
  if (!drawing || search.trim() === '') return undefined;
  const fits = matcherFor(search);
  return new Set(drawing.stops.filter(({ name, file = '' }) => fits(`${name} ${file}`)).map(({ id }) => id));
}

export default function TopologyView(): ReactNode {
  const [focus, setFocus] = useState<string>();
  const [chosen, setChosen] = useState<string>();
  const [routingKey, setRoutingKey] = useState('');
  const [search, setSearch] = useState('');
  const [turn, setTurn] = useState(0);
  const { drawing, problem } = useDrawing(focus);
  const found = useMemo(() => foundIn(drawing, search), [drawing, search]);
  const svg = useRef<SVGSVGElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const { zoom, zoomTo, fit, onPointerMove } = useZoom(scroller);
  const focused = drawing?.stops.find(({ id }) => id === focus);

  useEffect(() => void svg.current?.querySelector('[data-matches]')?.scrollIntoView({ block: 'center' }), [routingKey]);
  useEffect(() => {
    const matches = svg.current?.querySelectorAll('[data-found=true]') ?? [];
    matches[turn % matches.length]?.scrollIntoView({ block: 'center', inline: 'center' });
  }, [found, turn]);

  const onChoose = useCallback((id: string) => setChosen((before) => (before === id ? undefined : id)), []);
  const find = (text: string, nextTurn: number): void => {
    if (zoom < READABLE_ZOOM) zoomTo(1);
    setSearch(text);
    setTurn(nextTurn);
  };
  const downloads = (): MenuItem[] =>
    (['svg', 'png'] as const).map((format) => ({
      label: `As ${format.toUpperCase()}`,
      icon: FileImage,
      choose: () => attempt(() => svg.current && savePicture(svg.current, 'topology', format)),
    }));
  const tools = (
    <>
      <small className="ellipsis">A route opens on a click. Dashed lines are replies.</small>
      {drawing?.tracks.some(({ binding }) => binding) && (
        <input
          className="code routing-key"
          aria-label="Routing key"
          placeholder="Try an AMQP routing key"
          value={routingKey}
          onChange={({ target }) => setRoutingKey(target.value)}
        />
      )}
      <input
        type="search"
        className="routing-key"
        aria-label="Find in the topology"
        placeholder="Find a route or an endpoint"
        value={search}
        onChange={({ target }) => find(target.value, 0)}
        onKeyDown={({ key }) => key === 'Enter' && find(search, turn + 1)}
      />
      {found && (
        <small role="status">
          {found.size > 0 ? `${String((turn % found.size) + 1)} of ${String(found.size)}` : 'None'}
        </small>
      )}
      <div>
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoomTo(zoom * ZOOM_STEP)} />
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoomTo(zoom / ZOOM_STEP)} />
        <IconButton icon={Maximize} label="Show everything" onClick={() => drawing && fit(drawing)} />
        <Menu icon={FileImage} label="Download the topology" items={downloads} />
      </div>
    </>
  );
  const waiting = drawing
    ? 'The routes of the project appear here, joined by their queues and topics.'
    : 'Reading the project…';
  const isDrawn = problem === undefined && drawing !== undefined && drawing.stops.length > 0;
  return (
    <Pane title="Topology" tools={tools}>
      {focused && (
        <p className="alone">
          <span className="ellipsis">Only the neighbours of {focused.name}.</span>
          <button className="link" onClick={() => setFocus(undefined)}>
            Show the whole project
          </button>
        </p>
      )}
      <div className="scroll sheet topology" ref={scroller} onPointerMove={onPointerMove}>
        {isDrawn ? (
          <svg
            ref={svg}
            className="drawing"
            width={drawing.width * zoom}
            height={drawing.height * zoom}
            viewBox={`0 0 ${String(drawing.width)} ${String(drawing.height)}`}
          >
            <Drawing {...{ drawing, routingKey, chosen, found, onChoose }} onFocus={setFocus} />
          </svg>
        ) : (
          <p className="empty">{problem ?? waiting}</p>
        )}
      </div>
    </Pane>
  );
}
