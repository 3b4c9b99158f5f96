import type { Stop, Topology, Track } from '../../../lint/topology';

// Ways to take a topology apart.

function neighboursIn({ tracks }: Topology): Map<string, string[]> {
  const neighbours = new Map<string, string[]>();
  const join = (from: string, to: string): void => {
    if (!neighbours.get(from)?.push(to)) neighbours.set(from, [to]);
  };
  for (const { from, to } of tracks) {
    join(from, to);
    join(to, from);
  }
  return neighbours;
}

/** The stops of each group, and the tracks that stay within it. */
export function groupedBy({ stops, tracks }: Topology, groupOf: ReadonlyMap<string, string>): Map<string, Topology> {
  const groups = new Map<string, { stops: Stop[]; tracks: Track[] }>();
  for (const stop of stops) {
    const name = groupOf.get(stop.id) ?? '';
    if (!groups.get(name)?.stops.push(stop)) groups.set(name, { stops: [stop], tracks: [] });
  }
  for (const track of tracks)
    if (groupOf.get(track.from) === groupOf.get(track.to))
      groups.get(groupOf.get(track.from) ?? '')?.tracks.push(track);
  return groups;
}

/** The parts that nothing joins. */
export function partsOf(topology: Topology): Topology[] {
  const neighbours = neighboursIn(topology);
  const partOf = new Map<string, string>();
  for (const { id } of topology.stops) {
    const members = new Set(partOf.has(id) ? [] : [id]);
    for (const member of members) {
      partOf.set(member, id);
      for (const next of neighbours.get(member) ?? []) members.add(next);
    }
  }
  return [...groupedBy(topology, partOf).values()];
}

/** The module of each stop. What modules share stands with its first consumer, or else with its first sender. */
export function modulesOf({ stops, tracks }: Topology): Map<string, string> {
  const moduleOf = new Map(stops.flatMap(({ id, module }) => (module === undefined ? [] : [[id, module] as const])));
  const follow = (place: string, route: string): void => {
    if (!moduleOf.has(place)) moduleOf.set(place, moduleOf.get(route) ?? '');
  };
  for (const { role, from, to } of tracks) if (role === 'consume') follow(from, to);
  for (const { from, to } of tracks) follow(to, from);
  return moduleOf;
}

/** A route with the places that it uses and the routes at their other ends, or a place with its users. */
export function around(topology: Topology, id: string): Topology {
  const { stops, tracks } = topology;
  const own = tracks.filter(({ role, from, to }) => role !== 'reply' && (from === id || to === id));
  const sources = new Set(own.filter(({ to }) => to === id).map(({ from }) => from));
  const targets = new Set(own.filter(({ from }) => from === id).map(({ to }) => to));
  const isRoute = stops.some((stop) => stop.id === id && stop.type === 'route');
  const beyond = tracks.filter(
    ({ role, from, to }) => isRoute && role !== 'reply' && (targets.has(from) || sources.has(to)),
  );
  const near = new Set([id, ...[...own, ...beyond].flatMap(({ from, to }) => [from, to])]);
  return {
    stops: stops.filter((stop) => near.has(stop.id)),
    tracks: tracks.filter(({ from, to }) => near.has(from) && near.has(to)),
  };
}
