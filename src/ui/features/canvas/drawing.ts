import type { NodeId, RouteNode } from '../../../model/node';
import { bottomOf, centreOf, layOut, linkId, plusOf, type Box, type Link, type Point } from './layout';

// A layout as it is on the screen. A horizontal one is a vertical one with x and y swapped.

export interface Line extends Pick<Link, 'source' | 'target' | 'slot'> {
  readonly id: string;
  readonly path: string;
  readonly plus: Point;
}

export interface Drawing {
  readonly boxes: readonly Box[];
  /** As they are laid out, before any turn. */
  readonly links: readonly Link[];
  readonly isHorizontal: boolean;
  readonly collapsed: ReadonlySet<NodeId>;
}

const CORNER = 8;
const FORK_DROP = 11;

/** Out to its column, down it, and in again to a join, with round corners. */
function pathOf({ source, target, column }: Link, isHorizontal: boolean): string {
  const [down, across] = isHorizontal ? ['H', 'V'] : ['V', 'H'];
  const at = (x: number, y: number): number[] => (isHorizontal ? [y, x] : [x, y]);
  const [x1, y1, x2] = [centreOf(source), bottomOf(source), centreOf(target)];
  const y2 = target.shape === 'join' ? target.y + target.height / 2 : target.y;
  const [out, back] = [CORNER * Math.sign(column - x1), CORNER * Math.sign(x2 - column)];
  const fork = out ? [down, y1 + FORK_DROP, across, column - out, 'q', ...at(out, 0), ...at(out, CORNER)] : [];
  const end = back ? [down, y2 - CORNER, 'q', ...at(0, CORNER), ...at(back, CORNER), across, x2] : [down, y2];
  return ['M', ...at(x1, y1), ...fork, ...end].join(' ');
}

const turned = ({ x, y }: Point, isHorizontal: boolean): Point => (isHorizontal ? { x: y, y: x } : { x, y });

export function onScreen(box: Box, isHorizontal: boolean): Box {
  return isHorizontal ? { ...box, ...turned(box, true), width: box.height, height: box.width } : box;
}

export function draw(roots: readonly RouteNode[], collapsed: ReadonlySet<NodeId>, isHorizontal: boolean): Drawing {
  const { boxes, links } = layOut(roots, collapsed, isHorizontal);
  return { collapsed, isHorizontal, links, boxes: boxes.map((box) => onScreen(box, isHorizontal)) };
}

export function linesOf({ links, isHorizontal }: Drawing): Line[] {
  return links.map((link) => ({
    id: linkId(link),
    source: link.source,
    target: link.target,
    slot: link.slot,
    path: pathOf(link, isHorizontal),
    plus: turned(plusOf(link), isHorizontal),
  }));
}

export const sizeOf = ({ boxes }: Pick<Drawing, 'boxes'>): { width: number; height: number } => ({
  width: boxes.reduce((right, box) => Math.max(right, box.x + box.width), 1),
  height: boxes.reduce((bottom, box) => Math.max(bottom, bottomOf(box)), 1),
});
