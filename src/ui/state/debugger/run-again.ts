import { create } from 'zustand';
import type { ExchangePattern } from '../../../engine/running/exchange';
import type { NodeId } from '../../../model/node';
import type { MessageSnapshot } from '../../../trace/events';
import { openDialog } from '../../kit/dialogs';

/** A step, and the message that it was given. */
export interface Rerun {
  readonly node: NodeId;
  readonly pattern: ExchangePattern;
  readonly before: MessageSnapshot;
}

export const useRerun = create<{ rerun?: Rerun }>(() => ({}));

export function offerRunAgain(rerun: Rerun): void {
  useRerun.setState({ rerun });
  openDialog('runAgain');
}
