import { Graph, layout } from '@dagrejs/dagre';
import type { Topology, Track } from '../../../lint/topology';
import { clipped } from '../../kit/shorten';

// Where the stops of one connected part stand.

export const STOP_SIZE = { width: 176, height: 44 };

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** With the place of its label. */
export interface Way extends Point {
  readonly points: readonly Point[];
}

export interface Layout extends Size {
  /** The middle of each stop. */
  readonly stops: ReadonlyMap<string, Point>;
  /** A track that has none goes straight from its one stop to the other. */
  readonly ways: ReadonlyMap<Track, Way>;
}

/** Beyond these, finding the fewest crossings takes seconds. */
const MAX_STOPS = 150;
const MAX_TRACKS = 250;
const CELL = { width: STOP_SIZE.width + 80, height: STOP_SIZE.height + 18 };

export const labelOfTrack = ({ label = '' }: Track): string => clipped(label, 26);

/** A reply runs against the flow, and would otherwise turn its request round. */
const endsOf = ({ from, to, role }: Track): [string, string] => (role === 'reply' ? [to, from] : [from, to]);

function withFewCrossings({ stops, tracks }: Topology): Layout {
  const graph = new Graph({ multigraph: true }).setGraph({ rankdir: 'LR', ranksep: 36, nodesep: 18, edgesep: 14 });
  for (const { id } of stops) graph.setNode(id, { ...STOP_SIZE });
  tracks.forEach((track, at) => {
    const width = Math.max(labelOfTrack(track).length * 6.2, 24);
    const weight = track.role === 'reply' ? 1 : 4;
    graph.setEdge(...endsOf(track), { width, height: 14, labelpos: 'c', weight }, String(at));
  });
  layout(graph);
  const { width, height } = graph.graph() as Size;
  const ways = tracks.map((track, at): [Track, Way] => {
    const { x, y, points } = graph.edge(...endsOf(track), String(at)) as Way;
    return [track, { x, y, points: track.role === 'reply' ? points.toReversed() : points }];
  });
  return { width, height, stops: new Map(stops.map(({ id }) => [id, graph.node(id) as Point])), ways: new Map(ways) };
}

/** How many tracks lie between each stop and a place where messages come in. */
function depthsOf({ stops, tracks }: Topology): Map<string, number> {
  const forward = tracks.filter(({ role }) => role !== 'reply');
  const next = new Map(stops.map(({ id }) => [id, [] as string[]]));
  for (const { from, to } of forward) next.get(from)?.push(to);
  const fed = new Set(forward.map(({ to }) => to));
  const depths = new Map<string, number>();
  for (const { id } of [...stops.filter((stop) => !fed.has(stop.id)), ...stops]) {
    const reached = new Map(depths.has(id) ? [] : [[id, 0]]);
    for (const [member, depth] of reached) {
      depths.set(member, depth);
      for (const to of next.get(member) ?? []) if (!depths.has(to) && !reached.has(to)) reached.set(to, depth + 1);
    }
  }
  return depths;
}

/** In columns along the flow. Long chains go on in a band below, so that the whole stays near a screen's shape. */
function inColumns(part: Topology): Layout {
  const depths = depthsOf(part);
  const columns: string[][] = [];
  for (const [id, depth] of depths) (columns[depth] ??= []).push(id);
  const perBand = Math.max(8, Math.ceil(Math.sqrt(depths.size / 2)));
  const stops = new Map<string, Point>();
  let top = 0;
  for (let first = 0; first < columns.length; first += perBand) {
    const band = columns.slice(first, first + perBand);
    for (const [column, ids] of band.entries())
      for (const [row, id] of ids.entries())
        stops.set(id, { x: column * CELL.width + STOP_SIZE.width / 2, y: top + (row + 0.5) * CELL.height });
    top += Math.max(...band.map((ids) => ids.length)) * CELL.height + CELL.height / 2;
  }
  return { width: Math.min(columns.length, perBand) * CELL.width, height: top, stops, ways: new Map() };
}

export function layOutPart(part: Topology): Layout {
  return part.stops.length > MAX_STOPS || part.tracks.length > MAX_TRACKS ? inColumns(part) : withFewCrossings(part);
}
