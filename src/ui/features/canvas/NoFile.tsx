import { FilePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { fileActions } from '../../state/actions/files';
import { useWorkspace } from '../../state/workspace/store';

export function NoFile(): ReactNode {
  const loaded = useWorkspace((state) => state.project !== undefined);
  if (!loaded) return null;
  return (
    <div className="empty">
      <h2>No route file is open</h2>
      <button className="button primary" onClick={fileActions.create.perform}>
        <FilePlus /> Create a route file
      </button>
    </div>
  );
}
