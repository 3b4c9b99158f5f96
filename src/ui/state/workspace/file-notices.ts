import { attempt, notify, useNotice } from '../../kit/notices';
import { tellOfGone } from './gone';
import { offerOtherDraft } from './left-behind';
import { useWorkspace, type Workspace } from './store';

function hasOutlived({ files, activePath }: Workspace, previous: Workspace): boolean {
  const { path, isAboutOpenFile } = useNotice.getState().notice ?? {};
  const left = activePath === previous.activePath ? undefined : previous.activePath;
  if (path === undefined) return isAboutOpenFile === true && left !== undefined;
  return path === left || (previous.files.has(path) && !files.has(path));
}

/** A notice ends when its file is left or closed. What is still to be decided is said when the file is opened. */
export function keepNoticesWithFiles(): void {
  useWorkspace.subscribe((state, previous) => {
    if (hasOutlived(state, previous)) notify(undefined);
    const { activePath } = state;
    if (activePath === undefined || activePath === previous.activePath) return;
    tellOfGone(activePath);
    attempt(() => offerOtherDraft(activePath));
  });
}
