import { createElement, lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { useDialog, type DialogName } from '../kit/dialogs';

const dialogs: Readonly<Record<DialogName, ComponentType>> = {
  export: lazy(() => import('../export/ExportDialog')),
};

export function Dialogs(): ReactNode {
  const open = useDialog((state) => state.open);
  return <Suspense>{open && createElement(dialogs[open])}</Suspense>;
}
