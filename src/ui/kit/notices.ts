import { create } from 'zustand';
import { NeedsConversion } from '../../model/edit';
import { openDialog } from './dialogs';

export interface Notice {
  readonly text: string;
  /** It tells of no problem. */
  readonly isPlain?: true;
  /** The file that it is about. It ends when that is left or closed. */
  readonly path?: string;
  /** The same, for whichever file is open. */
  readonly isAboutOpenFile?: true;
  readonly choices?: readonly { readonly label: string; readonly choose: () => Promise<void> | void }[];
}

/** The one problem that is being told to the user. It stays until it is dismissed or replaced, or its file goes. */
export const useNotice = create<{ notice: Notice | undefined }>(() => ({ notice: undefined }));

export function notify(notice: Notice | undefined): void {
  useNotice.setState({ notice });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function reportFailure(error: unknown): void {
  const convert = { label: 'Convert…', choose: () => openDialog('export') };
  notify({ text: messageOf(error), choices: error instanceof NeedsConversion ? [convert] : [], isAboutOpenFile: true });
}

/** Runs what a click or a key asked for, and tells the user if it fails. */
export function attempt(act: () => unknown): void {
  new Promise((resolve) => resolve(act())).catch(reportFailure);
}
