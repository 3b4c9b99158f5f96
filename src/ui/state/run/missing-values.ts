import { create } from 'zustand';
import { openDialog } from '../../kit/dialogs';
import type { MissingValue } from '../../../targets/target';

interface Asking {
  readonly missing: readonly MissingValue[];
  readonly onDone: (isGiven: boolean) => void;
}

/** What the form of values asks for. */
export const useMissingValues = create<Asking>(() => ({ missing: [], onDone: () => undefined }));

/** Resolves to false if the user cancels. */
export function askForValues(uses: readonly MissingValue[]): Promise<boolean> {
  const byKey = new Map<string, MissingValue>();
  for (const use of uses) {
    const first = byKey.get(use.key) ?? use;
    byKey.set(use.key, { ...first, isSecret: first.isSecret || use.isSecret });
  }
  return new Promise((onDone) => {
    useMissingValues.setState({ missing: [...byKey.values()], onDone });
    openDialog('values');
  });
}
