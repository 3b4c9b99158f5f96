import './palette.css';
import { Command } from 'cmdk';
import { memo, useState, type ReactNode } from 'react';
import type { NodeDraft } from '../../../model/node';
import { useCatalogIndex } from '../../state/catalog';
import { iconNameOf, StepIcon } from '../../kit/StepIcon';
import { endDrag, useDrag } from '../../state/canvas/drag';
import { findItems } from '../../state/palette-items';

interface Props {
  readonly offers: 'steps' | 'routes' | 'both';
  readonly draggable?: boolean;
  readonly onChoose: (draft: NodeDraft) => void;
}

export const ItemSearch = memo(function ItemSearch({ offers, draggable, onChoose }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const items = findItems(
    useCatalogIndex(),
    search,
    ({ draft }) => offers === 'both' || (draft.kind === 'route') === (offers === 'routes'),
  );
  return (
    <Command className="item-search" label="Search steps" shouldFilter={false}>
      <Command.Input
        placeholder={offers === 'routes' ? 'Search components' : 'Search steps and components'}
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
                    useDrag.setState({ draft });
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
