import { createElement, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';

export type DialogName =
  | 'export'
  | 'project'
  | 'importOpenApi'
  | 'writeOpenApi'
  | 'settings'
  | 'commands'
  | 'prompt'
  | 'connection'
  | 'shortcuts'
  | 'conflict'
  | 'values'
  | 'runAgain'
  | 'launch'
  | 'attach';

/** The dialog that is open, of those that can be asked for from anywhere. */
export const useDialog = create<{ open: DialogName | { element: ReactNode } | undefined }>(() => ({ open: undefined }));

export function openDialog(open: DialogName): void {
  useDialog.setState({ open });
}

export function showDialog<Props extends object>(dialog: ComponentType<Props>, props: Props): void {
  useDialog.setState({ open: { element: createElement(dialog, props) } });
}

export function closeDialog(): void {
  useDialog.setState({ open: undefined });
}
