import { EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDrag } from '../../state/canvas/drag';
import { useTraffic } from '../../state/traffic/traffic';
import { isEditable, useWorkspace } from '../../state/workspace/store';
import type { LinkEdge } from './elements';
import { openPicker } from '../../state/canvas/picking';

export function LinkLine({ id, data }: EdgeProps<LinkEdge>): ReactNode {
  const { path, plusX, plusY, after, before, parent, index, label } = data as NonNullable<LinkEdge['data']>;
  const lit = useTraffic((state) => (before ? state.path.has(before) : state.path.get(after) === 'passed'));
  const isDropTarget = useDrag((state) => state.edge === id);
  const editable = useWorkspace(isEditable);
  return (
    <>
      <path className="link-line" d={path} data-lit={lit} />
      {parent && editable && (
        <EdgeLabelRenderer>
          <button
            className="plus nopan"
            style={{ left: plusX, top: plusY }}
            aria-label={label}
            title={label}
            data-drop={isDropTarget}
            onClick={({ currentTarget }) => openPicker(currentTarget, { parent, index })}
          >
            <Plus />
          </button>
        </EdgeLabelRenderer>
      )}
    </>
  );
}
