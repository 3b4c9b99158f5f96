import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { labelOf, titleOf } from '../../../catalog/describe';
import type { RouteNode } from '../../../model/node';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { useAnswer } from '../../kit/useAnswer';
import { NO_MESSAGE } from '../../../trace/events';
import { tryOn } from '../../state/traffic/trials';
import { reveal } from '../../state/views';
import { useWorkspace } from '../../state/workspace/store';
import { placeOf, setBreakpoint, useDebugger, type Breakpoint } from '../../state/debugger/store';

export const nameOf = (node: RouteNode | undefined): string =>
  node ? `${titleOf(node.kind)} ${labelOf(node)}`.trim() : 'A step that has been deleted';

function Item({ node, breakpoint }: { node: RouteNode; breakpoint: Breakpoint }): ReactNode {
  const { condition, hitCount, isOn } = breakpoint;
  const change = (changes: Partial<Breakpoint>): void => setBreakpoint(node.id, { ...breakpoint, ...changes });
  const tried = { ...node, kind: 'filter', expression: { language: 'simple', text: condition, options: {} } };
  const { value: trial } = useAnswer(async () => (condition.trim() ? tryOn(tried, NO_MESSAGE) : undefined), condition);
  return (
    <li aria-label={nameOf(node)}>
      <div className="line">
        <input
          type="checkbox"
          aria-label="On"
          checked={isOn}
          onChange={({ target }) => change({ isOn: target.checked })}
        />
        <button className="ellipsis grow" onClick={() => attempt(() => reveal(node.id))}>
          {nameOf(node)}
        </button>
        <IconButton icon={X} label="Remove the breakpoint" onClick={() => setBreakpoint(node.id, undefined)} />
      </div>
      <div className="line">
        <input
          className="code"
          aria-label="Condition"
          placeholder="if ${header.n} > 1"
          spellCheck={false}
          value={condition}
          onChange={({ target }) => change({ condition: target.value })}
        />
        <input
          className="narrow"
          type="number"
          min={1}
          aria-label="From hit"
          title="Stops from this hit on"
          value={hitCount}
          onChange={({ target }) => change({ hitCount: Math.max(Number(target.value), 1) })}
        />
      </div>
      {trial?.mistake !== undefined && <p className="callout invalid">It stops always. {trial.mistake}</p>}
    </li>
  );
}

export function BreakpointList(): ReactNode {
  const { breakpoints, onExceptions } = useDebugger();
  useWorkspace(({ files }) => files);
  return (
    <section className="breakpoints" aria-label="Breakpoints">
      <h3>Breakpoints</h3>
      <label className="line">
        <input
          type="checkbox"
          checked={onExceptions}
          onChange={({ target }) => useDebugger.setState({ onExceptions: target.checked })}
        />
        Stop on any exception
      </label>
      <ul>
        {[...breakpoints].map(([id, breakpoint]) => {
          const placed = placeOf(id);
          return placed && <Item key={id} node={placed.node} breakpoint={breakpoint} />;
        })}
      </ul>
    </section>
  );
}
