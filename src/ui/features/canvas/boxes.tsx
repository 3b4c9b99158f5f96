import { Handle, Position, type NodeProps } from '@xyflow/react';
import { ChevronsDownUp, ChevronsUpDown, CircleAlert, CodeXml, Info, Play, TriangleAlert } from 'lucide-react';
import type { ComponentProps, DragEvent, MouseEvent, ReactNode } from 'react';
import type { NodeId } from '../../../model/node';
import { deferred } from '../../kit/deferred';
import { StepIcon } from '../../kit/StepIcon';
import { Telling } from '../../kit/Telling';
import { useFindings, useSurroundings } from '../../state/run/findings';
import { unfold } from '../../state/layout';
import { openBean } from '../../state/views';
import { openFailureAt, traceStore, useTraffic } from '../../state/traffic/traffic';
import { currentStop, toggleBreakpoint, useDebugger } from '../../state/debugger/store';
import { endDrag, useDrag } from '../../state/canvas/drag';
import { selectsSteps } from '../../state/workspace/restructuring';
import { select, selectedIds, toggleSelected, useWorkspace } from '../../state/workspace/store';
import { toggleCollapsed } from '../../state/canvas/view';
import type { BoxNode } from './elements';

const Guards = deferred(async () => (await import('./Guards')).Guards);

const marks = {
  invalid: [CircleAlert, 'Error'],
  warning: [TriangleAlert, 'Warning'],
  unsupported: [TriangleAlert, 'Cannot run here'],
  note: [Info, 'Note'],
} as const;

const handles = (
  <>
    <Handle type="target" position={Position.Top} isConnectable={false} />
    <Handle type="source" position={Position.Bottom} isConnectable={false} />
  </>
);

function Mark({ node }: { node: NodeId }): ReactNode {
  const kind = useFindings((state) => state.byNode.get(node)?.[0]?.kind);
  const message = useFindings((state) => state.byNode.get(node)?.[0]?.message);
  if (!kind) return null;
  const [Icon, name] = marks[kind];
  return (
    <span className={`mark ${kind}`} role="img" aria-label={name} title={message}>
      <Icon />
    </span>
  );
}

function Count({ node }: { node: NodeId }): ReactNode {
  const { completed, failed, inFlight } = useTraffic(() => traceStore.statistics.of(node));
  const others = useDebugger(
    ({ stops, chosen }) => stops.filter((stop) => stop.node === node && stop.id !== chosen).length,
  );
  const entered = completed + failed + inFlight;
  if (entered + others === 0) return null;
  return (
    <span className="counts">
      {others > 0 && (
        <span className="count stopped" title="Other exchanges that are stopped here">
          {others.toLocaleString('en')} stopped
        </span>
      )}
      {failed > 0 && (
        <span className="count failed" title="Exchanges that failed here">
          {failed.toLocaleString('en')} failed
        </span>
      )}
      {entered > 0 && (
        <span className="count" title="Exchanges that reached this step">
          {entered.toLocaleString('en')}
        </span>
      )}
    </span>
  );
}

function startMove(event: DragEvent, node: NodeId): void {
  useDrag.setState({ isMove: true });
  if (!selectedIds().includes(node)) select(node, 'canvas');
  if (!selectsSteps()) {
    endDrag();
    return event.preventDefault();
  }
  // Firefox starts no drag without data.
  event.dataTransfer.setData('application/x-signalbox-step', node);
}

// The keyboard reaches these through F9, C and the form, and not through Tab.

function Dot({ data: { node, title } }: Pick<BoxNode, 'data'>): ReactNode {
  const isOn = useDebugger(({ breakpoints }) => breakpoints.get(node)?.isOn);
  return (
    <button
      className="breakpoint nopan"
      tabIndex={-1}
      aria-label={`Breakpoint at ${title}`}
      title="Breakpoint (F9)"
      data-on={isOn}
      onClick={() => toggleBreakpoint(node)}
    />
  );
}

function Fold({ data: { node, title, fold } }: Pick<BoxNode, 'data'>): ReactNode {
  const isOpen = fold === 'open';
  return (
    fold && (
      <button
        className="fold nopan"
        tabIndex={-1}
        aria-label={`${isOpen ? 'Collapse' : 'Expand'} ${title}`}
        title={isOpen ? 'Collapse (C)' : 'Expand (C)'}
        aria-expanded={isOpen}
        onClick={() => toggleCollapsed(node)}
      >
        {isOpen ? <ChevronsDownUp /> : <ChevronsUpDown />}
      </button>
    )
  );
}

function ToSource({ node }: { node: NodeId }): ReactNode {
  const source = useSurroundings(({ sources }) => sources.get(node)?.[0]);
  if (!source) return null;
  const label = `Open ${source.label}`;
  return (
    <button className="to-source nopan" tabIndex={-1} aria-label={label} title={label} onClick={() => openBean(source)}>
      <CodeXml />
    </button>
  );
}

function Selectable({ data, className, children }: Pick<BoxNode, 'data'> & ComponentProps<'button'>): ReactNode {
  const { node, title, label, disabled, fold } = data;
  const isStopped = useDebugger((state) => currentStop(state)?.node === node);
  const selected = useWorkspace((state) => selectedIds(state).includes(node));
  const passage = useTraffic((state) => state.path.get(node));
  const onClick = ({ shiftKey, ctrlKey, metaKey, target }: MouseEvent): void => {
    if (shiftKey || ctrlKey || metaKey) return toggleSelected(node);
    select(node, 'canvas');
    const isOnCount = (target as Element).closest('.count.failed') !== null;
    // While an exchange is stopped, the debugger keeps the panel.
    if (isOnCount || (passage === 'failed' && !currentStop())) openFailureAt(node);
  };
  return (
    <button
      className={`${className ?? ''} nopan`}
      draggable
      data-stopped={isStopped}
      data-collapsed={fold === 'collapsed'}
      onDragStart={(event) => startMove(event, node)}
      onDragEnd={endDrag}
      onDoubleClick={() => unfold('properties')}
      aria-label={label ? `${title}: ${label}` : title}
      aria-pressed={selected}
      title={label}
      data-passage={passage}
      data-disabled={disabled}
      onClick={onClick}
    >
      {children}
      {isStopped && <Play className="current" role="img" aria-label="The exchange stands here" />}
      <Mark node={node} />
      <Count node={node} />
    </button>
  );
}

function Step({ data }: NodeProps<BoxNode>): ReactNode {
  return (
    <>
      <Selectable data={data} className="card">
        <StepIcon name={data.icon} />
        <span className="words">
          <span className="ellipsis title">{data.title}</span>
          {data.label && <Telling className="code" text={data.label} />}
        </span>
      </Selectable>
      <Dot data={data} />
      <Fold data={data} />
      <ToSource node={data.node} />
      {handles}
    </>
  );
}

function Clause({ data }: NodeProps<BoxNode>): ReactNode {
  return (
    <>
      <Selectable data={data} className="card clause">
        <span className="ellipsis title">{data.title}</span>
        <span className="ellipsis code">{data.label}</span>
      </Selectable>
      <Dot data={data} />
      <Fold data={data} />
      {handles}
    </>
  );
}

function Route({ data, width = 0 }: NodeProps<BoxNode>): ReactNode {
  return (
    <div className="route-frame">
      <Selectable data={data} className="route-title">
        <strong className="ellipsis">{data.label}</strong>
        <span className="ellipsis">{data.title}</span>
      </Selectable>
      <Fold data={data} />
      <Guards route={data.node} width={width} />
    </div>
  );
}

export const nodeTypes = {
  route: Route,
  step: Step,
  clause: Clause,
  frame: (): ReactNode => <div className="block-frame" />,
  join: (): ReactNode => <div className="join">{handles}</div>,
};
