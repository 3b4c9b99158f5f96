import { useDebugger } from '../state/debugger/store';
import { setDebuggingLayout, useLayout } from '../state/layout';

/** Between two steps nothing is stopped, and the layout must not flicker then. */
const LINGER_MS = 1500;

/** Enters the layout for debugging when an exchange stops, and leaves it afterwards, unless the user chose it. */
export function followStops(): void {
  let isInSession = false;
  let wasChosen = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const begin = (): void => {
    isInSession = true;
    wasChosen = useLayout.getState().debuggingFolds !== undefined;
    if (!wasChosen) setDebuggingLayout(true);
  };
  const end = (): void => {
    isInSession = false;
    if (!wasChosen) setDebuggingLayout(false);
  };
  useDebugger.subscribe(({ stops }, previous) => {
    const isStopped = stops.length > 0;
    if (isStopped === previous.stops.length > 0) return;
    clearTimeout(timer);
    if (!isStopped) timer = setTimeout(end, LINGER_MS);
    else if (!isInSession) begin();
  });
}
