import { Plus, Trash2 } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { RouteEdit } from '../../../model/edit';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { editRoutes } from '../../state/workspace/editing';
import { enterFirstField } from './caret';

// The parts of a form that has a list.

export const make = (edit: RouteEdit): void => attempt(() => editRoutes(edit));

interface ItemProps {
  readonly label: string;
  readonly heading: string;
  readonly removal: RouteEdit;
  readonly children: ReactNode;
}

export function ListItem({ label, heading, removal, children }: ItemProps): ReactNode {
  return (
    <div className="nested" role="group" aria-label={label}>
      <header className="line">
        <small className="grow">{heading}</small>
        <IconButton icon={Trash2} label="Remove" onClick={() => make(removal)} />
      </header>
      {children}
    </div>
  );
}

/** It stands right after the items, and sends the caret to the new one. */
export function AddItem({ title, addition }: { title: string; addition: RouteEdit }): ReactNode {
  const add = ({ currentTarget: button }: MouseEvent): void => {
    flushSync(() => make(addition));
    if (button.previousElementSibling) enterFirstField(button.previousElementSibling);
  };
  return (
    <button className="link" aria-label={`Add to ${title}`} onClick={add}>
      <Plus /> Add
    </button>
  );
}

/** With the count in the key, no field keeps what was typed for the item that stood there before. */
export const placeOf = (index: number, count: number): string => `${String(index + 1)} of ${String(count)}`;
