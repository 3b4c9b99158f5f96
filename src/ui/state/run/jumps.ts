import type { NodeId } from '../../../model/node';
import { readTopology } from './described';

/** For a step that sends, the routes that consume it; for a `from`, the steps that send to it. */
export async function jumpTargets(node: NodeId | undefined): Promise<{ node: NodeId; name: string }[]> {
  const { stops, tracks } = await readTopology();
  return tracks.flatMap((own) => {
    if (own.node !== node || own.role === 'reply') return [];
    const isConsumer = own.role === 'consume';
    const others = tracks.filter((other) =>
      isConsumer ? other.to === own.from && other.role !== 'reply' : other.from === own.to && other.role === 'consume',
    );
    return others.map((other) => ({
      node: other.node,
      name: stops.find(({ id }) => id === (isConsumer ? other.from : other.to))?.name ?? '',
    }));
  });
}
