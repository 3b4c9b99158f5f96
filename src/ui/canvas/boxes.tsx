import { Handle, Position, type NodeProps } from '@xyflow/react';
import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { NodeId } from '../../model/node';
import { StepIcon } from '../kit/StepIcon';
import { useFindings } from '../run/findings';
import { traceStore, useTraffic } from '../traffic/traffic';
import { select, useWorkspace } from '../workspace/store';
import type { BoxNode } from './elements';

const marks = {
  invalid: [CircleAlert, 'Error'],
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
  const entered = completed + failed + inFlight;
  if (entered === 0) return null;
  return (
    <span className="counts">
      {failed > 0 && (
        <span className="count failed" title="Exchanges that failed here">
          {failed.toLocaleString('en')} failed
        </span>
      )}
      <span className="count" title="Exchanges that reached this step">
        {entered.toLocaleString('en')}
      </span>
    </span>
  );
}

function Selectable({ data, className, children }: Pick<BoxNode, 'data'> & ComponentProps<'button'>): ReactNode {
  const { node, title, label, disabled } = data;
  const selected = useWorkspace((state) => state.selection?.id === node);
  const passage = useTraffic((state) => state.path.get(node));
  return (
    <button
      className={className}
      aria-label={label ? `${title}: ${label}` : title}
      aria-pressed={selected}
      title={label}
      data-passage={passage}
      data-disabled={disabled}
      onClick={() => select(node, 'canvas')}
    >
      {children}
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
          {data.label && <span className="ellipsis code">{data.label}</span>}
        </span>
      </Selectable>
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
      {handles}
    </>
  );
}

function Route({ data }: NodeProps<BoxNode>): ReactNode {
  return (
    <div className="route-frame">
      <Selectable data={data} className="route-title">
        <strong className="ellipsis">{data.label}</strong>
        <span className="ellipsis">{data.title}</span>
      </Selectable>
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
