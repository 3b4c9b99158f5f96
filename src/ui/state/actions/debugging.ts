import { ArrowDownToDot, ArrowUpFromDot, CircleDot, RedoDot, StepForward } from 'lucide-react';
import type { Resumption } from '../../../engine/running/debugger';
import { abilityAt, can } from '../targets';
import type { Action } from '../../kit/action';
import { finishEdits } from '../../kit/values/edits';
import { selectedIds, selectedNode } from '../workspace/store';
import { currentStop, stepping, toggleBreakpoint } from '../debugger/store';

const resuming = (how: Resumption, label: string, icon: Action['icon'], keys: string[]): Action => ({
  label,
  icon,
  keys,
  available: () => currentStop() !== undefined,
  async perform() {
    const stop = currentStop()?.id ?? 0;
    if (!(await finishEdits())) return;
    stepping.isAwaited = how !== 'continue';
    await abilityAt(stop, 'debugging').resume(stop, how);
  },
});

export const debugActions = {
  breakpoint: {
    label: 'Toggle a breakpoint',
    icon: CircleDot,
    keys: ['F9'],
    available: () => can('debugging') && selectedNode() !== undefined,
    perform: () => selectedIds().forEach(toggleBreakpoint),
  },
  continue: resuming('continue', 'Continue', StepForward, ['F8', 'F5']),
  over: resuming('over', 'Step over', RedoDot, ['F10']),
  into: resuming('into', 'Step into', ArrowDownToDot, ['F11']),
  out: resuming('out', 'Step out', ArrowUpFromDot, ['Shift+F11']),
} satisfies Record<string, Action>;
