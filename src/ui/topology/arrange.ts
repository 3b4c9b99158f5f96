import { Graph, layout } from '@dagrejs/dagre';
import type { Stop, Topology, Track } from '../../lint/topology';
import { clipped } from '../kit/picture';

export const STOP_SIZE = { width: 176, height: 44 };
const [MARGIN, ROW_WIDTH] = [16, 1200];

interface Point {
  x: number;
  y: number;
}

export interface Arranged {
  readonly width: number;
  readonly height: number;
  readonly stops: readonly (Stop & Point)[];
  readonly tracks: readonly (Track & Point & { path: string; text: string })[];
}

/** The parts that nothing joins, each laid out on its own. */
function partsOf({ stops, tracks }: Topology): Topology[] {
  const left = new Map(stops.map((stop) => [stop.id, stop]));
  return stops.flatMap(({ id }) => {
    if (!left.has(id)) return [];
    const ids = new Set([id]);
    for (const member of ids)
      for (const { from, to } of tracks) if (from === member || to === member) ids.add(from).add(to);
    const members = [...ids].flatMap((member) => ((stop) => (left.delete(member), stop ?? []))(left.get(member)));
    return { stops: members, tracks: tracks.filter(({ from }) => ids.has(from)) };
  });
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

export function arrange(topology: Topology): Arranged {
  const [stops, tracks]: [Arranged['stops'][number][], Arranged['tracks'][number][]] = [[], []];
  let [left, top, width, height] = [MARGIN, MARGIN, 0, 0];
  for (const part of partsOf(topology)) {
    const graph = new Graph({ multigraph: true }).setGraph({ rankdir: 'LR', ranksep: 36, nodesep: 18, edgesep: 14 });
    const textOf = ({ label = '' }: Track): string => clipped(label, 26);
    // A reply runs against the flow, and would otherwise turn its request round.
    const endsOf = ({ from, to, role }: Track): [string, string] => (role === 'reply' ? [to, from] : [from, to]);
    for (const { id } of part.stops) graph.setNode(id, { ...STOP_SIZE });
    part.tracks.forEach((track, at) =>
      graph.setEdge(
        ...endsOf(track),
        {
          width: Math.max(textOf(track).length * 6.2, 24),
          height: 14,
          labelpos: 'c',
          weight: track.role === 'reply' ? 1 : 4,
        },
        String(at),
      ),
    );
    layout(graph);
    const size = graph.graph() as { width: number; height: number };
    if (left > MARGIN && left + size.width > ROW_WIDTH) [left, top] = [MARGIN, height + 2 * MARGIN];
    const moved = ({ x, y }: Point): Point => ({ x: x + left, y: y + top });
    stops.push(...part.stops.map((stop) => ({ ...stop, ...moved(graph.node(stop.id) as Point) })));
    part.tracks.forEach((track, at) => {
      const edge = graph.edge(...endsOf(track), String(at)) as Point & { points: Point[] };
      tracks.push({
        ...track,
        ...moved(edge),
        text: textOf(track),
        path: smooth((track.role === 'reply' ? edge.points.toReversed() : edge.points).map(moved)),
      });
    });
    [width, height] = [Math.max(width, left + size.width), Math.max(height, top + size.height)];
    left += size.width + 3 * MARGIN;
  }
  return { stops, tracks, width: width + MARGIN, height: height + MARGIN };
}
