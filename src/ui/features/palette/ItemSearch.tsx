import './palette.css';
import { Command } from 'cmdk';
import { memo, useState, type ReactNode } from 'react';
import { isEntry } from '../../../model/entries';
import type { NodeDraft } from '../../../model/node';
import { useCatalogIndex } from '../../state/catalog';
import { iconNameOf, StepIcon } from '../../kit/StepIcon';
import { endDrag, useDrag } from '../../state/canvas/drag';
import { findItems } from '../../state/palette-items';

/** A "+" between steps also finds what acts on them from the top of the file, such as an error handler. */
const OFFERS = {
  all: () => true,
  entries: isEntry,
  onlySteps: (draft: NodeDraft) => !isEntry(draft),
  steps: (draft: NodeDraft, isSearching: boolean) => !isEntry(draft) || (isSearching && draft.kind !== 'route'),
};

interface Props {
  readonly offers: keyof typeof OFFERS;
  readonly draggable?: boolean;
  readonly onChoose: (draft: NodeDraft) => void;
}

export const ItemSearch = memo(function ItemSearch({ offers, draggable, onChoose }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const items = findItems(useCatalogIndex(), search, ({ draft }) => OFFERS[offers](draft, search.trim() !== ''));
  return (
    <Command className="item-search" label="Search steps" shouldFilter={false}>
      <Command.Input
        placeholder={offers === 'entries' ? 'Search components and definitions' : 'Search steps and components'}
        value={search}
        onValueChange={setSearch}
      />
      <Command.List className="scroll">
        <Command.Empty className="hint">Camel has nothing by that name.</Command.Empty>
        {[...new Set(items.map(({ group }) => group))].map((group) => (
          <Command.Group key={group} heading={group}>
            {items
              .filter((item) => item.group === group)
              .map(({ title, description, keywords, draft }) => (
                <Command.Item
                  key={`${title} ${keywords}`}
                  value={`${title} ${keywords}`}
                  title={description}
                  draggable={draggable}
                  onSelect={() => onChoose(draft)}
                  onDragStart={({ dataTransfer }) => {
                    // Firefox starts no drag without data, and text would be dropped into fields.
                    dataTransfer.setData('application/x-signalbox-step', draft.kind);
                    useDrag.setState(isEntry(draft) ? { addEntry: () => onChoose(draft) } : { draft });
                  }}
                  onDragEnd={endDrag}
                >
                  <StepIcon name={iconNameOf(draft.kind === 'route' ? (draft.children[0] ?? draft) : draft)} />
                  <span className="ellipsis">{title}</span>
                </Command.Item>
              ))}
          </Command.Group>
        ))}
      </Command.List>
    </Command>
  );
});
