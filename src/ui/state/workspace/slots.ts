import { grammarOf } from '../../../catalog/grammar';
import { isClause } from '../../../model/clauses';
import type { RouteNode } from '../../../model/node';
import { canInsertStep } from '../../../model/rules';
import type { Slot } from './editing';
import { activeFile, selectedNode } from './store';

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
