import { useViewportStore, type ViewportStore } from '@xyflow/react';
import { useShallow } from 'zustand/react/shallow';
import { onScreen, type Drawing } from './drawing';
import type { Box } from './layout';

// React Flow works on every element that it is given, mounted or not. So it is given only those near the view.

interface Reach {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The reach grows and moves by this much, so that most panning changes nothing. */
const STRIDE = 1000;

function reachOf({ transform: [x, y, zoom], width, height }: ViewportStore): Reach {
  const before = (offset: number): number => (Math.floor(offset / zoom / STRIDE) - 1) * STRIDE;
  const after = (offset: number): number => (Math.ceil(offset / zoom / STRIDE) + 1) * STRIDE;
  return { left: before(-x), top: before(-y), right: after(width - x), bottom: after(height - y) };
}

export const useReach = (): Reach => useViewportStore(useShallow(reachOf));

/** With both ends of each link that passes through. */
export function within(drawing: Drawing, { left, top, right, bottom }: Reach): Drawing {
  const { isHorizontal } = drawing;
  const spans = (a: Box, b: Box): boolean =>
    Math.min(a.x, b.x) <= right &&
    Math.min(a.y, b.y) <= bottom &&
    Math.max(a.x + a.width, b.x + b.width) >= left &&
    Math.max(a.y + a.height, b.y + b.height) >= top;
  const links = drawing.links.filter(({ source, target }) =>
    spans(onScreen(source, isHorizontal), onScreen(target, isHorizontal)),
  );
  const ends = new Set(links.flatMap(({ source, target }) => [source.id, target.id]));
  return { ...drawing, links, boxes: drawing.boxes.filter((box) => spans(box, box) || ends.has(box.id)) };
}
