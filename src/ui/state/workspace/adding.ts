import { addEntry } from '../../../formats/add-entry';
import { nodeAtPath, Rewriter } from '../../../formats/restructure';
import { isBefore } from '../../../model/camel-version';
import { EditRefused } from '../../../model/edit';
import { isEntry } from '../../../model/entries';
import type { NodeDraft } from '../../../model/node';
import { notify } from '../../kit/notices';
import { useView } from '../canvas/view';
import { addRoute, changeText, fillIn, insertAt, type Slot } from './editing';
import { inProject, project } from './project';
import { activeFile } from './store';

const CAMEL_ROOT = /<(\w+:)?camel[\s>]/;

/** Adds it where Camel wants it, selects it and sends the caret to its form. */
export function addToFile(draft: NodeDraft): void {
  if (draft.kind === 'route') return addRoute(draft);
  const file = activeFile();
  if (!file?.document || file.error) throw new EditRefused('Fix the error in the source first.');
  const rewriter = new Rewriter(file.path, file.text);
  const { path, remark } = addEntry(rewriter, draft);
  const isWidened = CAMEL_ROOT.test(rewriter.text) && !CAMEL_ROOT.test(file.text);
  if (isWidened && isBefore(project.camelOf(inProject(file.path)), '4'))
    throw new EditRefused('Before Camel 4, such a file holds one kind of entry. Add this in a YAML file.');
  changeText(file, rewriter.text);
  useView.setState({ only: undefined });
  fillIn(nodeAtPath(activeFile()?.document?.nodes ?? [], path));
  if (remark) notify({ text: remark, isPlain: true, isAboutOpenFile: true });
}

/** Only a step needs the slot. */
export function add(draft: NodeDraft, slot: () => Slot): void {
  if (isEntry(draft)) addToFile(draft);
  else insertAt(slot(), draft);
}
