import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';

const ROW_HEIGHT = 26;

interface Props<T> {
  readonly label: string;
  readonly items: readonly T[];
  /** The row that is scrolled into sight whenever `key` changes. */
  readonly current?: { readonly key: unknown; readonly index: number };
  readonly children: (item: T) => ReactNode;
}

/** Rows of controls, of which only those near the view are drawn. */
export function Rows<T>({ label, items, current, children }: Props<T>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoized
  const virtual = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 25,
  });
  const follow = useEffectEvent(() => {
    if (current && current.index >= 0) virtual.scrollToIndex(current.index);
  });
  useEffect(() => follow(), [current?.key]);
  return (
    <div className="scroll rows" ref={scroller}>
      <ul aria-label={label} style={{ height: items.length * ROW_HEIGHT }}>
        {virtual.getVirtualItems().map(({ index, start }) => (
          <li
            key={index}
            aria-setsize={items.length}
            aria-posinset={index + 1}
            style={{ top: start, height: ROW_HEIGHT }}
          >
            {children(items[index] as T)}
          </li>
        ))}
      </ul>
    </div>
  );
}
