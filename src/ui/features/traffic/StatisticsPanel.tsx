import type { ReactNode } from 'react';
import { labelOf, titleOf } from '../../../catalog/describe';
import { activeFile, select, useWorkspace } from '../../state/workspace/store';
import { formatDuration } from '../../state/traffic/format';
import { traceStore, useTraffic } from '../../state/traffic/traffic';

const MAX_ROWS = 500;

export function StatisticsPanel(): ReactNode {
  const file = useWorkspace(activeFile);
  useTraffic(({ version }) => version);
  const rows = [...(file?.nodes.values() ?? [])]
    .map(({ node, parent }) => ({ node, parent, ...traceStore.statistics.of(node.id) }))
    .filter(({ completed, failed, inFlight }) => completed + failed + inFlight > 0);
  if (rows.length === 0)
    return <p className="empty">Each route and step of this file is counted and timed here, once exchanges pass.</p>;
  return (
    <div className="fill">
      <div className="scroll" tabIndex={0}>
        <table className="grid" aria-label="Statistics">
          <thead>
            <tr>
              {['Route or step', 'Completed', 'Failed', 'In flight', 'Mean', 'Max'].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MAX_ROWS).map(({ node, parent, completed, failed, inFlight, meanTime, maxTime }) => (
              <tr key={node.id} data-heading={node.kind === 'from'} onClick={() => select(node.id, 'elsewhere')}>
                <th scope="row" className="ellipsis">
                  {node.kind === 'from' && parent ? `Route ${labelOf(parent)}` : titleOf(node.kind)}{' '}
                  <span className="code muted">{labelOf(node)}</span>
                </th>
                {[completed, failed, inFlight].map((count, at) => (
                  <td key={at}>{count.toLocaleString('en')}</td>
                ))}
                <td>{formatDuration(meanTime)}</td>
                <td>{formatDuration(maxTime)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > MAX_ROWS && <p className="hint">These are the first {MAX_ROWS}.</p>}
      </div>
    </div>
  );
}
