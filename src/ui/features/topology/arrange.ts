import type { Stop, Topology, Track } from '../../../lint/topology';
import { mapInSlices } from '../../kit/slices';
import { labelOfTrack, layOutPart, STOP_SIZE, type Layout, type Point, type Size, type Way } from './layouts';
import { groupedBy, modulesOf, partsOf } from './parts';

const MARGIN = 16;
const GAP = 32;
const TITLE_HEIGHT = 20;
const LEAST_ROW_WIDTH = 1200;

export interface Arranged extends Size {
  readonly stops: readonly (Stop & Point)[];
  readonly tracks: readonly (Track & Point & { path: string; text: string })[];
  /** One for each module, where there are several. */
  readonly frames: readonly (Point & Size & { module: string })[];
}

/** Side by side in rows, about twice as wide as high. Gives the corner of each. */
function packed(sizes: readonly Size[]): Size & { corners: Point[] } {
  const area = sizes.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const rowWidth = Math.max(LEAST_ROW_WIDTH, Math.sqrt(2 * area));
  const whole = { width: 0, height: 0 };
  let next = { x: 0, y: 0 };
  const corners = sizes.map(({ width, height }) => {
    const corner = next.x > 0 && next.x + width > rowWidth ? { x: 0, y: whole.height + GAP } : next;
    whole.width = Math.max(whole.width, corner.x + width);
    whole.height = Math.max(whole.height, corner.y + height);
    next = { x: corner.x + width + GAP, y: corner.y };
    return corner;
  });
  return { ...whole, corners };
}

/** As one layout, with a margin around it, and `top` more above. */
function joined(layouts: readonly Layout[], top: number): Layout & { corners: Point[] } {
  const { width, height, corners: inner } = packed(layouts);
  const corners = inner.map(({ x, y }) => ({ x: x + MARGIN, y: y + MARGIN + top }));
  const stops = new Map<string, Point>();
  const ways = new Map<Track, Way>();
  layouts.forEach((layout, at) => {
    const corner = corners[at] as Point;
    const moved = ({ x, y }: Point): Point => ({ x: x + corner.x, y: y + corner.y });
    for (const [id, point] of layout.stops) stops.set(id, moved(point));
    for (const [track, way] of layout.ways) ways.set(track, { ...moved(way), points: way.points.map(moved) });
  });
  return { width: width + 2 * MARGIN, height: height + 2 * MARGIN + top, stops, ways, corners };
}

function smooth(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  return points
    .map((point, index) => {
      const next = points[index + 1];
      if (index === 0 || !next) return `${index === 0 ? 'M' : 'L'}${at(point)}`;
      return `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
    })
    .join(' ');
}

/** Out of one stop's right side, and into the other's left. A reply takes the opposite sides. */
function wayBetween(from: Point, to: Point, isReply: boolean): Way {
  const side = isReply ? -1 : 1;
  const drop = isReply ? 12 : 0;
  const beside = ({ x, y }: Point, distance: number): Point => ({ x: x + side * distance, y: y + drop });
  const edge = STOP_SIZE.width / 2;
  const points = [beside(from, edge), beside(from, edge + 36), beside(to, -edge - 36), beside(to, -edge)];
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 + drop, points };
}

export async function arrange(topology: Topology): Promise<Arranged> {
  const modules = [...groupedBy(topology, modulesOf(topology))];
  const isFramed = modules.length > 1;
  const layouts: Layout[] = [];
  for (const [, module] of modules)
    layouts.push(joined(await mapInSlices(partsOf(module), layOutPart), isFramed ? TITLE_HEIGHT : 0));
  const { width, height, stops, ways, corners } = joined(layouts, 0);
  const placeOf = (id: string): Point => stops.get(id) as Point;
  const frames = layouts.map((layout, at) => ({
    ...(corners[at] as Point),
    width: layout.width,
    height: layout.height,
    module: modules[at]?.[0] ?? '',
  }));
  return {
    width,
    height,
    frames: isFramed ? frames : [],
    stops: topology.stops.map((stop) => ({ ...stop, ...placeOf(stop.id) })),
    tracks: topology.tracks.map((track) => {
      const { x, y, points } =
        ways.get(track) ?? wayBetween(placeOf(track.from), placeOf(track.to), track.role === 'reply');
      return { ...track, x, y, text: labelOfTrack(track), path: smooth(points) };
    }),
  };
}
