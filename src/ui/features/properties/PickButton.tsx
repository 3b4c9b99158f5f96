import { Command } from 'cmdk';
import { ChevronDown } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../../kit/IconButton';
import { useAnswer } from '../../kit/useAnswer';
import { picksOf, type Picks } from '../../state/picks';

const MAX_SHOWN = 100;

interface ListProps {
  readonly picks: Picks;
  readonly onPick: (value: string) => void;
}

function List({ picks, onPick }: ListProps): ReactNode {
  const [search, setSearch] = useState('');
  const { value: all, problem } = useAnswer(() => picksOf(picks), picks);
  const words = search.toLowerCase().split(/\s+/);
  const found = all?.filter(({ value, detail }) =>
    words.every((word) => `${value} ${detail}`.toLowerCase().includes(word)),
  );
  const nothing = all ? 'Nothing like that is known. You can type it in the field.' : 'Looking…';
  return (
    <Command className="picks" label="Search" shouldFilter={false}>
      <Command.Input placeholder="Search" value={search} onValueChange={setSearch} />
      <Command.List className="scroll">
        <Command.Empty className="hint">{problem ?? nothing}</Command.Empty>
        {found?.slice(0, MAX_SHOWN).map(({ value, label, detail }) => (
          <Command.Item key={value} value={value} title={value} onSelect={() => onPick(value)}>
            <div className="ellipsis">{label}</div>
            {detail && <small className="ellipsis">{detail}</small>}
          </Command.Item>
        ))}
      </Command.List>
    </Command>
  );
}

interface Props extends ListProps {
  readonly isOpen: boolean;
  readonly onOpenChange: (isOpen: boolean) => void;
  readonly onClosed: () => void;
}

/** The keyboard reaches it from its field, and not through Tab. */
export function PickButton({ isOpen, onOpenChange, onClosed, ...list }: Props): ReactNode {
  return (
    <Popover.Root open={isOpen} onOpenChange={onOpenChange}>
      <Popover.Trigger asChild>
        <IconButton icon={ChevronDown} label="Pick from a list (Alt+Down)" tabIndex={-1} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating"
          aria-label="Pick from a list"
          align="end"
          collisionPadding={8}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) onClosed();
          }}
        >
          <List {...list} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
