import { engineTarget } from '../../targets/engine/engine-target';
import type { Abilities, Target, TargetEvent } from '../../targets/target';
import { callWorker, onWorkerEvent } from '../../worker/client';
import { notify } from '../kit/notices';

// Views ask what can be done, and never by which target.

const targets: Target[] = [];
const listeners: ((event: TargetEvent) => void)[] = [];

function tell(event: TargetEvent): void {
  if (event.type === 'gap') notify({ text: event.text });
  for (const listener of listeners) listener(event);
}

/** The events of all go into one stream. An earlier target does what several can. */
export function addTarget(target: Target): void {
  targets.push(target);
  target.onEvent(tell);
}

export function onTargetEvent(listener: (event: TargetEvent) => void): void {
  listeners.push(listener);
}

export const can = (name: keyof Abilities): boolean => targets.some(({ abilities }) => name in abilities);

export function ability<Name extends keyof Abilities>(name: Name): Abilities[Name] {
  const found = targets.find(({ abilities }) => name in abilities)?.abilities[name];
  if (!found) throw new Error('That cannot be done where the routes run now.');
  return found;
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
