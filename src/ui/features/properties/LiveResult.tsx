import { lazy, Suspense, useMemo, type ReactNode } from 'react';
import type { RouteNode } from '../../../model/node';
import { useAnswer } from '../../kit/useAnswer';
import { Readings } from '../../kit/values/Readings';
import { useDebugger } from '../../state/debugger/store';
import { useSurroundings } from '../../state/run/findings';
import { useSampleMessage } from '../../state/run/sample';
import { previewOf } from '../../state/traffic/format';
import { messageAt } from '../../state/traffic/reached';
import { useTraffic } from '../../state/traffic/traffic';
import { isCondition, tryOn } from '../../state/traffic/trials';

const FieldPicker = lazy(() => import('./FieldPicker'));

/** What the expression gives for the message that last reached its step, or else for that under "Send message". */
export function LiveResult({ node }: { node: RouteNode }): ReactNode {
  const sample = useSampleMessage();
  useDebugger(({ stops }) => stops);
  const reached = useTraffic(() => messageAt(node.id));
  const message = reached ?? sample;
  const isChecked = useSurroundings(({ values }) => values !== undefined);
  const written = JSON.stringify(node.expression);
  const key = useMemo(() => ({ written, message, isChecked }), [written, message, isChecked]);
  const { value: trial } = useAnswer(async () => (isChecked ? tryOn(node, message) : undefined), key);
  const { value, problem } = trial?.result ?? {};
  const language = node.expression?.language ?? 'simple';
  // The steps before this one may make of the sample just what the expression needs.
  const isInDoubt = !reached && problem !== undefined;
  const operands = trial?.operands.filter((operand) => isCondition(node) || operand.value?.type === 'null') ?? [];
  return (
    <div className="result">
      {trial?.result && !isInDoubt && (
        <p className="hint" title={reached ? undefined : 'Change the sample under Send message'}>
          {reached ? 'On the traced message: ' : 'On the sample message: '}
          <output className={problem ? 'code bad' : 'code'}>
            {problem ?? (value && (value.type === 'null' ? 'null' : previewOf(value)))}
          </output>
        </p>
      )}
      {isInDoubt && <p className="hint">Send a message through this step, to see what the expression makes of it.</p>}
      {reached && <Readings readings={operands} language={language} message={reached} />}
      <Suspense>{(reached ?? sample.body.text !== '') && <FieldPicker message={message} />}</Suspense>
    </div>
  );
}
