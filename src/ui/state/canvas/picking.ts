import { create } from 'zustand';
import type { Slot } from '../workspace/editing';

export const usePicker = create<{ anchor?: { current: Element }; slot?: Slot; isChange?: true }>(() => ({}));

/** Offers steps for the slot, or with none, what stands at the top of a file. */
export function openPicker(button: Element, slot?: Slot): void {
  usePicker.setState({ anchor: { current: button }, slot }, true);
}

/** Offers steps to take the place of the selected one. */
export function openPickerToChange(button: Element): void {
  usePicker.setState({ anchor: { current: button }, isChange: true }, true);
}
