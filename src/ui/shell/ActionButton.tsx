import type { ReactNode } from 'react';
import { IconButton } from '../kit/IconButton';
import { useWorkspace } from '../workspace/store';
import { isAvailable, perform, type Action } from './action';

export function ActionButton({ action }: { action: Action }): ReactNode {
  const available = useWorkspace(() => isAvailable(action));
  const { icon, label, keys } = action;
  return (
    <IconButton
      icon={icon}
      label={label}
      title={keys?.[0] ? `${label} (${keys[0]})` : label}
      disabled={!available}
      onClick={() => perform(action)}
    />
  );
}
