import { useEffect, useEffectEvent, useState, type PointerEvent, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import type { Point, Size } from './layouts';

const LEAST_ZOOM = 0.03;
const MOST_ZOOM = 2;

interface Zoom {
  readonly zoom: number;
  /** Keeps what is at `fixed` in the view, or else in its middle, where it is. */
  readonly zoomTo: (zoom: number, fixed?: Point) => void;
  readonly fit: (size: Size) => void;
  readonly onPointerMove: (event: PointerEvent) => void;
}

/** For a drawing in a scrolling element. Ctrl with the wheel zooms it, and dragging pans it. */
export function useZoom(scroller: RefObject<HTMLElement | null>): Zoom {
  const [zoom, setZoom] = useState(1);
  const zoomTo: Zoom['zoomTo'] = (wanted, fixed) => {
    const view = scroller.current;
    if (!view) return;
    const next = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, wanted));
    const { x, y } = fixed ?? { x: view.clientWidth / 2, y: view.clientHeight / 2 };
    const left = ((view.scrollLeft + x) * next) / zoom - x;
    const top = ((view.scrollTop + y) * next) / zoom - y;
    flushSync(() => setZoom(next));
    view.scrollTo({ left, top });
  };
  const fit: Zoom['fit'] = ({ width, height }) => {
    const { offsetWidth = 0, offsetHeight = 0 } = scroller.current ?? {};
    zoomTo(Math.min(1, (offsetWidth - 1) / width, (offsetHeight - 1) / height));
  };
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    zoomTo(zoom * 2 ** (-event.deltaY / 300), { x: event.clientX - left, y: event.clientY - top });
  });
  useEffect(() => {
    const view = scroller.current;
    // React's own listener is passive, and could not keep the browser from zooming the page.
    const listener = (event: WheelEvent): void => onWheel(event);
    view?.addEventListener('wheel', listener, { passive: false });
    return () => view?.removeEventListener('wheel', listener);
  }, [scroller]);
  const onPointerMove = ({ buttons, pointerType, movementX, movementY }: PointerEvent): void => {
    if (buttons === 1 && pointerType === 'mouse') scroller.current?.scrollBy(-movementX, -movementY);
  };
  return { zoom, zoomTo, fit, onPointerMove };
}
