import { create } from 'zustand';
import type { Slot } from '../workspace/editing';

export const usePicker = create<{ anchor?: { current: Element }; slot?: Slot }>(() => ({}));

/** Offers steps for the slot, or with none, new routes. */
export function openPicker(button: Element, slot?: Slot): void {
  usePicker.setState({ anchor: { current: button }, slot });
}
