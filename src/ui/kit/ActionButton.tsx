import type { ReactNode } from 'react';
import { IconButton } from './IconButton';
import { isAvailable, perform, useAvailability, type Action } from './action';

export function ActionButton({ action }: { action: Action }): ReactNode {
  const available = useAvailability(() => isAvailable(action));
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
