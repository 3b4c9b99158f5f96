import { ArrowRight, Trash2, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MAX_BROWSED } from '../../messaging/admin/queues';
import type { SeenMessage } from '../../trace/wire/message';
import { Split } from '../kit/Split';
import { useAnswer } from '../kit/useAnswer';
import { VirtualList } from '../kit/VirtualList';
import { useRun } from '../run/run';
import { callWorker } from '../run/worker-client';
import { AdviceNote } from './AdviceNote';
import { confirmMove, useChanges } from './changes';
import { MessageRow } from './MessagesTab';
import { SeenDetail } from './SeenDetail';
import { useMonitor } from './store';

function RateChart({ rates }: { rates: readonly number[] }): ReactNode {
  const top = Math.max(...rates, 1);
  return (
    <svg className="rate" viewBox="0 0 120 18" role="img" aria-label={`At most ${top.toFixed(0)} a second`}>
      <polyline
        points={rates
          .map((rate, at) => `${String(120 - (rates.length - 1 - at) * 2)},${String(17 - (rate / top) * 16)}`)
          .join(' ')}
      />
    </svg>
  );
}

function Browser({ name, depth }: { name: string; depth: number | undefined }): ReactNode {
  const changes = useChanges(({ count }) => count);
  const isReadOnly = useRun(({ broker }) => broker.readOnly);
  const [chosen, setChosen] = useState<SeenMessage>();
  const { value: messages = [], problem } = useAnswer(
    () => callWorker('browse', name),
    `${String(changes)} ${String(depth !== undefined && Math.min(depth, MAX_BROWSED))}`,
  );
  const count = messages.length < MAX_BROWSED ? messages.length : (depth ?? MAX_BROWSED);
  const selected = messages.find(({ messageId }) => messageId === chosen?.messageId);
  return (
    <>
      <h3>
        <span className="ellipsis grow">
          {name}{' '}
          <small>
            {messages.length < count ? `the first ${String(messages.length)} of ` : ''}
            {count.toLocaleString('en')} waiting
          </small>
        </span>
        {count > 0 && !isReadOnly && (
          <>
            {messages.some(({ origin }) => origin) && (
              <button className="link" onClick={() => confirmMove(name, count, 'origin')}>
                <Undo2 /> Replay
              </button>
            )}
            <button className="link" onClick={() => confirmMove(name, count, 'queue')}>
              <ArrowRight /> Move
            </button>
            <button className="link" onClick={() => confirmMove(name, count, 'nowhere')}>
              <Trash2 /> Purge
            </button>
          </>
        )}
      </h3>
      {problem && <p className="callout invalid">{problem}</p>}
      {count > 0 && (
        <div className="browsed">
          <VirtualList label="Waiting" items={messages} selected={selected} follows={false} onSelect={setChosen}>
            {(message) => <MessageRow message={message} />}
          </VirtualList>
        </div>
      )}
      {selected && <SeenDetail key={selected.messageId} message={selected} queue={name} />}
    </>
  );
}

export function DestinationsTab(): ReactNode {
  const [queues, rates, advice] = [
    useMonitor((state) => state.queues),
    useMonitor((state) => state.rates),
    useMonitor((state) => state.queueAdvice),
  ];
  const [chosen, setChosen] = useState<string>();
  const queue = queues.find(({ name }) => name === chosen);
  return (
    <>
      <AdviceNote advice={advice} />
      {queues.length === 0 ? (
        !advice && (
          <p className="empty">The broker has no queues yet. They appear here with their depths and consumers.</p>
        )
      ) : (
        <Split>
          <div className="scroll hops">
            <table className="grid" aria-label="Queues">
              <thead>
                <tr>
                  {['Queue', 'Depth', 'Consumers', 'Per second'].map((title) => (
                    <th key={title}>{title}</th>
                  ))}
                  <th className="chart">Last 2 minutes</th>
                </tr>
              </thead>
              <tbody>
                {queues.map(({ name, depth, consumers, enqueued }) => (
                  <tr key={name} data-chosen={name === chosen} onClick={() => setChosen(name)}>
                    <th scope="row" className="ellipsis">
                      <button>{name}</button>
                    </th>
                    <td>{depth?.toLocaleString('en')}</td>
                    <td className={consumers === 0 && depth ? 'bad' : undefined}>{consumers}</td>
                    <td>{enqueued !== undefined && rates.get(name)?.at(-1)?.toFixed(1)}</td>
                    <td>{enqueued !== undefined && <RateChart rates={rates.get(name) ?? []} />}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          {queue ? (
            <Browser key={queue.name} name={queue.name} depth={queue.depth} />
          ) : (
            <p className="empty">Select a queue to look into it. Looking takes nothing.</p>
          )}
        </Split>
      )}
    </>
  );
}
