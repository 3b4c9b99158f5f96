import { create } from 'zustand';
import type { NodeDraft } from '../../../model/node';

interface Drag {
  /** A step from the palette. */
  readonly draft?: NodeDraft;
  /** Adds the route or definition from the palette, which has its own place wherever it is dropped. */
  readonly addEntry?: () => void;
  /** The selected steps. */
  readonly isMove?: true;
  /** On which it would land. */
  readonly edge?: string;
}

export const useDrag = create<Drag>(() => ({}));

export function endDrag(): void {
  useDrag.setState({}, true);
}
