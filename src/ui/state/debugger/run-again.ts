import { create } from 'zustand';
import type { RerunOffer } from '../../../trace/rerun';
import { openDialog } from '../../kit/dialogs';

export const useRerun = create<{ offer?: RerunOffer }>(() => ({}));

export function offerRunAgain(offer: RerunOffer): void {
  useRerun.setState({ offer });
  openDialog('runAgain');
}
