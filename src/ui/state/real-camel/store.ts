import { create } from 'zustand';
import type { NodeId } from '../../../model/node';
import type { Jvm } from '../../../targets/jvm/jvm';

// What the page shows of the user's own Camel. The code that drives it loads at first use.

export const PLACES = { engine: 'Signalbox', jvm: 'Real Camel' } as const;

export interface LaunchState {
  readonly status: 'running' | 'stopping' | 'ended';
  /** Why it ended by itself, where that was a failure. */
  readonly problem?: string;
}

interface RealCamel {
  /** Where Run and Send go. */
  readonly place: keyof typeof PLACES;
  /** A new array whenever any of them has changed. */
  readonly jvms: readonly Jvm[];
  /** Those that Signalbox has started. */
  readonly launched: ReadonlySet<Jvm>;
  readonly launch: LaunchState | undefined;
  readonly log: string;
}

export const useRealCamel = create<RealCamel>(() => ({
  place: 'engine',
  jvms: [],
  launched: new Set(),
  launch: undefined,
  log: '',
}));

export const isLaunched = ({ launch }: RealCamel = useRealCamel.getState()): boolean =>
  launch !== undefined && launch.status !== 'ended';

/** The endpoints of source nodes, as the JVMs resolved them. */
export function resolvedEndpoints(): Map<NodeId, string> {
  return new Map(useRealCamel.getState().jvms.flatMap(({ placement }) => [...placement.endpoints]));
}
