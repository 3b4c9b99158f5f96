import type { ReactNode } from 'react';
import { create } from 'zustand';
import { openDialog } from './dialogs';

export interface Prompt {
  readonly title: string;
  readonly description: string;
  readonly submitLabel: string;
  /** Without it, the user only confirms. */
  readonly field?: { readonly label: string; readonly value?: string; readonly placeholder?: string };
  readonly onSubmit: (text: string) => unknown;
  readonly children?: ReactNode;
}

export const usePrompt = create<{ asked?: Prompt }>(() => ({}));

/** Asks for one text, or for a yes. */
export function prompt(asked: Prompt): void {
  usePrompt.setState({ asked });
  openDialog('prompt');
}
