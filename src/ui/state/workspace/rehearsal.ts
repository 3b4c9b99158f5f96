import { EditRefused } from '../../../model/edit';
import { applyTextEdits } from '../../../model/source';
import { afterPaint } from '../../kit/after-paint';
import { withText } from './open-file';
import { activeFile, selectedNode, useWorkspace } from './store';

// The browser compiles the code of an edit when it first runs, and a file's nodes are first compared then.
// So an edit is tried out and thrown away before the user's first key.

function rehearse(): void {
  const file = activeFile();
  const node = selectedNode()?.node;
  if (!file?.document || file.error || !node) return;
  try {
    const edits = file.document.textEditsFor({ type: 'setProperty', node, path: ['description'], value: 'x' });
    withText(file, applyTextEdits(file.text, edits));
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
  }
}

/** Once for each file, when a step of it is first selected. */
export function rehearseEdits(): void {
  const rehearsed = new Set<string>();
  useWorkspace.subscribe(({ selection, activePath }) => {
    if (!selection || activePath === undefined || rehearsed.has(activePath)) return;
    rehearsed.add(activePath);
    void afterPaint().then(rehearse);
  });
}
