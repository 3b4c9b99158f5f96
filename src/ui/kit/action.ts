import type { LucideIcon } from 'lucide-react';
import { create } from 'zustand';
import type { MenuItem } from './Menu';
import { attempt } from './notices';

/** Something that the user can do. One object serves its button, its menu item, the command palette and its keys. */
export interface Action {
  readonly label: string;
  readonly icon: LucideIcon;
  /** `Ctrl` is Cmd on a Mac. */
  readonly keys?: readonly string[];
  /** Where its keys mean something else. */
  readonly notWithin?: string;
  /** The browser's own event for its keys does the work. */
  readonly isNative?: true;
  readonly available?: () => boolean;
  /** Of one that switches something on and off. */
  readonly isOn?: () => boolean;
  readonly perform: () => unknown;
}

export const isAvailable = (action: Action): boolean => action.available?.() ?? true;

/** It holds nothing: a button listens to it, to hear when to ask its action again. */
export const useAvailability = create(() => ({}));

export const recheckActions = (): void => useAvailability.setState({});

export function perform(action: Action): void {
  if (isAvailable(action)) attempt(action.perform);
}

export const menuOf = (actions: readonly Action[]) => (): MenuItem[] =>
  actions.filter(isAvailable).map((action) => ({ ...action, choose: () => perform(action) }));

export function listenForShortcuts(actions: readonly Action[]): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    // Autofill sends key events that have no key.
    if (!event.key) return;
    const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
    const pressed = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.altKey ? 'Alt+' : ''}${event.shiftKey && key !== '?' ? 'Shift+' : ''}${key.replace('Arrow', '')}`;
    const matching = actions.filter(
      ({ keys, isNative, notWithin }) =>
        keys?.includes(pressed) && !isNative && !(notWithin && (event.target as Element).closest(notWithin)),
    );
    const action = matching.find(isAvailable) ?? matching.find(() => pressed.startsWith('Ctrl+'));
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    perform(action);
  };
  // In the capture phase, ahead of Monaco, whose own undo would know nothing of canvas edits.
  addEventListener('keydown', onKeyDown, true);
}
