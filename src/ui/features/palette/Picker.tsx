import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { attempt } from '../../kit/notices';
import { ItemSearch } from './ItemSearch';
import { add, addToFile } from '../../state/workspace/adding';
import { usePicker } from '../../state/canvas/picking';

const close = (): void => usePicker.setState({}, true);

/** One popover serves every "+". */
export function Picker(): ReactNode {
  const { anchor, slot } = usePicker();
  if (!anchor) return null;
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          className="floating picker"
          aria-label={slot ? 'Add a step' : 'Add a route or a definition'}
          side={slot ? 'right' : 'bottom'}
          sideOffset={8}
          collisionPadding={8}
        >
          <ItemSearch
            offers={slot ? 'steps' : 'entries'}
            onChoose={(draft) => {
              close();
              attempt(() => (slot ? add(draft, () => slot) : addToFile(draft)));
            }}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
