import { JvmTarget } from '../targets/jvm/jvm-target';
import { StepLines } from './step-lines';

export const TRACE_ONLY = { isTracing: true, isAllowed: false, perSecond: 0 };

/** JVMs whose steps are printed, from when `isReady` says so. */
export function printingTarget(isJson: boolean, isReady: () => boolean): JvmTarget {
  const lines = new StepLines(isJson);
  let told = 0;
  const tellOfDrops = (): void => {
    const dropped = target.jvms.reduce((sum, jvm) => sum + jvm.dropped, 0);
    if (dropped > told) console.error(`signalbox: ${String(dropped)} exchanges so far came too fast to be traced.`);
    told = dropped;
  };
  const target: JvmTarget = new JvmTarget(() => [], tellOfDrops);
  target.onEvent((event) => event.type === 'trace' && isReady() && lines.print(event.events));
  return target;
}
