import './values.css';
import { ChevronDown, ChevronRight, Ellipsis, Plus, X } from 'lucide-react';
import { createContext, use, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Pointer } from '../../../trace/structure/pointers';
import { IconButton } from '../IconButton';
import { Menu, type MenuItem } from '../Menu';
import { useAnswer } from '../useAnswer';
import type { Twig } from './twig';
import { TypeChoice, useRefusal, ValueField } from './ValueField';

const PAGE = 100;
const MAX_SHOWN = 2000;

/** What can be done with a field. With `isDirect`, a click on its name does the first of that. */
export interface Picking {
  readonly choicesFor: (pointer: Pointer) => readonly MenuItem[];
  readonly isDirect?: boolean;
}

export const PickingContext = createContext<Picking | undefined>(undefined);

export function FieldMenu({ label, pointer }: Pick<Twig, 'label' | 'pointer'>): ReactNode {
  const picking = use(PickingContext);
  if (!picking || picking.isDirect) return null;
  return <Menu icon={Ellipsis} label={`Use ${label}`} items={() => picking.choicesFor(pointer)} />;
}

function Name({ twig: { name, pointer, change } }: { twig: Twig }): ReactNode {
  const picking = use(PickingContext);
  const [choice] = picking?.isDirect && change !== 'removed' ? picking.choicesFor(pointer) : [];
  if (!choice) return <span className="key">{name}</span>;
  return (
    <button
      type="button"
      className="key"
      aria-label={choice.label}
      title={choice.label}
      // The caret stays where the field is to go.
      onMouseDown={(event) => event.preventDefault()}
      onClick={choice.choose}
    >
      {name}
    </button>
  );
}

function Text({ twig: { value, before, change, children } }: { twig: Twig }): ReactNode {
  const text = value.text.slice(0, MAX_SHOWN);
  if (children) return <span className="text ellipsis muted">{text}</span>;
  if (change !== 'changed')
    return <span className="text wrap">{text || <i>{value.type === 'null' ? 'null' : 'empty'}</i>}</span>;
  return (
    <span className="text wrap">
      <del>{before?.slice(0, MAX_SHOWN)}</del> <ins>{text}</ins>
    </span>
  );
}

export function NewEntry({
  label,
  isList,
  onAdd,
}: {
  label: string;
  isList?: boolean;
  onAdd: (name: string) => unknown;
}): ReactNode {
  const [name, setName] = useState('');
  const [refusal, attempt] = useRefusal();
  const add = (): void => {
    if (isList ?? name.trim() !== '') attempt(() => onAdd(name.trim()));
    setName('');
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    add();
  };
  return (
    <>
      <div className="twig new">
        {!isList && (
          <input
            className="code"
            aria-label={label}
            placeholder="new name"
            value={name}
            onChange={({ target }) => setName(target.value)}
            onKeyDown={onKeyDown}
          />
        )}
        <button type="button" className="link" onClick={add}>
          <Plus /> {isList ? 'Add an item' : 'Add'}
        </button>
      </div>
      {refusal}
    </>
  );
}

function Lines({ twigs }: { twigs: readonly Twig[] }): ReactNode {
  const [count, setCount] = useState(PAGE);
  const shown = twigs.filter((twig, at) => at < count || (twig.change !== undefined && at < count * 10));
  const keyOf = ({ name, change }: Twig): string => (change === 'removed' ? ` ${name}` : name);
  return (
    <ul>
      {shown.map((twig, at) => (
        <li key={`${keyOf(twig)} ${String(shown.slice(0, at).filter(({ name }) => name === twig.name).length)}`}>
          <Tree twig={twig} />
        </li>
      ))}
      {shown.length < twigs.length && (
        <li className="twig">
          <button type="button" className="link" onClick={() => setCount(count + PAGE * 2)}>
            {(twigs.length - shown.length).toLocaleString('en')} more
          </button>
        </li>
      )}
    </ul>
  );
}

/** The lines inside a twig. Those of an object in a JVM take a moment, and are asked for again when it has changed. */
export function Branches({ twig }: { twig: Twig }): ReactNode {
  const { children, add, isList, label, pointer } = twig;
  const isRemote = twig.value.form === 'object' && twig.isTyped === true;
  const { value: loaded, problem } = useAnswer(async () => (isRemote ? children?.() : undefined), isRemote && twig);
  const twigs = isRemote ? loaded : (children?.() as readonly Twig[] | undefined);
  const place = label || (pointer.holder === 'body' ? 'the map' : pointer.holder.name);
  if (problem) return <p className="bad wrap">{problem}</p>;
  return (
    <div className="twigs code">
      {twigs?.length === 0 && !add && <p className="twig muted">Nothing is in it</p>}
      <Lines twigs={twigs ?? []} />
      {add && <NewEntry label={`New key in ${place}`} isList={isList === true || undefined} onAdd={add} />}
    </div>
  );
}

export function Tree({ twig }: { twig: Twig }): ReactNode {
  const { label, value, change, children, replace, remove, isTyped } = twig;
  const [isOpen, setOpen] = useState(twig.isOpenAtFirst ?? false);
  const [refusal, attempt, withdraw] = useRefusal();
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  const onChange = replace && ((other: Twig['value']) => attempt(() => replace(other)));
  return (
    <>
      <div className="twig code" data-change={change}>
        {children && (
          <button
            type="button"
            className="opener"
            aria-label={`Open ${label}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <Chevron />
          </button>
        )}
        <Name twig={twig} />{' '}
        {onChange ? (
          <ValueField label={label} value={value} onChange={onChange} onRestore={withdraw} />
        ) : (
          <Text twig={children && isOpen ? { ...twig, value: { ...value, text: '' } } : twig} />
        )}{' '}
        {onChange && isTyped ? (
          <TypeChoice label={`Type of ${label}`} value={value} onChange={onChange} />
        ) : (
          <small className="type">{value.type}</small>
        )}
        {change !== 'removed' && <FieldMenu {...twig} />}
        {remove && <IconButton icon={X} label={`Remove ${label}`} onClick={() => attempt(remove)} />}
      </div>
      {refusal}
      {children && isOpen && <Branches twig={twig} />}
    </>
  );
}
