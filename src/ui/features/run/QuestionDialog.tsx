import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { FormDialog } from '../../kit/FormDialog';
import { allowAddresses } from '../../state/workspace/server';
import type { Question } from '../../../worker/protocol';
import { callWorker, onWorkerEvent } from '../../../worker/client';

const useQuestions = create<{ open: readonly Question[] }>(() => ({ open: [] }));

onWorkerEvent((event) => {
  if (event.type === 'question') useQuestions.setState(({ open }) => ({ open: [...open, event.question] }));
});

function Asking({ question: { kind, subject, login, management } }: { question: Question }): ReactNode {
  const [password, setPassword] = useState('');
  const allow = async (): Promise<void> => {
    if (kind === 'broker') await allowAddresses(subject, management);
    await callWorker('answer', subject, password);
  };
  const close = (): void => {
    useQuestions.setState(({ open }) => ({ open: open.slice(1) }));
    void callWorker('answer', subject, undefined);
  };
  return (
    <FormDialog
      title={`Allow ${[subject, management].filter(Boolean).join(' and ')}?`}
      description={`${kind === 'host' ? 'A route is about to send an HTTP request there.' : 'A route uses a broker profile that leads there.'} Your answer holds until the page is reloaded.`}
      submitLabel="Allow"
      onSubmit={allow}
      onClose={close}
    >
      {kind === 'broker' && login !== undefined && (
        <label className="field">
          Password of {login}
          <input
            type="password"
            autoComplete="off"
            value={password}
            onChange={({ target }) => setPassword(target.value)}
          />
        </label>
      )}
    </FormDialog>
  );
}

/** A route that was only opened reaches nothing outside until the user says so. */
export function QuestionDialog(): ReactNode {
  const question = useQuestions(({ open }) => open[0]);
  return question && <Asking key={question.subject} question={question} />;
}
