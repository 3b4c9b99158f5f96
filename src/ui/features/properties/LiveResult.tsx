import type { ReactNode } from 'react';
import { grammarOf } from '../../../catalog/grammar';
import type { RouteNode } from '../../../model/node';
import type { TracedValue } from '../../../trace/events';
import { useAnswer } from '../../kit/useAnswer';
import { useSurroundings } from '../../state/run/findings';
import { useSample } from '../../state/run/sample';
import { callWorker } from '../../../worker/client';
import { previewOf } from '../../state/traffic/format';
import { inProject, project } from '../../state/workspace/project';
import { activeFile } from '../../state/workspace/store';

/** What the expression gives for the message under "Send message". */
export function LiveResult({ node }: { node: RouteNode }): ReactNode {
  const { body, headers } = useSample();
  const isCondition = grammarOf(node.kind)?.expression === 'predicate';
  const isChecked = useSurroundings(({ values }) => values !== undefined);
  const preview = async (): Promise<TracedValue | undefined> => {
    if (!isChecked) return undefined;
    // The values of the last check serve, so that no key waits for the whole project to be looked at.
    const context = project.contextOf([inProject(activeFile()?.path ?? '')]);
    return callWorker('preview', node, isCondition, { body, headers }, context);
  };
  const { value, problem } = useAnswer(preview, JSON.stringify([node.expression, body, headers, isChecked]));
  // A mistake in it is already a finding.
  if (/, at character \d|has no (value|stand-in)|is empty/.test(problem ?? '')) return null;
  return (
    <p className="hint result" title="Change the sample under Send message">
      On the sample message:{' '}
      <output className="code">{problem ?? (value && (value.type === 'null' ? 'null' : previewOf(value)))}</output>
    </p>
  );
}
