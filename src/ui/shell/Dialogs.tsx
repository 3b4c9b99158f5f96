import { createElement, lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Picker } from '../canvas/Picker';
import { useDialog, type DialogName } from '../kit/dialogs';
import { QuestionDialog } from '../run/QuestionDialog';
import CommandPalette from './CommandPalette';

const dialogs: Readonly<Record<DialogName, ComponentType>> = {
  // Not loaded lazily, or the first keys that are typed would be lost.
  commands: CommandPalette,
  export: lazy(() => import('../export/ExportDialog')),
  project: lazy(() => import('../export/ProjectDialog')),
  settings: lazy(() => import('../files/SettingsDialog')),
  shortcuts: lazy(() => import('./ShortcutSheet')),
  conflict: lazy(() => import('../workspace/ConflictDialog')),
};

export function Dialogs(): ReactNode {
  const open = useDialog((state) => state.open);
  return (
    <>
      <Suspense>{typeof open === 'string' ? createElement(dialogs[open]) : open?.element}</Suspense>
      <QuestionDialog />
      <Picker />
    </>
  );
}
