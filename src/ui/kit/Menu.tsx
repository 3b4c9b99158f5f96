import type { LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

export interface MenuItem {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly keys?: readonly string[];
  readonly choose: () => void;
}

function Items({ items }: { items: () => readonly MenuItem[] }): ReactNode {
  return items().map(({ label, icon: Icon, keys, choose }) => (
    <DropdownMenu.Item key={label} onSelect={choose}>
      <Icon />
      <span className="grow">{label}</span>
      {keys?.[0] && <kbd aria-hidden>{keys[0]}</kbd>}
    </DropdownMenu.Item>
  ));
}

/** `items` is asked when it opens. */
export function Menu({
  icon: Icon,
  label,
  items,
}: {
  icon: LucideIcon;
  label: string;
  items: () => readonly MenuItem[];
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="icon-button" aria-label={label} title={label}>
        <Icon />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align="end" sideOffset={4} collisionPadding={8}>
          <Items items={items} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
