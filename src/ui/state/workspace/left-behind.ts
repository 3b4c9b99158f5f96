import { notify, useNotice } from '../../kit/notices';
import { availableDrafts, discard, isOwn, takeOver, type Draft } from './drafts';
import { changeText } from './editing';
import { openedFile, projectId, storeFile, useWorkspace } from './store';

function switchTo(draft: Draft): void {
  const file = openedFile(draft.path);
  if (!file) return;
  takeOver(draft);
  // So that a save asks first, where the file has changed since those edits began.
  const based = { ...file, saved: { ...file.saved, version: draft.base } };
  storeFile(based);
  changeText(based, draft.text);
}

/** A file opens with one draft. Where several tabs were closed with edits of it, this offers the next. */
export async function offerOtherDraft(path: string): Promise<void> {
  const drafts = await availableDrafts(projectId());
  const file = openedFile(path);
  if (!file || useWorkspace.getState().activePath !== path) return;
  const others = drafts.filter((draft) => draft.path === path && !isOwn(draft));
  const other = others.find(({ text }) => text !== file.text && text !== file.saved.text);
  for (const draft of others) if (draft.text === file.saved.text) discard(draft);
  if (!other || useNotice.getState().notice?.path === path) return;
  notify({
    text: `A tab that is now closed left other unsaved edits of ${path}.`,
    isPlain: true,
    path,
    choices: [
      { label: 'Switch to those', choose: () => switchTo(other) },
      { label: 'Discard those', choose: () => discard(other) },
    ],
  });
}
