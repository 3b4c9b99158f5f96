import { create } from 'zustand';
import type { NodeDraft } from '../../model/node';

/** What is being dragged from the palette, and the edge on which it would land. */
export const useDrag = create<{ draft?: NodeDraft; edge?: string }>(() => ({}));

export function endDrag(): void {
  useDrag.setState({}, true);
}
