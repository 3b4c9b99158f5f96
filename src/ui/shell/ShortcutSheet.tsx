import type { ReactNode } from 'react';
import { closeDialog } from '../kit/dialogs';
import { FormDialog } from '../kit/FormDialog';
import { ACTION_GROUPS } from './actions';

export default function ShortcutSheet(): ReactNode {
  return (
    <FormDialog
      wide
      title="Keyboard shortcuts"
      description="Ctrl is Cmd on a Mac. Ctrl+K has every command, with a shortcut or not. In the source, Ctrl+M lets Tab leave the editor."
      onClose={closeDialog}
    >
      <div className="shortcuts">
        {Object.entries(ACTION_GROUPS).map(([group, actions]) => (
          <section key={group}>
            <h3>{group}</h3>
            {actions.map(
              ({ label, keys }) =>
                keys?.[0] && (
                  <p key={label}>
                    <span className="grow">{label}</span>
                    <kbd>{keys[0]}</kbd>
                  </p>
                ),
            )}
          </section>
        ))}
      </div>
    </FormDialog>
  );
}
