import type { ReactNode } from 'react';
import { IconButton } from './IconButton';
import { isAvailable, perform, useAvailability, type Action } from './action';

export function ActionButton({ action }: { action: Action }): ReactNode {
  const available = useAvailability(() => isAvailable(action));
  const isOn = useAvailability(() => action.isOn?.());
  const { icon, label, keys } = action;
  return (
    <IconButton
      icon={icon}
      label={label}
      title={keys?.[0] ? `${label} (${keys[0]})` : label}
      aria-pressed={isOn}
      disabled={!available}
      onClick={() => perform(action)}
    />
  );
}
