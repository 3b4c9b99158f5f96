import { useState, type ReactNode } from 'react';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { SANDBOX, useRun } from '../../state/run/run';
import { ability } from '../../state/targets';
import { expectSent } from '../../state/traffic/traffic';
import { nameOf } from './BreakpointList';
import { changed, MessageEditor } from './MessageEditor';
import { useRerun, type Rerun } from '../../state/debugger/run-again';
import { placeOf } from '../../state/debugger/store';

function Form({ node, pattern, before }: Rerun): ReactNode {
  const [message, setMessage] = useState(before);
  const broker = useRun((state) => state.broker);
  const runAgain = async (): Promise<void> => {
    if (message.body.cut) throw new Error('Only the beginning of this body was kept, so it cannot be run again.');
    expectSent();
    await ability('rerunning').runFrom(node, pattern, message);
  };
  return (
    <FormDialog
      title={`Run again from ${nameOf(placeOf(node)?.node)}`}
      description="A new exchange takes this message through that step and the rest of its route. It answers nobody."
      submitLabel={broker === SANDBOX ? 'Run again' : 'Send again'}
      onSubmit={runAgain}
      onClose={closeDialog}
    >
      {broker !== SANDBOX && (
        <p className="callout unsupported">
          Whatever these steps send is sent again, to the real broker at {broker.url}.
        </p>
      )}
      {!/^(String|Integer|Long|Double|Boolean|byte\[\]|null)$/.test(before.body.type) && (
        <p className="callout unsupported">The body was a {before.body.type}, and is run again as its text.</p>
      )}
      <div className="limited">
        <MessageEditor message={message} onChange={(...change) => setMessage((old) => changed(old, ...change))} />
      </div>
    </FormDialog>
  );
}

export function RunAgainDialog(): ReactNode {
  const rerun = useRerun((state) => state.rerun);
  return rerun && <Form {...rerun} />;
}
