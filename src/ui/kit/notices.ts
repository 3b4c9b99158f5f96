import { create } from 'zustand';

export interface Notice {
  readonly text: string;
  readonly choices?: readonly { readonly label: string; readonly choose: () => Promise<void> | void }[];
}

/** The one problem that is being told to the user. It stays until dismissed or replaced. */
export const useNotice = create<{ notice: Notice | undefined }>(() => ({ notice: undefined }));

export function notify(notice: Notice | undefined): void {
  useNotice.setState({ notice });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function reportFailure(error: unknown): void {
  notify({ text: messageOf(error) });
}

/** Runs what a click or a key asked for, and tells the user if it fails. */
export function attempt(act: () => unknown): void {
  new Promise((resolve) => resolve(act())).catch(reportFailure);
}
