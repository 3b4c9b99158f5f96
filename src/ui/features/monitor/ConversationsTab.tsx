import { Download } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { latencyOf, participantsOf, sequenceOf, shortName, toMermaid } from '../../../trace/wire/conversations';
import { textOf } from '../../../trace/wire/message';
import type { Conversation } from '../../../trace/wire/store';
import { attempt } from '../../kit/notices';
import { savePicture } from '../../kit/picture';
import { clipped } from '../../kit/shorten';
import { saveAs } from '../../kit/save-as';
import { Split } from '../../kit/Split';
import { VirtualList } from '../../kit/VirtualList';
import { formatDuration, formatTime } from '../../state/traffic/format';
import { Columns } from '../../kit/Columns';
import { useMonitor } from './store';
import { wire } from '../../state/traffic/wire';

const [COLUMN, ROW, HEAD] = [184, 44, 30];
const COLUMNS = { time: 'Time', destination: 'Destination', grow: 'Request → reply', 'round-trip': 'Round trip' };

function Sequence({ conversation }: { conversation: Conversation }): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const arrows = sequenceOf(conversation, wire.conversations).slice(0, 200);
  const names = participantsOf(arrows);
  const [width, height] = [names.length * COLUMN, HEAD + (arrows.length + 0.7) * ROW];
  const xOf = (name: string): number => (names.indexOf(name) + 0.5) * COLUMN;
  return (
    <>
      <h3>
        <span className="grow">Sequence</span>
        <button
          className="link"
          onClick={() => attempt(() => svg.current && savePicture(svg.current, 'conversation', 'svg'))}
        >
          <Download /> SVG
        </button>
        <button className="link" onClick={() => saveAs('conversation.mmd', toMermaid(arrows))}>
          <Download /> Mermaid
        </button>
      </h3>
      <svg
        ref={svg}
        className="drawing sequence"
        role="img"
        aria-label="Sequence diagram"
        width={width}
        height={height}
        viewBox={`0 0 ${String(width)} ${String(height)}`}
      >
        {names.map((name) => (
          <g key={name} className="step">
            <path d={`M${String(xOf(name))} ${String(HEAD)} V${String(height)}`} />
            <rect x={xOf(name) - 80} y={1} width={160} height={HEAD} rx={8} />
            <text className="title" x={xOf(name)} y={20}>
              {clipped(name, 21)}
            </text>
          </g>
        ))}
        {arrows.map(({ from, to, isReply, label, message }, at) => {
          const [x1, x2, y] = [xOf(from), xOf(to), HEAD + (at + 0.8) * ROW];
          const back = x2 - Math.sign(x2 - x1) * 8;
          return (
            <g key={at} className={isReply ? 'track reply' : 'track'}>
              <path d={`M${String(x1)} ${String(y)} H${String(x2)}`} />
              <polygon points={[x2, y, back, y - 4, back, y + 4].join(' ')} />
              <text x={(x1 + x2) / 2} y={y - 5}>
                {label}
              </text>
              <text className="label" x={(x1 + x2) / 2} y={y + 14}>
                {clipped(textOf(message, 100) ?? 'bytes', 26)}
              </text>
            </g>
          );
        })}
      </svg>
    </>
  );
}

function Percentiles(): ReactNode {
  const latencies = useMonitor((state) => state.latencies);
  return (
    <table className="grid" aria-label="Latency">
      <thead>
        <tr>
          {['Destination', 'Requests', 'No reply', 'p50', 'p95', 'p99'].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {latencies.slice(0, 200).map(({ destination, requests, unanswered, percentiles }) => (
          <tr key={destination}>
            <th scope="row" className="ellipsis">
              {shortName(destination)}
            </th>
            <td>{requests.toLocaleString('en')}</td>
            <td>{unanswered.toLocaleString('en')}</td>
            {[0, 1, 2].map((at) => (
              <td key={at}>{percentiles[at] !== undefined && formatDuration(percentiles[at])}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ConversationsTab(): ReactNode {
  useMonitor(({ seen }) => seen);
  const [selected, setSelected] = useState<Conversation>();
  if (wire.conversations.length === 0)
    return <p className="empty">While you watch, or a JVM is attached, requests are paired with their replies here.</p>;
  return (
    <Split>
      <Columns headings={COLUMNS}>
        <VirtualList
          label="Conversations"
          items={wire.conversations}
          selected={selected}
          follows={!selected}
          onSelect={setSelected}
        >
          {(conversation) => {
            const {
              request,
              replies: [reply],
            } = conversation;
            return (
              <>
                <time className="time">{formatTime(request.at)}</time>
                <span className="ellipsis name destination">{shortName(request.destination)}</span>
                <span className="ellipsis grow code muted">
                  {textOf(request, 60)}
                  {reply && ` → ${textOf(reply, 100) ?? ''}`}
                </span>
                <span className="round-trip">
                  <span className={reply ? 'chip answered' : 'chip waiting'}>
                    {reply ? formatDuration(latencyOf(conversation) ?? 0) : 'No reply seen'}
                  </span>
                </span>
              </>
            );
          }}
        </VirtualList>
      </Columns>
      <>
        {selected && <Sequence conversation={selected} />}
        <Percentiles />
      </>
    </Split>
  );
}
