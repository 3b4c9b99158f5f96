import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';

const KEY_STEP = 24;
const EDGES = {
  left: { isUpright: true, outwards: -1 },
  right: { isUpright: true, outwards: 1 },
  top: { isUpright: false, outwards: -1 },
  bottom: { isUpright: false, outwards: 1 },
} as const;

interface Props {
  readonly label: string;
  readonly edge: keyof typeof EDGES;
  /** With no size, the user wants the usual one back. */
  readonly onResize: (size: number | undefined) => void;
}

/** The edge by which its parent is resized, with the pointer or the arrow keys. The parent's style sets the limits. */
export function Sash({ label, edge, onResize }: Props): ReactNode {
  const { isUpright, outwards } = EDGES[edge];
  const sash = useRef<HTMLDivElement>(null);
  const grip = useRef({ at: 0, size: 0 });
  const [size, setSize] = useState(0);
  useEffect(() => {
    const parent = sash.current?.parentElement as HTMLElement;
    const observer = new ResizeObserver(() => setSize(isUpright ? parent.offsetWidth : parent.offsetHeight));
    observer.observe(parent);
    return () => observer.disconnect();
  }, [isUpright]);

  const placeOf = (event: PointerEvent): number => (isUpright ? event.clientX : event.clientY);
  const onPointerDown = (event: PointerEvent): void => {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { at: placeOf(event), size };
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const moved = (placeOf(event) - grip.current.at) * outwards;
    onResize(Math.max(0, Math.round(grip.current.size + moved)));
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const [back, forth] = isUpright ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    if (key === back) onResize(size - KEY_STEP * outwards);
    if (key === forth) onResize(size + KEY_STEP * outwards);
    if (key === 'Enter') onResize(undefined);
  };
  return (
    <div
      ref={sash}
      className="sash"
      data-separator
      data-edge={edge}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={isUpright ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemax={isUpright ? innerWidth : innerHeight}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onDoubleClick={() => onResize(undefined)}
      onKeyDown={onKeyDown}
    />
  );
}
