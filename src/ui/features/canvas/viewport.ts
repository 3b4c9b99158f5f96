import type { Viewport } from '@xyflow/react';
import { sizeOf, type Drawing } from './drawing';
import { centreOf, GAP, type Box } from './layout';

export interface Size {
  readonly width: number;
  readonly height: number;
}

const MARGIN = 14;
/** Error handlers stand on the upper edge of a route. */
const TOP = 22;
/** The width of the buttons at the canvas's right edge. */
const TOOLS = 54;
export const READABLE_ZOOM = 0.75;
export const LEAST_ZOOM = 0.1;

/**
 * Shows everything if that is possible at `leastZoom`, and otherwise the beginning. It keeps clear of the `spare` pixels
 * at the right as far as it can.
 */
export function overview({ boxes }: Drawing, view: Size, leastZoom: number, spare = 0): Viewport {
  const { width, height } = sizeOf({ boxes });
  const zoom = Math.max(
    leastZoom,
    Math.min(1, (view.width - 2 * MARGIN) / width, (view.height - TOP - MARGIN) / height),
  );
  const centred = (view.width - width * zoom) / 2;
  const startCentred = boxes[0] ? view.width / 2 - centreOf(boxes[0]) * zoom : MARGIN;
  if (centred < MARGIN - 1) return { zoom, x: Math.min(MARGIN, startCentred), y: TOP };
  const clear = Math.max(MARGIN, view.width - spare - TOOLS - width * zoom);
  return { zoom, x: Math.min(centred, clear), y: TOP };
}

/** Whether the middle of the box can be seen. */
export function isInSight(box: Box, { x, y, zoom }: Viewport, view: Size): boolean {
  const across = x + centreOf(box) * zoom;
  const down = y + (box.y + box.height / 2) * zoom;
  return across >= 0 && across <= view.width && down >= 0 && down <= view.height;
}

/** The least panning that brings the box into view, with the "+" below it. */
export function revealing(box: Box, { x, y, zoom }: Viewport, view: Size): Viewport {
  const shift = (offset: number, start: number, length: number, room: number): number =>
    Math.max(MARGIN - start * zoom, Math.min(offset, room - MARGIN - (start + length) * zoom));
  return { zoom, x: shift(x, box.x, box.width, view.width - TOOLS), y: shift(y, box.y, box.height + GAP, view.height) };
}
