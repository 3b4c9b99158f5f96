import type { Viewport } from '@xyflow/react';
import { sizeOf, type Drawing } from './drawing';
import { centreOf, GAP, type Box } from './layout';

export interface Size {
  readonly width: number;
  readonly height: number;
}

const MARGIN = 14;
export const READABLE_ZOOM = 0.75;
export const LEAST_ZOOM = 0.1;

/** Shows everything if that is possible at `leastZoom`, and otherwise the beginning. */
export function overview({ boxes }: Drawing, view: Size, leastZoom: number): Viewport {
  const { width, height } = sizeOf({ boxes });
  const zoom = Math.max(leastZoom, Math.min(1, (view.width - 2 * MARGIN) / width, (view.height - 2 * MARGIN) / height));
  const centred = (view.width - width * zoom) / 2;
  const startCentred = boxes[0] ? view.width / 2 - centreOf(boxes[0]) * zoom : MARGIN;
  return { zoom, x: centred >= MARGIN - 1 ? centred : Math.min(MARGIN, startCentred), y: MARGIN };
}

/** The least panning that brings the box into view, with the "+" below it. */
export function revealing(box: Box, { x, y, zoom }: Viewport, view: Size): Viewport {
  const shift = (offset: number, start: number, length: number, room: number): number =>
    Math.max(MARGIN - start * zoom, Math.min(offset, room - MARGIN - (start + length) * zoom));
  return { zoom, x: shift(x, box.x, box.width, view.width), y: shift(y, box.y, box.height + GAP, view.height) };
}
