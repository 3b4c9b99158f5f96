import type { Stop } from '../../engine/running/debugger';
import { engineTarget } from '../../targets/engine/engine-target';
import type { Abilities, Debugging, Rerunning, Target, TargetEvent } from '../../targets/target';
import type { Rerun } from '../../trace/rerun';
import { callWorker, onWorkerEvent } from '../../worker/client';
import { notify } from '../kit/notices';

// Views ask what can be done, and never by which target.

const targets: Target[] = [];
const listeners: ((event: TargetEvent) => void)[] = [];
const stopsOf = new Map<Target, readonly Stop[]>();
let chosen: Target | undefined;
let breakpoints: Parameters<Debugging['setBreakpoints']> = [[], false];

function tell(target: Target, event: TargetEvent): void {
  if (event.type === 'gap') notify({ text: event.text });
  if (event.type === 'stops') stopsOf.set(target, event.stops);
  const told = event.type === 'stops' ? { ...event, stops: [...stopsOf.values()].flat() } : event;
  for (const listener of listeners) listener(told);
}

/** The events of all go into one stream. */
export function addTarget(target: Target): void {
  targets.push(target);
  target.onEvent((event) => tell(target, event));
  if (breakpoints[0].length > 0 || breakpoints[1]) void target.abilities.debugging?.setBreakpoints(...breakpoints);
}

/** It does what several can. With none chosen, the earliest does. */
export function chooseTarget(target: Target | undefined): void {
  chosen = target;
}

export function onTargetEvent(listener: (event: TargetEvent) => void): void {
  listeners.push(listener);
}

export const can = (name: keyof Abilities): boolean => targets.some(({ abilities }) => name in abilities);

function abilityAmong<Name extends keyof Abilities>(
  name: Name,
  some: readonly (Target | undefined)[],
): Abilities[Name] {
  const found = some.find((target) => target && name in target.abilities)?.abilities[name];
  if (!found) throw new Error('That cannot be done where the routes run now.');
  return found;
}

export const ability = <Name extends keyof Abilities>(name: Name): Abilities[Name] =>
  abilityAmong(name, [chosen, ...targets]);

export function rerunningFor(rerun: Rerun): Rerunning {
  return abilityAmong(
    'rerunning',
    targets.filter(({ abilities }) => abilities.rerunning?.takes(rerun)),
  );
}

const holderOf = (stop: number): Target | undefined =>
  targets.find((target) => stopsOf.get(target)?.some(({ id }) => id === stop));

export const canAt = (stop: number, name: keyof Abilities): boolean => name in (holderOf(stop)?.abilities ?? {});

/** Of the target that holds that exchange. */
export function abilityAt<Name extends keyof Abilities>(stop: number, name: Name): Abilities[Name] {
  const holder = holderOf(stop);
  if (!holder) throw new Error('That exchange is no longer stopped.');
  return abilityAmong(name, [holder]);
}

/** They hold wherever the routes run. */
export async function setBreakpoints(...given: typeof breakpoints): Promise<void> {
  breakpoints = given;
  await Promise.all(targets.flatMap(({ abilities }) => abilities.debugging?.setBreakpoints(...given) ?? []));
}

addTarget(
  engineTarget({
    call: (name, args) => callWorker(name, ...(args as never)),
    onEvent(listener) {
      onWorkerEvent((event) => {
        if (event.type === 'trace' || event.type === 'stops') listener(event);
      });
    },
  }),
);
