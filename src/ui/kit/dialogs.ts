import { create } from 'zustand';

export type DialogName = 'export';

/** The dialog that is open, of those that can be asked for from anywhere. */
export const useDialog = create<{ open: DialogName | undefined }>(() => ({ open: undefined }));

export function openDialog(open: DialogName): void {
  useDialog.setState({ open });
}

export function closeDialog(): void {
  useDialog.setState({ open: undefined });
}
