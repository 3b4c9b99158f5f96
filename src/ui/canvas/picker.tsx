import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { attempt } from '../kit/notices';
import { ItemSearch } from '../palette/ItemSearch';
import { addRoute, insertAt, type Slot } from '../workspace/editing';

const usePicker = create<{ anchor?: { current: Element }; slot?: Slot }>(() => ({}));
const close = (): void => usePicker.setState({}, true);

/** Offers steps for the slot, or with none, new routes. */
export function openPicker(button: Element, slot?: Slot): void {
  usePicker.setState({ anchor: { current: button }, slot });
}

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
          aria-label={slot ? 'Add a step' : 'Add a route'}
          side={slot ? 'right' : 'bottom'}
          sideOffset={8}
          collisionPadding={8}
        >
          <ItemSearch
            offers={slot ? 'steps' : 'routes'}
            onChoose={(draft) => {
              close();
              attempt(() => (slot ? insertAt(slot, draft) : addRoute(draft)));
            }}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
