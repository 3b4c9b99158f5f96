import { create } from 'zustand';
import type { Finding, FindingKind } from '../../engine/findings';
import type { NodeId } from '../../model/node';
import { afterPaint } from '../kit/after-paint';
import { reportFailure } from '../kit/notices';
import { useSettings } from '../workspace/settings';
import { activeFile, routeFiles, useWorkspace } from '../workspace/store';
import { programOf } from './run';
import { callWorker } from './worker-client';

const PAUSE_MS = 150;
const GRAVEST_FIRST: readonly FindingKind[] = ['invalid', 'warning', 'unsupported', 'note'];

/** What the linter and the engine say of the open file, before anything runs. */
export const useFindings = create<{ byNode: ReadonlyMap<NodeId, readonly Finding[]> }>(() => ({ byNode: new Map() }));

let checks = 0;

async function check(): Promise<void> {
  const [file, turn] = [activeFile(), ++checks];
  const others = routeFiles().flatMap(({ path }) => (path === file?.path ? [] : path));
  const findings = file?.document
    ? await callWorker('lint', { ...programOf([file.path]), files: programOf([file.path, ...others]).files })
    : [];
  const byNode = new Map<NodeId, Finding[]>();
  for (const finding of findings.toSorted((a, b) => GRAVEST_FIRST.indexOf(a.kind) - GRAVEST_FIRST.indexOf(b.kind)))
    byNode.set(finding.node, [...(byNode.get(finding.node) ?? []), finding]);
  if (turn === checks) useFindings.setState({ byNode });
}

export function startChecking(): void {
  let timer: ReturnType<typeof setTimeout>;
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void afterPaint().then(check).catch(reportFailure), PAUSE_MS);
  };
  soon();
  useSettings.subscribe(soon);
  useWorkspace.subscribe(
    (state, previous) => (state.files !== previous.files || state.activePath !== previous.activePath) && soon(),
  );
}
