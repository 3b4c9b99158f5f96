import type { ReactNode } from 'react';
import { grammarOf } from '../../catalog/grammar';
import type { RouteNode } from '../../model/node';
import { useAnswer } from '../kit/useAnswer';
import { programOf } from '../run/run';
import { useSample } from '../run/sample';
import { callWorker } from '../run/worker-client';
import { previewOf } from '../traffic/format';
import { activeFile } from '../workspace/store';

/** What the expression gives for the message under "Send message". */
export function LiveResult({ node }: { node: RouteNode }): ReactNode {
  const { body, headers } = useSample();
  const isCondition = grammarOf(node.kind)?.expression === 'predicate';
  const { value, problem } = useAnswer(
    () => callWorker('preview', node, isCondition, { body, headers }, programOf([], activeFile()?.path)),
    JSON.stringify([node.expression, body, headers]),
  );
  // A mistake in it is already a finding.
  if (/, at character \d|has no (value|stand-in)|is empty/.test(problem ?? '')) return null;
  return (
    <p className="hint result" title="Change the sample under Send message">
      On the sample message:{' '}
      <output className="code">{problem ?? (value && (value.type === 'null' ? 'null' : previewOf(value)))}</output>
    </p>
  );
}
