import { create } from 'zustand';
import type { Finding } from '../../engine/findings';
import type { NodeId } from '../../model/node';
import { reportFailure } from '../kit/notices';
import { propertiesFor } from '../workspace/files';
import { activeFile, useWorkspace } from '../workspace/store';
import { callWorker } from './worker-client';

const PAUSE_MS = 120;
const GRAVEST_FIRST = ['invalid', 'unsupported', 'note'];

/** What the engine says of the open file, before anything runs. */
export const useFindings = create<{ byNode: ReadonlyMap<NodeId, readonly Finding[]> }>(() => ({ byNode: new Map() }));

async function check(): Promise<void> {
  const state = useWorkspace.getState();
  const file = activeFile(state);
  const findings = file?.document
    ? await callWorker('check', { files: [file.document.nodes], properties: propertiesFor([file.path], state) })
    : [];
  const byNode = new Map<NodeId, Finding[]>();
  for (const finding of findings.toSorted((a, b) => GRAVEST_FIRST.indexOf(a.kind) - GRAVEST_FIRST.indexOf(b.kind))) {
    byNode.set(finding.node, [...(byNode.get(finding.node) ?? []), finding]);
  }
  useFindings.setState({ byNode });
}

export function startChecking(): void {
  let timer: ReturnType<typeof setTimeout>;
  useWorkspace.subscribe((state, previous) => {
    if (state.files === previous.files && state.activePath === previous.activePath) return;
    clearTimeout(timer);
    timer = setTimeout(() => void check().catch(reportFailure), PAUSE_MS);
  });
}
