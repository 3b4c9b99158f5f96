import { titleOf } from '../../../catalog/describe';
import { addEntry, type Added } from '../../../formats/add-entry';
import { changeKind } from '../../../formats/change-kind';
import { nodeAtPath, pathTo, Rewriter } from '../../../formats/restructure';
import { isBefore } from '../../../model/camel-version';
import { EditRefused } from '../../../model/edit';
import { isEntry } from '../../../model/entries';
import type { NodeDraft } from '../../../model/node';
import { notify, useNotice } from '../../kit/notices';
import { useView } from '../canvas/view';
import { addRoute, changeText, fillIn, insertAt, type Slot } from './editing';
import type { OpenFile } from './open-file';
import { inProject, project } from './project';
import { activeFile, selectedNode } from './store';

const CAMEL_ROOT = /<(\w+:)?camel[\s>]/;

let lastRemark: string | undefined;

/** A remark ends with the next change, and any other notice stays. */
function tell(remark: string | undefined): void {
  if (remark) notify({ text: remark, isPlain: true, isAboutOpenFile: true });
  else if (useNotice.getState().notice?.text === lastRemark) notify(undefined);
  lastRemark = remark;
}

/** Makes the change as one step of undo, and sends the caret to the form of the node that it gives. */
function design(change: (rewriter: Rewriter, file: OpenFile) => Added): void {
  const file = activeFile();
  if (!file?.document || file.error) throw new EditRefused('Fix the error in the source first.');
  const rewriter = new Rewriter(file.path, file.text);
  const { path, remark } = change(rewriter, file);
  const isWidened = CAMEL_ROOT.test(rewriter.text) && !CAMEL_ROOT.test(file.text);
  if (isWidened && isBefore(project.camelOf(inProject(file.path)), '4'))
    throw new EditRefused('Before Camel 4, such a file holds one kind of entry. Add this in a YAML file.');
  changeText(file, rewriter.text);
  fillIn(nodeAtPath(activeFile()?.document?.nodes ?? [], path));
  tell(remark);
}

/** Adds it where Camel wants it. */
export function addToFile(draft: NodeDraft): void {
  if (draft.kind === 'route') return addRoute(draft);
  design((rewriter) => addEntry(rewriter, draft));
  useView.setState({ only: undefined });
}

export function changeSelectedInto(draft: NodeDraft): void {
  design((rewriter, { document }) => {
    const selected = selectedNode();
    const path = (selected && pathTo(document?.nodes ?? [], selected.node.id)) ?? [];
    const lost = changeKind(rewriter, path, draft);
    const remark = `${titleOf(draft.kind)} has no place for ${lost.join(', ')}. Undo brings the old step back.`;
    return lost.length > 0 ? { path, remark } : { path };
  });
}

/** Only a step needs the slot. */
export function add(draft: NodeDraft, slot: () => Slot): void {
  if (isEntry(draft)) addToFile(draft);
  else insertAt(slot(), draft);
}
