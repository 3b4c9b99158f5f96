import { create } from 'zustand';
import type { NodeId } from '../../../model/node';
import { catchTyping, type EarlyTyping } from '../../kit/early-typing';
import { selectedNode, useWorkspace } from './store';

/** The step that was just added, until its form takes the caret. */
export const useNewStep = create<{ id?: NodeId; typing?: EarlyTyping }>(() => ({}));

function forgetNewStep(): void {
  useNewStep.getState().typing?.end();
  useNewStep.setState({}, true);
}

/** From now on keys are for the selected step's first field, and none is a shortcut. */
export function awaitForm(id: NodeId): void {
  forgetNewStep();
  useNewStep.setState({ id, typing: catchTyping() });
}

useWorkspace.subscribe((state) => {
  const { id } = useNewStep.getState();
  if (id && selectedNode(state)?.node.id !== id) forgetNewStep();
});
