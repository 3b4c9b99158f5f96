import { notify } from '../../kit/notices';
import { changeText } from './editing';
import { close, deleteFile, openFile, save } from './files';
import { isUnsaved, type OpenFile } from './open-file';
import { openedFile, useWorkspace } from './store';

// A file with unsaved edits that another program has renamed or deleted.

/** One with the very text that the gone file had, and no edits of its own. */
function successorOf(gone: OpenFile): OpenFile | undefined {
  const files = [...useWorkspace.getState().files.values()];
  return files.find((file) => file.saved.version === gone.saved.version && !isUnsaved(file));
}

async function moveEdits(from: string, to: string): Promise<void> {
  const gone = openedFile(from);
  const successor = openedFile(to);
  if (!gone || !successor || isUnsaved(successor)) throw new Error(`${to} has changed, so the edits stay in ${from}.`);
  changeText(successor, gone.text);
  await openFile(to);
  close(from);
}

export function tellOfGone(path: string): void {
  const file = openedFile(path);
  if (!file?.isGone) return;
  const successor = successorOf(file)?.path;
  const moving = successor && { label: `Move them to ${successor}`, choose: () => moveEdits(path, successor) };
  notify({
    text: `${path} is no longer on disk. Your unsaved edits are still here.`,
    path,
    choices: [
      ...(moving ? [moving] : []),
      { label: 'Save it again', choose: () => save(openedFile(path) ?? file) },
      { label: 'Discard them', choose: () => deleteFile(path) },
    ],
  });
}
