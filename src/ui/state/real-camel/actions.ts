import { Coffee, Link2, RotateCw } from 'lucide-react';
import type { Action } from '../../kit/action';
import { openDialog } from '../../kit/dialogs';
import { chooseTarget } from '../targets';
import { serverAccess } from '../workspace/server';
import { pathToRun } from '../workspace/store';
import { isLaunched, useRealCamel, type PLACES } from './store';

/** A page on a static host can start no process. */
export const hasRealCamel = (): boolean => serverAccess() !== undefined;

export async function choosePlace(place: keyof typeof PLACES): Promise<void> {
  useRealCamel.setState({ place });
  const target = place === 'jvm' ? (await import('./jvms')).target : undefined;
  if (useRealCamel.getState().place === place) chooseTarget(target);
}

export async function stopLaunched(): Promise<void> {
  if (isLaunched()) await (await import('./launching')).stopLaunch();
}

export const realCamelActions = {
  launch: {
    label: 'Run on real Camel',
    icon: Coffee,
    available: () => hasRealCamel() && pathToRun() !== undefined && !isLaunched(),
    perform: () => openDialog('launch'),
  },
  attach: {
    label: 'Attach to a JVM',
    icon: Link2,
    available: hasRealCamel,
    perform: () => openDialog('attach'),
  },
  restart: {
    label: 'Restart the application',
    icon: RotateCw,
    available: () => isLaunched(),
    perform: async () => (await import('./launching')).restart(),
  },
} satisfies Record<string, Action>;
