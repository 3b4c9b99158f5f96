import { useReactFlow, type Viewport } from '@xyflow/react';
import { useEffect, useEffectEvent, useRef, type RefObject } from 'react';
import { roomForProperties } from '../../state/layout';
import type { Box } from './layout';
import { isInSight, revealing, type Size } from './viewport';

interface Frame extends Size {
  readonly left: number;
  /** The width that is left once Properties is open. */
  readonly lastingWidth: number;
}

function frameOf(host: HTMLElement): Frame {
  const { left, width, height } = host.getBoundingClientRect();
  return { left, width, height, lastingWidth: width - roomForProperties() };
}

interface Options {
  /** The view that fits the new size. Undefined once the user has chosen their own. */
  readonly fitted: () => Viewport | undefined;
  readonly selected: () => Box | undefined;
  readonly onMoved: (viewport: Viewport) => void;
}

/** As panels come and go, nothing moves under the pointer, and the selected step does not get covered. */
export function useSteadyView(host: RefObject<HTMLElement | null>, { fitted, selected, onMoved }: Options): void {
  const flow = useReactFlow();
  const last = useRef<Frame>(undefined);

  const onResize = useEffectEvent((element: HTMLElement, isPointedAt: boolean) => {
    const before = last.current;
    const now = frameOf(element);
    last.current = now;
    if (!before || !flow.viewportInitialized) return;

    const viewport = flow.getViewport();
    const isOnlyProperties = now.lastingWidth === before.lastingWidth && now.height === before.height;
    const unmoved = { ...viewport, x: viewport.x + before.left - now.left };
    const recentred = { ...viewport, x: viewport.x + (now.width - before.width) / 2 };
    const next = isOnlyProperties || isPointedAt ? unmoved : (fitted() ?? recentred);

    const box = selected();
    const isLost = box && isInSight(box, viewport, before) && !isInSight(box, next, now);
    const shown = isLost ? revealing(box, next, now) : next;
    void flow.setViewport(shown);
    onMoved(shown);
  });

  useEffect(() => {
    const element = host.current as HTMLElement;
    // Not `:hover`, which also holds for a pointer that a closing dialog has left there.
    let isPointedAt = false;
    const listening = new AbortController();
    element.addEventListener('pointermove', () => (isPointedAt = true), { signal: listening.signal });
    element.addEventListener('pointerleave', () => (isPointedAt = false), { signal: listening.signal });
    const observer = new ResizeObserver(() => onResize(element, isPointedAt));
    observer.observe(element);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, [host]);
}
