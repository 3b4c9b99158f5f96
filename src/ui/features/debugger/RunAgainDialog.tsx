import { useCallback, useRef, useState, type ReactNode } from 'react';
import type { Scope } from '../../../targets/target';
import type { MessageSnapshot, TracedValue } from '../../../trace/events';
import { obstacleTo, type RerunOffer } from '../../../trace/rerun';
import { requireOfType } from '../../../trace/values';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { finishEdits } from '../../kit/values/edits';
import type { Editing } from '../../kit/values/twig';
import { useRerun } from '../../state/debugger/run-again';
import { placeOf } from '../../state/debugger/store';
import { SANDBOX, useRun } from '../../state/run/run';
import { rerunningFor } from '../../state/targets';
import { expectSent } from '../../state/traffic/traffic';
import { nameOf } from './BreakpointList';
import { MessageEditor } from './MessageEditor';
import './debugger.css';

function changed(
  message: MessageSnapshot,
  scope: Scope | 'body',
  name: string,
  value: TracedValue | undefined,
): MessageSnapshot {
  if (scope === 'body') return { ...message, body: value ?? { type: 'null', text: '' } };
  const entries = new Map(message[scope]);
  if (value) entries.set(name, value);
  else entries.delete(name);
  return { ...message, [scope]: [...entries] };
}

function Warning({ jvm }: { jvm: string | undefined }): ReactNode {
  const broker = useRun((state) => state.broker);
  if (jvm === undefined && broker === SANDBOX) return null;
  return (
    <p className="callout unsupported">
      {jvm === undefined && broker !== SANDBOX
        ? `Whatever these steps send is sent again, to the real broker at ${broker.url}.`
        : 'These steps run again in your application, so whatever they send or store is sent or stored again.'}
    </p>
  );
}

function Form({ rerun, leftOut }: RerunOffer): ReactNode {
  const [message, setMessage] = useState(rerun.message);
  // Submitting with the keyboard also ends an edit, which the state has not taken in by then.
  const latest = useRef(message);
  const isHarmless = useRun(({ broker }) => broker === SANDBOX) && rerun.jvm === undefined;
  const editingOf = useCallback(
    (scope: Scope | 'body', name: string): Editing => ({
      change(value) {
        if (value) requireOfType(value);
        latest.current = changed(latest.current, scope, name, value);
        setMessage(latest.current);
      },
    }),
    [],
  );
  const obstacle = obstacleTo({ ...rerun, message });
  const runAgain = async (): Promise<void> => {
    if (!(await finishEdits())) throw new Error('A value does not fit its type.');
    const edited = { ...rerun, message: latest.current };
    if (obstacleTo(edited)) throw new Error('It cannot be run again with this body.');
    expectSent();
    await rerunningFor(edited).runFrom(edited);
  };
  return (
    <FormDialog
      title={`Run again from ${nameOf(placeOf(rerun.node)?.node)}`}
      description="A new exchange takes this message through that step and on to the end of its route. It answers nobody."
      submitLabel={isHarmless ? 'Run again' : 'Send again'}
      onSubmit={runAgain}
      onClose={closeDialog}
    >
      <Warning jvm={rerun.jvm} />
      {obstacle && <p className="callout invalid">{obstacle}</p>}
      {leftOut.length > 0 && (
        <p className="callout unsupported">
          These cannot be made again from the trace, and are left out: {leftOut.join(', ')}.
        </p>
      )}
      <div className="limited">
        <MessageEditor message={message} editingOf={editingOf} />
      </div>
    </FormDialog>
  );
}

export default function RunAgainDialog(): ReactNode {
  const offer = useRerun((state) => state.offer);
  return offer && <Form {...offer} />;
}
