import { createElement, lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Picker } from '../features/palette/Picker';
import { useDialog, type DialogName } from '../kit/dialogs';
import { PromptDialog } from '../kit/PromptDialog';
import { ConnectionDialog } from '../features/run/ConnectionDialog';
import { QuestionDialog } from '../features/run/QuestionDialog';
import { SendPopover } from '../features/run/SendPopover';
import CommandPalette from './CommandPalette';

const dialogs: Readonly<Record<DialogName, ComponentType>> = {
  // Not loaded lazily, or the first keys that are typed would be lost.
  commands: CommandPalette,
  prompt: PromptDialog,
  connection: ConnectionDialog,
  export: lazy(() => import('../features/export/ExportDialog')),
  project: lazy(() => import('../features/export/ProjectDialog')),
  importOpenApi: lazy(() => import('../features/openapi/ImportDialog')),
  writeOpenApi: lazy(() => import('../features/openapi/WriteDialog')),
  settings: lazy(() => import('../features/files/SettingsDialog')),
  values: lazy(() => import('../features/run/ValuesDialog')),
  launch: lazy(() => import('../features/real-camel/LaunchDialog')),
  attach: lazy(() => import('../features/real-camel/AttachDialog')),
  runAgain: lazy(() => import('../features/debugger/RunAgainDialog')),
  shortcuts: lazy(() => import('./ShortcutSheet')),
  conflict: lazy(() => import('../features/files/ConflictDialog')),
};

export function Dialogs(): ReactNode {
  const open = useDialog((state) => state.open);
  return (
    <>
      <Suspense>{typeof open === 'string' ? createElement(dialogs[open]) : open?.element}</Suspense>
      <QuestionDialog />
      <SendPopover />
      <Picker />
    </>
  );
}
