import { create } from 'zustand';
import type { Stop } from '../../../engine/running/debugger';
import type { NodeId } from '../../../model/node';
import type { Placed } from '../../../model/tree';
import { attempt } from '../../kit/notices';
import { onTargetEvent, setBreakpoints } from '../targets';
import { reveal, showPanel } from '../views';
import { fileWith, useWorkspace } from '../workspace/store';

export interface Breakpoint {
  /** In Simple. Empty for always. */
  readonly condition: string;
  /** It stops from this hit on. */
  readonly hitCount: number;
  readonly isOn: boolean;
}

interface DebuggerState {
  /** That of a deleted step stays, for an undo to bring it back. */
  readonly breakpoints: ReadonlyMap<NodeId, Breakpoint>;
  readonly onExceptions: boolean;
  readonly stops: readonly Stop[];
  readonly chosen: number | undefined;
  readonly watches: readonly string[];
}

export const useDebugger = create<DebuggerState>(() => ({
  breakpoints: new Map(),
  onExceptions: false,
  stops: [],
  chosen: undefined,
  watches: [],
}));

export const currentStop = ({ stops, chosen }: DebuggerState = useDebugger.getState()): Stop | undefined =>
  stops.find(({ id }) => id === chosen);
export const placeOf = (node: NodeId): Placed | undefined => fileWith(node)?.nodes.get(node);

export function setBreakpoint(node: NodeId, breakpoint: Breakpoint | undefined): void {
  const breakpoints = new Map(useDebugger.getState().breakpoints);
  if (breakpoint) breakpoints.set(node, breakpoint);
  else breakpoints.delete(node);
  useDebugger.setState({ breakpoints });
}

/** A route stops at its `from`, which is where its exchanges are. */
export function toggleBreakpoint(given: NodeId): void {
  const { kind, children: [first] = [] } = placeOf(given)?.node ?? {};
  const node = kind === 'route' && first ? first.id : given;
  setBreakpoint(
    node,
    useDebugger.getState().breakpoints.has(node) ? undefined : { condition: '', hitCount: 1, isOn: true },
  );
}

export function addWatch(text: string): void {
  useDebugger.setState(({ watches }) => ({ watches: [...new Set([...watches, text])] }));
}

export function removeWatch(text: string): void {
  useDebugger.setState(({ watches }) => ({ watches: watches.filter((other) => other !== text) }));
}

export function chooseStop({ id, node }: Stop): void {
  useDebugger.setState({ chosen: id });
  showPanel('debugger');
  attempt(() => reveal(node));
}

export function connectDebugger(): void {
  let sent = JSON.stringify([[], false]);
  const tell = (): void => {
    const { breakpoints, onExceptions } = useDebugger.getState();
    const active = [...breakpoints].flatMap(([node, { isOn, ...breakpoint }]) =>
      isOn && placeOf(node) ? { node, ...breakpoint } : [],
    );
    if (sent !== (sent = JSON.stringify([active, onExceptions]))) attempt(() => setBreakpoints(active, onExceptions));
  };
  useDebugger.subscribe(tell);
  useWorkspace.subscribe(tell);
  // After a step, the stop that it leads to is the one to show, whatever else is waiting.
  onTargetEvent((event) => {
    if (event.type !== 'stops') return;
    const { stops } = event;
    const known = new Set(useDebugger.getState().stops.map(({ id }) => id));
    const news = stops.filter(({ id }) => !known.has(id));
    const fresh = news[0];
    // The sender of a one-way message stops at its next step before the consumer that was stepped into does.
    const entered = news.find(({ node, isStep }) => isStep && placeOf(node)?.node.kind === 'from');
    useDebugger.setState({ stops });
    const next = entered ?? (stepping.isAwaited ? fresh : undefined) ?? currentStop() ?? stops[0];
    if (fresh) stepping.isAwaited = false;
    if (next && next !== currentStop()) chooseStop(next);
  });
}

export const stepping = { isAwaited: false };
