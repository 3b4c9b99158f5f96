import type { ReactNode } from 'react';
import type { NodeDraft } from '../../../model/node';
import { attempt } from '../../kit/notices';
import { Pane } from '../../kit/Pane';
import { addRoute, insertAt } from '../../state/workspace/editing';
import { slotAtSelection } from '../../state/workspace/slots';
import { isEditable, useWorkspace } from '../../state/workspace/store';
import { ItemSearch } from './ItemSearch';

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
