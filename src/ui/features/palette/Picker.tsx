import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import type { NodeDraft } from '../../../model/node';
import { attempt } from '../../kit/notices';
import { ItemSearch } from './ItemSearch';
import { add, addToFile, changeSelectedInto } from '../../state/workspace/adding';
import { usePicker } from '../../state/canvas/picking';

const close = (): void => usePicker.setState({}, true);

const LABELS = { steps: 'Add a step', entries: 'Add a route or a definition', onlySteps: 'Change the step into' };

/** One popover serves every "+". */
export function Picker(): ReactNode {
  const { anchor, slot, isChange } = usePicker();
  if (!anchor) return null;
  const toAdd = slot ? 'steps' : 'entries';
  const offers = isChange ? 'onlySteps' : toAdd;
  const choose = (draft: NodeDraft): unknown => {
    if (isChange) return changeSelectedInto(draft);
    return slot ? add(draft, () => slot) : addToFile(draft);
  };
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          className="floating picker"
          aria-label={LABELS[offers]}
          side={offers === 'entries' ? 'bottom' : 'right'}
          sideOffset={8}
          collisionPadding={8}
        >
          <ItemSearch
            offers={offers}
            onChoose={(draft) => {
              close();
              attempt(() => choose(draft));
            }}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
