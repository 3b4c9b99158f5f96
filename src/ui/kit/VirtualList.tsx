import { useVirtualizer, type Virtualizer } from '@tanstack/react-virtual';
import { Check } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  type AriaAttributes,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
} from 'react';

const ROW_HEIGHT = 24;

interface Props<T> {
  readonly label: string;
  readonly items: readonly T[];
  readonly selected: T | undefined;
  /** While it is scrolled to its end, it stays there. */
  readonly follows: boolean;
  /** With no item, the user has pressed Escape. */
  readonly onSelect: (item: T | undefined) => void;
  /** Where rows can be ticked, by their box or with Space. */
  readonly ticks?: { readonly has: (item: T) => boolean; readonly toggle: (item: T) => void };
  /** The selected row is scrolled into sight whenever this changes. */
  readonly shows?: unknown;
  /** With it, the list is a tree. */
  readonly placeInTree?: (item: T) => Pick<AriaAttributes, 'aria-level' | 'aria-expanded'>;
  readonly classOf?: (item: T) => string;
  readonly children: (item: T) => ReactNode;
}

/** Apart from the list, since the virtualizer keeps its first closures, and with them would keep the first items. */
function useRows(scroller: RefObject<HTMLDivElement | null>, length: number): Virtualizer<HTMLDivElement, Element> {
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoized
  return useVirtualizer({
    count: length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
}

/** A list of any length, of which only the rows in sight are drawn. */
export function VirtualList<T>(props: Props<T>): ReactNode {
  const { label, items, selected, follows, shows, placeInTree, onSelect, ticks, classOf, children } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const atEnd = useRef(true);
  const { length } = items;
  const virtual = useRows(scroller, length);
  const height = virtual.scrollRect?.height;
  useLayoutEffect(() => void (follows && (atEnd.current = true)), [follows]);
  useLayoutEffect(
    () => void (follows && atEnd.current && scroller.current?.scrollTo({ top: length * ROW_HEIGHT })),
    [items, length, follows, height],
  );

  const scrollToSelected = useEffectEvent(() => {
    if (shows !== undefined && selected !== undefined) virtual.scrollToIndex(items.indexOf(selected));
  });
  useEffect(() => scrollToSelected(), [shows]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') onSelect(undefined);
    if (event.key === ' ' && ticks && selected !== undefined) {
      event.preventDefault();
      ticks.toggle(selected);
    }
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const index = step && (selected === undefined ? length - 1 : items.indexOf(selected) + step);
    if (index === undefined || items[index] === undefined) return;
    event.preventDefault();
    onSelect(items[index]);
    virtual.scrollToIndex(index);
  };
  const rows = virtual.getVirtualItems();
  return (
    <div
      className="scroll hops"
      ref={scroller}
      role={placeInTree ? 'tree' : 'listbox'}
      aria-label={label}
      aria-activedescendant={rows.some(({ index }) => items[index] === selected) ? `chosen-${label}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget: list }) => (
        (atEnd.current =
          list.scrollTop + list.clientHeight >= list.scrollHeight - ROW_HEIGHT ||
          (atEnd.current && list.scrollTop >= Number(list.dataset.top))),
        (list.dataset.top = String(list.scrollTop))
      )}
    >
      <div style={{ height: length * ROW_HEIGHT }}>
        {rows.map(({ index, start }, place) => {
          const item = items[index];
          return item === undefined ? null : (
            <div
              key={place}
              id={item === selected ? `chosen-${label}` : undefined}
              className={`record ${classOf?.(item) ?? 'request'}`}
              role={placeInTree ? 'treeitem' : 'option'}
              {...placeInTree?.(item)}
              aria-selected={item === selected}
              aria-checked={ticks?.has(item)}
              style={{ top: start, height: ROW_HEIGHT }}
              onClick={() => onSelect(item)}
            >
              {ticks && (
                <span
                  className="tick"
                  title="Tick (Space)"
                  onClick={(event) => {
                    event.stopPropagation();
                    ticks.toggle(item);
                  }}
                >
                  <Check />
                </span>
              )}
              {children(item)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
