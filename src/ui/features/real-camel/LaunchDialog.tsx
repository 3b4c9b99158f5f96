import { useState, type ReactNode } from 'react';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { useAnswer } from '../../kit/useAnswer';
import { commandFor, launch, propose, unsavedFiles } from '../../state/real-camel/launching';
import './real-camel.css';

export default function LaunchDialog(): ReactNode {
  const { value: proposal, problem } = useAnswer(propose, undefined);
  const [typed, setTyped] = useState<string>();
  const command = typed ?? (proposal ? commandFor(proposal) : '');
  const hasUnsaved = unsavedFiles().length > 0;
  const submitLabel = hasUnsaved ? 'Save and launch' : 'Launch';
  return (
    <FormDialog
      title="Run on real Camel"
      description="This runs the project's build and its code on this machine. The agent is added through the environment, and none of your files is changed."
      submitLabel={proposal && submitLabel}
      onSubmit={async () => proposal && launch(proposal, command.trim())}
      onClose={closeDialog}
    >
      {problem && (
        <p className="callout invalid" role="alert">
          {problem}
        </p>
      )}
      {!proposal && !problem && <p className="hint">Reading the build…</p>}
      {proposal && (
        <>
          <label className="field">
            Command
            <textarea
              className="code"
              rows={5}
              required
              spellCheck={false}
              value={command}
              onChange={({ target }) => setTyped(target.value)}
            />
          </label>
          <p className="hint wrap">
            In <span className="code">{proposal.folder}</span>
          </p>
          <ul className="launch-notes">
            {proposal.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </>
      )}
    </FormDialog>
  );
}
