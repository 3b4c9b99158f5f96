import { LoaderCircle } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Split } from '../../kit/Split';
import { AdviceNote } from './AdviceNote';
import { QueueBrowser } from './QueueBrowser';
import { useMonitor } from './store';
import { WatchQueueButton } from './Watching';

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

export function QueuesTab(): ReactNode {
  const queues = useMonitor((state) => state.queues);
  const rates = useMonitor((state) => state.rates);
  const advice = useMonitor((state) => state.queueAdvice);
  const [chosen, setChosen] = useState<string>();
  if (!queues)
    return (
      <p className="empty" role="status">
        <LoaderCircle className="turning" /> Loading the queues…
      </p>
    );
  const queue = queues.find(({ name }) => name === chosen);
  return (
    <>
      <AdviceNote advice={advice} />
      {queues.length === 0 ? (
        !advice && (
          <p className="empty">
            The broker has no queues yet. Run a route or send a message, and they appear here with their depths and
            consumers.
          </p>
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
                  <th className="watch">Messages</th>
                </tr>
              </thead>
              <tbody>
                {queues.map(({ name, depth, consumers, enqueued }) => (
                  <tr key={name} data-chosen={name === chosen} onClick={() => setChosen(name)}>
                    <th scope="row">
                      <button className="ellipsis queue" title={name}>
                        {name}
                      </button>
                    </th>
                    <td>{depth?.toLocaleString('en')}</td>
                    <td className={consumers === 0 && depth ? 'bad' : undefined}>{consumers}</td>
                    <td>{enqueued !== undefined && rates.get(name)?.at(-1)?.toFixed(1)}</td>
                    <td>{enqueued !== undefined && <RateChart rates={rates.get(name) ?? []} />}</td>
                    <td>
                      <WatchQueueButton name={name} />
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          {queue ? (
            <QueueBrowser key={queue.name} queue={queue} />
          ) : (
            <p className="empty">Select a queue to see what waits in it, or watch it to see what passes.</p>
          )}
        </Split>
      )}
    </>
  );
}
