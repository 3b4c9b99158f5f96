import { create } from 'zustand';
import type { NodeDraft } from '../../../model/node';

/** What is being dragged (a step from the palette, or the selected ones), and the edge on which it would land. */
export const useDrag = create<{ draft?: NodeDraft; isMove?: true; edge?: string }>(() => ({}));

export function endDrag(): void {
  useDrag.setState({}, true);
}
