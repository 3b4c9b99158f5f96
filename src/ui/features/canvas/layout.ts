import { grammarOf } from '../../../catalog/grammar';
import { fansOut, isClause, isContainer } from '../../../model/clauses';
import type { NodeId, RouteNode } from '../../../model/node';
import { canInsertStep } from '../../../model/rules';
import type { Slot } from '../../state/workspace/editing';

// Routes are trees, so two passes place everything: widths from the leaves up, then positions from the top down.

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly id: string;
  /** A `frame` is drawn behind a block's steps, and a `join` is where its branches meet again. */
  readonly shape: 'route' | 'frame' | 'step' | 'clause' | 'join';
  readonly node: RouteNode;
  readonly width: number;
  readonly height: number;
}

export interface Link {
  readonly source: Box;
  readonly target: Box;
  /** The x of the column that it runs down. */
  readonly column: number;
  /** Where a step that is added on this link goes. */
  readonly slot: Slot | undefined;
}

export interface Layout {
  readonly boxes: readonly Box[];
  readonly links: readonly Link[];
}

/** Width lies across the flow and height along it. A route's title stands above it either way. */
const SIZES = {
  vertical: { card: { width: 236, height: 44 }, clause: { width: 236, height: 30 }, title: { x: 0, y: 22 } },
  horizontal: { card: { width: 44, height: 236 }, clause: { width: 30, height: 236 }, title: { x: 22, y: 0 } },
};
const JOIN = 8;
export const GAP = 32;
const FORK_GAP = 24;
const COLUMN_GAP = 16;
const PADDING = 12;
/** A route's chips stand above its frame, and must not cover the title of its template. */
const CHIP_ROOM = 10;
const ROUTE_GAP = 28;

const stepsOf = (node: RouteNode): RouteNode[] => node.children.filter(({ kind }) => !isClause(kind));
const holdsSteps = (node: RouteNode): boolean => grammarOf(node.kind)?.steps === true || stepsOf(node).length > 0;

/** The nodes whose steps stand side by side in a block: the block itself, if it has steps, and its clauses. */
function columnsOf(node: RouteNode): readonly RouteNode[] {
  if (fansOut(node.kind) && node.children.length > 0) return node.children;
  return [...(holdsSteps(node) ? [node] : []), ...node.children.filter(({ kind }) => isClause(kind))];
}

class Planner {
  readonly boxes: Box[] = [];
  readonly links: Link[] = [];
  readonly #columnWidths = new Map<RouteNode, number>();

  constructor(
    private readonly collapsed: ReadonlySet<NodeId>,
    private readonly sizes: (typeof SIZES)['vertical'],
  ) {}

  #columnsOf(node: RouteNode): readonly RouteNode[] {
    return this.collapsed.has(node.id) ? [] : columnsOf(node);
  }

  /** Places routes side by side, and what supports them, such as beans and handlers, in one column after them. */
  row(nodes: readonly RouteNode[], x: number, y: number): Point {
    const isMain = ({ kind }: RouteNode): boolean => kind === 'route' || kind === 'rest' || kind === 'routeTemplate';
    const columns = [...nodes.filter(isMain).map((node) => [node]), nodes.filter((node) => !isMain(node))];
    let corner = { x: x - ROUTE_GAP, y };
    for (const column of columns) {
      const left = corner.x + ROUTE_GAP;
      let top = y;
      for (const node of column) {
        const end = this.#entry(node, left, top);
        top = end.y + PADDING;
        corner = { x: Math.max(corner.x, end.x), y: Math.max(corner.y, end.y) };
      }
    }
    return corner;
  }

  /** Returns the entry's bottom right corner. */
  #entry(node: RouteNode, x: number, y: number): Point {
    const [head] = node.children;
    const frameAt = this.boxes.length;
    let inner: Point;
    const [left, top] = [x + PADDING + this.sizes.title.x, y + PADDING + this.sizes.title.y];
    const isOpen = !this.collapsed.has(node.id);
    if (isOpen && isContainer(node.kind)) {
      inner = this.row(node.children, left, head?.kind === 'route' ? top + CHIP_ROOM : top);
    } else if (isOpen && node.kind === 'route' && head?.kind === 'from') {
      const centre = left + this.#columnWidth(node) / 2;
      const last = this.#column(node, this.#step(head, centre, top).exit, centre, 1);
      inner = { x: left + this.#columnWidth(node), y: bottomOf(this.#join(node, [last], centre, GAP)) };
    } else {
      const width = this.#widthOf(node);
      return { x: x + width, y: bottomOf(this.#step(node, x + width / 2, y).exit) + PADDING };
    }
    const [width, height] = [Math.max(inner.x + PADDING - x, this.sizes.card.width), inner.y + PADDING - y];
    this.boxes.splice(frameAt, 0, { id: node.id, shape: 'route', node, x, y, width, height });
    return { x: x + width, y: y + height };
  }

  #columnWidth(owner: RouteNode): number {
    const width =
      this.#columnWidths.get(owner) ??
      (this.collapsed.has(owner.id) ? [] : stepsOf(owner)).reduce(
        (widest, step) => Math.max(widest, this.#widthOf(step)),
        this.sizes.card.width,
      );
    this.#columnWidths.set(owner, width);
    return width;
  }

  #widthIn(block: RouteNode, column: RouteNode): number {
    return column === block || isClause(column.kind) ? this.#columnWidth(column) : this.#widthOf(column);
  }

  #widthOf(node: RouteNode): number {
    const columns = this.#columnsOf(node);
    if (columns.length === 0) return this.sizes.card.width;
    return columns.reduce((sum, column) => sum + this.#widthIn(node, column) + COLUMN_GAP, 2 * PADDING - COLUMN_GAP);
  }

  #add(shape: Box['shape'], node: RouteNode, centre: number, y: number, width: number, height: number): Box {
    const box = {
      id: shape === 'join' ? `${node.id}-join` : node.id,
      shape,
      node,
      x: centre - width / 2,
      y,
      width,
      height,
    };
    this.boxes.push(box);
    return box;
  }

  #step(node: RouteNode, centre: number, y: number): { entry: Box; exit: Box } {
    const entry = this.#add('step', node, centre, y, this.sizes.card.width, this.sizes.card.height);
    const columns = this.#columnsOf(node);
    if (columns.length === 0) return { entry, exit: entry };

    const width = this.#widthOf(node);
    const forkGap = columns.length > 1 ? FORK_GAP / 2 : 0;
    let left = centre - width / 2 + PADDING;
    const ends = columns.map((column, index) => {
      const middle = left + this.#widthIn(node, column) / 2;
      left += this.#widthIn(node, column) + COLUMN_GAP;
      if (column === node) return this.#column(node, entry, middle, 0, forkGap);
      if (!isClause(column.kind)) {
        const branch = this.#step(column, middle, bottomOf(entry) + GAP + forkGap);
        this.links.push({ source: entry, target: branch.entry, column: middle, slot: { parent: node.id, index } });
        const isLast = index === columns.length - 1;
        return {
          source: branch.exit,
          column: middle,
          slot: isLast ? { parent: node.id, index: index + 1 } : undefined,
        };
      }
      const clause = this.#add(
        'clause',
        column,
        middle,
        bottomOf(entry) + FORK_GAP,
        this.sizes.clause.width,
        this.sizes.clause.height,
      );
      this.links.push({ source: entry, target: clause, column: middle, slot: undefined });
      return this.collapsed.has(column.id)
        ? { source: clause, column: middle, slot: undefined }
        : this.#column(column, clause, middle, 0);
    });
    const exit = this.#join(node, ends, centre, GAP + forkGap / 2);
    const top = y + this.sizes.card.height / 2;
    this.boxes.push({
      id: `${node.id}-frame`,
      shape: 'frame',
      node,
      x: centre - width / 2,
      y: top,
      width,
      height: exit.y + exit.height / 2 + forkGap / 2 - top,
    });
    return { entry, exit };
  }

  /** Places the owner's steps below `head`, and returns the loose end. */
  #column(owner: RouteNode, head: Box, centre: number, first: number, extraGap = 0): Omit<Link, 'target'> {
    const slotAt = (index: number): Slot | undefined =>
      canInsertStep(owner, index) ? { parent: owner.id, index } : undefined;
    const steps = stepsOf(owner);
    let source = head;
    steps.slice(first).forEach((step, offset) => {
      const { entry, exit } = this.#step(step, centre, bottomOf(source) + GAP + (offset === 0 ? extraGap : 0));
      this.links.push({ source, target: entry, column: centre, slot: slotAt(first + offset) });
      source = exit;
    });
    return { source, column: centre, slot: slotAt(steps.length) };
  }

  #join(node: RouteNode, ends: readonly Omit<Link, 'target'>[], centre: number, gap: number): Box {
    const y = ends.reduce((lowest, { source }) => Math.max(lowest, bottomOf(source)), 0) + gap;
    const target = this.#add('join', node, centre, y, JOIN, JOIN);
    for (const end of ends) this.links.push({ ...end, target });
    return target;
  }
}

export const bottomOf = ({ y, height }: Box): number => y + height;
export const centreOf = ({ x, width }: Box): number => x + width / 2;

/** Where a link's "+" stands: on the stretch that it shares with no other link. */
export function plusOf({ source, column }: Link): Point {
  return { x: column, y: bottomOf(source) + GAP / 2 + (column === centreOf(source) ? 0 : FORK_GAP / 2) };
}

export const linkId = ({ source, target }: Link): string => `${source.id}>${target.id}`;

export function layOut(
  roots: readonly RouteNode[],
  collapsed: ReadonlySet<NodeId> = new Set(),
  isHorizontal = false,
): Layout {
  const planner = new Planner(collapsed, SIZES[isHorizontal ? 'horizontal' : 'vertical']);
  planner.row(roots, 0, 0);
  return planner;
}
