import type { ReactNode } from 'react';
import { grammarOf } from '../../catalog/grammar';
import { isClause } from '../../model/clauses';
import type { NodeDraft, RouteNode } from '../../model/node';
import { canInsertStep } from '../../model/rules';
import { attempt } from '../kit/notices';
import { Pane } from '../kit/Pane';
import { addRoute, insertAt, type Slot } from '../workspace/editing';
import { activeFile, isEditable, selectedNode, useWorkspace } from '../workspace/store';
import { ItemSearch } from './ItemSearch';

const endOf = ({ id, children }: RouteNode): Slot => ({
  parent: id,
  index: children.filter(({ kind }) => !isClause(kind)).length,
});

/** After the selected step, at the end of a selected route or branch, or else at the end of the last route. */
export function slotAtSelection(): Slot {
  const selected = selectedNode();
  if (selected?.parent && !isClause(selected.node.kind) && canInsertStep(selected.parent, selected.index + 1))
    return { parent: selected.parent.id, index: selected.index + 1 };
  const container =
    selected && grammarOf(selected.node.kind)?.steps
      ? selected.node
      : activeFile()?.document?.nodes.findLast(({ kind }) => kind === 'route');
  if (!container) throw new Error('A step needs a route. Begin one first, for example with "From a queue".');
  return endOf(container);
}

function add(draft: NodeDraft): void {
  attempt(() => (draft.kind === 'route' ? addRoute(draft) : insertAt(slotAtSelection(), draft)));
}

export function Palette(): ReactNode {
  const editable = useWorkspace(isEditable);
  return (
    <Pane title="Palette">
      <div className="fill" inert={!editable}>
        <ItemSearch offers="both" draggable onChoose={add} />
      </div>
    </Pane>
  );
}
