import { isLaunched, useRealCamel } from './real-camel/store';
import { useRun } from './run/run';
import { traceStore } from './traffic/traffic';
import { wire } from './traffic/wire';

function wouldEndOrDrop(): boolean {
  const runs = useRun.getState().running.length > 0 || isLaunched() || useRealCamel.getState().jvms.length > 0;
  return runs || !traceStore.isEmpty || wire.messages.length > 0;
}

/** Routes, the hold on a JVM, the trace and watched messages live in the page, and end with it. */
export function warnBeforeLeaving(): void {
  addEventListener('beforeunload', (event) => {
    if (wouldEndOrDrop()) event.preventDefault();
  });
}
