import type { StackFrame } from '../../../trace/events';
import { attempt } from '../../kit/notices';
import { revealSource } from '../views';
import { inFolder, moduleOf } from '../workspace/project';
import { pathToRun, useWorkspace } from '../workspace/store';

/** What shows the frame's line. Undefined for code that is not the project's. */
export function openerOf({ type, file, line }: StackFrame): (() => void) | undefined {
  if (file === undefined || line < 1) return undefined;
  const ending = `/${[...type.split('.').slice(0, -1), file].join('/')}`;
  const paths = useWorkspace.getState().project?.paths.filter((path) => `/${path}`.endsWith(ending)) ?? [];
  const { folder } = moduleOf(pathToRun() ?? '');
  const path = paths.find((one) => one.startsWith(folder)) ?? paths[0];
  return path === undefined ? undefined : () => attempt(() => revealSource(inFolder(path), { line }));
}
