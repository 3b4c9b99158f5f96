import type { ReactNode } from 'react';
import { isAvailable } from '../../kit/action';
import { openDialog } from '../../kit/dialogs';
import { Tabs } from '../../kit/Tabs';
import { fileActions } from '../../state/actions/files';

/** Leads from either dialog to the other. */
export function WhatToExport({ shown }: { shown: 'export' | 'project' }): ReactNode {
  if (!isAvailable(fileActions.export) || !isAvailable(fileActions.project)) return null;
  return (
    <Tabs
      label="What to export"
      choices={{ export: 'This file', project: 'Maven project' }}
      value={shown}
      onChange={openDialog}
    />
  );
}
