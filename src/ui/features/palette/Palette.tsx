import type { ReactNode } from 'react';
import type { NodeDraft } from '../../../model/node';
import { attempt } from '../../kit/notices';
import { Pane } from '../../kit/Pane';
import { add } from '../../state/workspace/adding';
import { slotAtSelection } from '../../state/workspace/slots';
import { isEditable, useWorkspace } from '../../state/workspace/store';
import { ItemSearch } from './ItemSearch';

const choose = (draft: NodeDraft): void => attempt(() => add(draft, slotAtSelection));

export function Palette(): ReactNode {
  const editable = useWorkspace(isEditable);
  return (
    <Pane title="Palette">
      <div className="fill" inert={!editable}>
        <ItemSearch offers="all" draggable onChoose={choose} />
      </div>
    </Pane>
  );
}
